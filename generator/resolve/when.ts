import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import type { Comparison, Condition, Expression, PathStep } from "../../schema/model/model.js";
import { optionsOf, valueShapeOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";
import { withoutExternal } from "./external.js";
import type { Scope } from "./scope.js";
import { SyntaxFault } from "./syntax-fault.js";
import { INVALID } from "./type-expression.js";
import { negate, simplify } from "./when-logic.js";
import { checkMatch, checkMembership, type Checker } from "./when-membership.js";
import { parseWhen, type Term } from "./when-parser.js";
import {
  BOOLEAN,
  canEqual,
  describeKinds,
  isNull,
  isUnchecked,
  memberOf,
  valuesOf,
  type Typed,
} from "./when-types.js";

function fold(operator: Comparison, left: Scalar, right: Scalar): boolean {
  const order = left === right ? 0 : (left ?? 0) < (right ?? 0) ? -1 : 1;
  const results = {
    "==": !order,
    "!=": !!order,
    "<": order < 0,
    "<=": order <= 0,
    ">": order > 0,
    ">=": order >= 0,
  };
  return results[operator];
}

function checkTerm(root: Term, node: Located, scope: Scope): Expression {
  const source = (term: Term): string => node.text.slice(term.from, term.to);
  const refuse = (term: Term, message: string): void =>
    scope.report("invalid-when", node.slice(term.from, term.to), message);
  const checker: Checker = { check, source, refuse, types: scope.types };

  function checkPath(term: Term, [first = "", ...rest]: readonly string[], compared: boolean): Typed {
    const steps: PathStep[] = [{ name: first, indexed: false }];
    const key = scope.context.get(first);
    if (!key && !scope.incomplete.has("context")) {
      const asText = compared ? ` If it is text, quote it: '${first}'.` : "";
      const advice =
        first === "undefined"
          ? " Write null, which a missing value equals."
          : suggestion(first, scope.context, "Declare it under context.") + asText;
      const place = node.slice(term.from, term.from + first.length);
      scope.report("unknown-context", place, `Unknown context key ${quote(first)}.${advice}`);
    }
    let options = optionsOf(key ? valueShapeOf(key) : INVALID, scope.types);
    for (const name of rest) {
      const owners = options.filter((shape) => !isNull(shape));
      const members = owners.flatMap((shape) => memberOf(shape, name) ?? []);
      if (members.length === 0 || members.length < owners.length) {
        const owner = quote(steps.map((step) => step.name).join("."));
        const fields = owners.flatMap((shape) =>
          shape.kind === "object" ? shape.fields.map((field) => field.name) : [],
        );
        if (members.length > 0) refuse(term, `Not every type of ${owner} has the field ${quote(name)}.`);
        else refuse(term, `${owner} has no field ${quote(name)}.${suggestion(name, fields)}`);
        return { expression: { kind: "path", steps }, options: [INVALID] };
      }
      const indexed = owners.some(
        ({ kind }) => kind === "record" || (kind === "object" && name in Object.prototype),
      );
      steps.push({ name, indexed });
      options = members.flatMap((shape) => optionsOf(shape, scope.types));
    }
    return { expression: { kind: "path", steps }, options };
  }

  function checkComparison(term: Term & { kind: "compare" }): Expression {
    const { operator } = term;
    const [left, right] = [check(term.left), check(term.right, true)];
    const sides = `${source(term.left)} (${describeKinds(left)}) with ${source(term.right)} (${describeKinds(right)})`;
    if (isUnchecked(left) || isUnchecked(right)) {
      return { kind: "compare", operator, left: left.expression, right: right.expression };
    }
    if (operator !== "==" && operator !== "!=") {
      if (
        describeKinds(left) !== describeKinds(right) ||
        !["number", "string"].includes(describeKinds(left))
      ) {
        refuse(term, `${operator} orders two numbers or two strings, so it cannot compare ${sides}.`);
      }
    } else if (!canEqual(left, right) && (term.left.kind !== "literal" || term.right.kind !== "literal")) {
      const [subject, other, choices] =
        term.left.kind === "literal"
          ? [term.right, term.left, valuesOf(right)]
          : [term.left, term.right, valuesOf(left)];
      if (other.kind === "literal" && choices.length > 0) {
        const advice = suggestion(String(other.value), choices.map(String));
        refuse(other, `${quote(source(subject))} is never ${source(other)}.${advice}`);
      } else refuse(term, `${operator} cannot compare ${sides}.`);
    }
    // The compiler refuses to compare two constants that differ.
    if (left.expression.kind === "literal" && right.expression.kind === "literal") {
      return { kind: "literal", value: fold(operator, left.expression.value, right.expression.value) };
    }
    return { kind: "compare", operator, left: left.expression, right: right.expression };
  }

  function checkTruth(term: Term): Expression {
    if (term.kind === "literal" && typeof term.value !== "boolean") {
      refuse(term, `${source(term)} alone is not a condition. Compare it with a context key.`);
    }
    const { expression } = check(term);
    // A collected list is never missing, so the question is whether it holds anything, as it is for `needs`.
    const isCollected =
      term.kind === "path" && term.names.length === 1 && scope.context.get(term.names.join())?.collect;
    return isCollected && expression.kind === "path"
      ? { kind: "path", steps: [...expression.steps, { name: "length", indexed: false }] }
      : expression;
  }

  function check(term: Term, compared = false): Typed {
    switch (term.kind) {
      case "literal":
        return {
          expression: { kind: "literal", value: term.value },
          options: [{ kind: "enum", values: [term.value] }],
        };
      case "path":
        return checkPath(term, term.names, compared);
      case "compare":
        return { expression: checkComparison(term), options: [BOOLEAN] };
      case "in": {
        const test = checkMembership(term, checker);
        return { expression: term.negated ? negate(test) : test, options: [BOOLEAN] };
      }
      case "matches":
        return { expression: checkMatch(term, checker), options: [BOOLEAN] };
      case "not":
        return { expression: negate(checkTruth(term.operand)), options: [BOOLEAN] };
      default:
        return { expression: simplify(term.kind, term.operands.map(checkTruth)), options: [BOOLEAN] };
    }
  }

  return checkTruth(root);
}

export function resolveWhen(node: Located | undefined, scope: Scope): Condition | undefined {
  if (!node) return undefined;
  const text = typeof node.value === "boolean" ? String(node.value) : node.text;
  try {
    const expression = checkTerm(parseWhen(text), node, scope);
    const judged = withoutExternal(expression, scope);
    return { text: text.trim(), expression, judged, place: node };
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    scope.report(
      "invalid-when",
      node.slice(fault.from, fault.to),
      `This is not a valid condition: ${fault.message}`,
    );
    return undefined;
  }
}
