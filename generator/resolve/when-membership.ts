// The types of `in`, `not in` and `=~`.

import type { Expression, NamedTypes, Shape } from "../../schema/model/model.js";
import { optionsOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Literal, Term } from "./when-parser.js";
import {
  canEqual,
  describeKinds,
  isNull,
  isUnchecked,
  kindsOf,
  NUMBER,
  valuesOf,
  type Typed,
} from "./when-types.js";

/** The check of one condition. */
export interface Checker {
  /** `compared` says that a word may have been meant as text. */
  readonly check: (term: Term, compared?: boolean) => Typed;
  readonly source: (term: Term) => string;
  readonly refuse: (term: Term, message: string) => void;
  readonly types: NamedTypes;
}

const KEYS: readonly Shape[] = [{ kind: "primitive", name: "string" }, NUMBER];

/** Reports what cannot stand before the operator, and says whether it did. */
function refuseOperand(term: Term, operator: "in" | "=~", { source, refuse }: Checker): boolean {
  if (term.kind === "not") {
    const ours = operator === "in" ? `${source(term.operand)} not in …` : `!(${source(term.operand)} =~ …)`;
    refuse(term, `The ! applies to ${source(term.operand)} alone. Write ${ours}.`);
  } else if (term.kind === "literal" && term.value === null) {
    refuse(
      term,
      "null stands for a missing value, which is in nothing and matches nothing. Test for it with == null.",
    );
  } else return false;
  return true;
}

function checkList(term: Term & { kind: "in" }, items: readonly Literal[], checker: Checker): Expression {
  const { check, source, refuse } = checker;
  const left = check(term.left);
  const isRefused = refuseOperand(term.left, "in", checker);
  if (items.length === 0) refuse(term, "Nothing is in an empty list. Give it a value, or remove this test.");
  const choices = valuesOf(left).map(String);
  for (const item of items) {
    if (refuseOperand(item, "in", checker) || isRefused || isUnchecked(left) || term.left.kind === "literal")
      continue;
    if (canEqual(left, check(item))) continue;
    const advice =
      choices.length > 0 ? suggestion(String(item.value), choices) : ` Its type is ${describeKinds(left)}.`;
    refuse(item, `${quote(source(term.left))} is never ${source(item)}.${advice}`);
  }
  const values = [...new Set(items.map(({ value }) => value))];
  const operand = left.expression;
  return operand.kind === "literal"
    ? { kind: "literal", value: values.includes(operand.value) }
    : { kind: "oneOf", operand, values };
}

export function checkMembership(term: Term & { kind: "in" }, checker: Checker): Expression {
  if (term.right.kind === "list") return checkList(term, term.right.items, checker);
  const { check, source, refuse, types } = checker;
  const [left, right] = [check(term.left, true), check(term.right)];
  const expression: Expression = { kind: "in", operand: left.expression, collection: right.expression };
  if (refuseOperand(term.left, "in", checker) || isUnchecked(right)) return expression;

  const name = quote(source(term.right));
  const holders = right.options.filter((shape) => !isNull(shape));
  if (holders.length === 0 || holders.some(({ kind }) => kind !== "array" && kind !== "record")) {
    const kinds = describeKinds(right).replace("map", "map of fields");
    const advice = kinds === "string" ? " To look inside text, use =~." : "";
    refuse(term.right, `After in comes a list or a record, but the type of ${name} is ${kinds}.${advice}`);
    return expression;
  }
  const options = holders.flatMap((shape) => (shape.kind === "array" ? optionsOf(shape.item, types) : KEYS));
  const held: Typed = { expression: right.expression, options };
  if (isUnchecked(left) || isUnchecked(held) || canEqual(left, held)) return expression;
  const choices = valuesOf(held).map(String);
  if (term.left.kind === "literal" && choices.length > 0) {
    refuse(
      term.left,
      `${name} never holds ${source(term.left)}.${suggestion(String(term.left.value), choices)}`,
    );
  } else {
    const what = holders.some(({ kind }) => kind === "array") ? "items" : "keys";
    const sides = `${source(term.left)} (${describeKinds(left)}) with the ${what} of ${source(term.right)} (${describeKinds(held)})`;
    refuse(term, `in cannot compare ${sides}.`);
  }
  return expression;
}

export function checkMatch(term: Term & { kind: "matches" }, checker: Checker): Expression {
  const left = checker.check(term.left);
  const mayBeText =
    isUnchecked(left) || kindsOf(left).some((kind) => kind === "string" || kind === "unknown");
  if (!refuseOperand(term.left, "=~", checker) && !mayBeText) {
    const message = `=~ matches text, but the type of ${quote(checker.source(term.left))} is ${describeKinds(left)}.`;
    checker.refuse(term.left, message);
  }
  return { kind: "matches", operand: left.expression, source: term.source, flags: term.flags };
}
