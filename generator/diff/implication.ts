// Decides whether one condition implies another, by looking for values that meet the first and fail the second.

import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import { compares, MIRRORED } from "../../schema/model/expression-queries.js";
import type { Comparison, Expression } from "../../schema/model/model.js";
import { groupBy } from "../group-by.js";
import type { Spend } from "./budget.js";

/** `undefined` is a missing value, and `OBJECT` stands for every list and object. */
export type Sample = Scalar | undefined | typeof OBJECT;

/** Narrows the samples for a path to those that it can have, and may add its type's own words. */
export type Sampler = (path: readonly string[], samples: readonly Sample[]) => readonly Sample[];

export const OBJECT: object = {};

interface Test {
  readonly variable: string;
  /** Absent for a comparison that is not looked into, and may just be true or false. */
  readonly path?: readonly string[];
  readonly literal?: Scalar;
  readonly holds: (value: Sample) => boolean;
}

/** Formulas with the same key are the same. */
type Formula = { readonly key: string } & (
  | { readonly kind: "test"; readonly test: Test }
  | { readonly kind: "not"; readonly part: Formula }
  | { readonly kind: "&&" | "||"; readonly parts: readonly Formula[] }
);

const not = (part: Formula): Formula =>
  part.kind === "not" ? part.part : { kind: "not", part, key: `!${part.key}` };

function join(kind: "&&" | "||", operands: readonly Formula[]): Formula {
  const parts = operands.flatMap((part) => (part.kind === kind ? part.parts : part));
  if (parts.length === 1 && parts[0]) return parts[0];
  return {
    kind,
    parts,
    key: `${kind}(${parts
      .map(({ key }) => key)
      .sort()
      .join()})`,
  };
}

function testOf(path: readonly string[], holds: Test["holds"], label = "", literal: Scalar = null): Formula {
  const variable = JSON.stringify(path);
  return { kind: "test", test: { variable, path, literal, holds }, key: variable + label };
}

const opaque = (key: string): Formula => ({ kind: "test", test: { variable: key, holds: Boolean }, key });

function holdsFor(operator: Comparison, literal: Scalar): Test["holds"] {
  if (operator === "==") return (value) => (value ?? null) === literal;
  return (value) => typeof literal === "number" && compares(value, operator, literal);
}

function comparisonOf(operator: Comparison, left: Expression, right: Expression): Formula {
  if (operator === "!=") return not(comparisonOf("==", left, right));
  const [first, second] = [left, right].map((side) => JSON.stringify(side)) as [string, string];
  const isBackwards =
    (left.kind === "literal") === (right.kind === "literal") ? first > second : left.kind === "literal";
  if (isBackwards) return comparisonOf(MIRRORED[operator], right, left);
  if (
    left.kind === "path" &&
    right.kind === "literal" &&
    (operator === "==" || typeof right.value === "number")
  ) {
    const path = left.steps.map(({ name }) => name);
    return testOf(path, holdsFor(operator, right.value), operator + second, right.value);
  }
  return opaque(first + operator + second);
}

function formulaOf(expression: Expression): Formula {
  switch (expression.kind) {
    case "literal":
      return join(expression.value ? "&&" : "||", []);
    case "path":
      return testOf(
        expression.steps.map(({ name }) => name),
        Boolean,
      );
    case "not":
      return not(formulaOf(expression.operand));
    case "compare":
      return comparisonOf(expression.operator, expression.left, expression.right);
    case "oneOf":
      return join(
        "||",
        expression.values.map((value) => formulaOf(compared(expression.operand, "==", value))),
      );
    case "in":
    case "matches": {
      // All that is known of these is that a missing value fails them.
      const sides =
        expression.kind === "in" ? [expression.operand, expression.collection] : [expression.operand];
      const given = sides
        .filter(({ kind }) => kind === "path")
        .map((side) => formulaOf(compared(side, "!=", null)));
      return join("&&", [opaque(JSON.stringify(expression)), ...given]);
    }
    case "&&":
    case "||":
      return join(expression.kind, expression.operands.map(formulaOf));
  }
}

const testsIn = (formula: Formula): Test[] =>
  formula.kind === "test"
    ? [formula.test]
    : formula.kind === "not"
      ? testsIn(formula.part)
      : formula.parts.flatMap(testsIn);

/** A value on each side of every literal, and the literals themselves. */
function samplesFor(tests: readonly Test[]): Sample[] {
  const literals = tests.map(({ literal }) => literal);
  const texts = literals.filter((literal) => typeof literal === "string");
  const numbers = [0, ...literals.filter((literal) => typeof literal === "number")].sort((a, b) => a - b);
  const around = numbers.flatMap((number, index) => [
    number,
    Math.floor(number) + 1,
    Math.ceil(number) - 1,
    number / 2 + (numbers[index + 1] ?? number) / 2,
  ]);
  const ends = [Number.MAX_VALUE, -Number.MAX_VALUE];
  return [undefined, null, true, false, OBJECT, "", `${texts.join("")}x`, ...texts, ...around, ...ends];
}

/** Gives nothing while it depends on a variable that has no value yet. */
function evaluate(formula: Formula, values: ReadonlyMap<string, Sample>, spend: Spend): boolean | undefined {
  spend();
  if (formula.kind === "test") {
    const { variable, holds } = formula.test;
    return values.has(variable) ? holds(values.get(variable)) : undefined;
  }
  if (formula.kind === "not") {
    const result = evaluate(formula.part, values, spend);
    return result === undefined ? undefined : !result;
  }
  const decisive = formula.kind === "||";
  let result: boolean | undefined = !decisive;
  for (const part of formula.parts) {
    const answer = evaluate(part, values, spend);
    if (answer === decisive) return decisive;
    if (answer === undefined) result = undefined;
  }
  return result;
}

function canHold(formula: Formula, sampler: Sampler, spend: Spend): boolean {
  const byVariable = groupBy(testsIn(formula), ({ variable }) => variable);
  const variables = [...byVariable].map(([name, tests]) => {
    const path = tests[0]?.path;
    const samples = path ? sampler(path, samplesFor(tests)) : [true, false];
    spend((samples.length * tests.length) >> 2);
    // Of the samples that get the same answer from every test, one is enough.
    const kinds = new Map(
      samples.map((sample) => [tests.map(({ holds }) => Number(holds(sample))).join(""), sample]),
    );
    return { name, samples: [...kinds.values()] };
  });
  const values = new Map<string, Sample>();

  function search(index: number): boolean {
    const [answer, variable] = [evaluate(formula, values, spend), variables[index]];
    if (answer !== undefined || !variable) return !!answer;
    const found = variable.samples.some((sample) => values.set(variable.name, sample) && search(index + 1));
    values.delete(variable.name);
    return found;
  }
  return search(0);
}

/** Paths are taken to be free of each other, so it may miss an implication but never claims a false one. */
export function implies(
  premise: Expression,
  conclusion: Expression,
  sampler: Sampler,
  spend: Spend,
): boolean {
  function follows(from: Formula, to: Formula): boolean {
    spend();
    if (from.key === to.key) return true;
    if (to.kind === "&&") return to.parts.every((part) => follows(from, part));
    if (from.kind === "&&" && from.parts.some(({ key }) => key === to.key)) return true;
    if (to.kind === "||" && to.parts.some(({ key }) => key === from.key)) return true;
    if (from.kind === "||") return from.parts.every((part) => follows(part, to));
    return !canHold(join("&&", [not(to), from]), sampler, spend);
  }
  return follows(formulaOf(premise), formulaOf(conclusion));
}

export const pathTo = (...names: readonly string[]): Expression => ({
  kind: "path",
  steps: names.map((name) => ({ name, indexed: false })),
});

export const compared = (left: Expression, operator: Comparison, value: Scalar): Expression => ({
  kind: "compare",
  operator,
  left,
  right: { kind: "literal", value },
});
