import { keyOfPath } from "../../runtime/ground/manifest/from.js";
import { allItems } from "./menu-queries.js";
import type { Action, Comparison, Condition, Expression, Feature, Menu, Model } from "./model.js";

function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "literal":
    case "path":
      return [];
    case "not":
    case "oneOf":
    case "matches":
      return [expression.operand];
    case "in":
      return [expression.operand, expression.collection];
    case "compare":
      return [expression.left, expression.right];
    case "&&":
    case "||":
      return expression.operands;
  }
}

/** The expression and every one inside it. */
export function partsOf(expression: Expression): Expression[] {
  return [expression, ...operandsOf(expression).flatMap(partsOf)];
}

/** The context keys that an expression reads, with repeats. */
export function keysRead(expression: Expression): string[] {
  return partsOf(expression).flatMap((part) => (part.kind === "path" && part.steps[0]?.name) || []);
}

/** The dotted paths that an expression reads, each once. */
export function pathsRead(expression: Expression): string[] {
  const paths = partsOf(expression).flatMap((part) =>
    part.kind === "path" ? part.steps.map(({ name }) => name).join(".") : [],
  );
  return [...new Set(paths)];
}

/** Those of them that it compares with `null`, or looks for in a list that has `null`. */
export function pathsComparedWithNull(expression: Expression): string[] {
  const isNull = (part: Expression): boolean => part.kind === "literal" && part.value === null;
  const comparisons = partsOf(expression).filter((part) =>
    part.kind === "oneOf"
      ? part.values.includes(null)
      : part.kind === "compare" && operandsOf(part).some(isNull),
  );
  return [...new Set(comparisons.flatMap(pathsRead))];
}

/** The conditions that are written on the subject itself. */
export function conditionsOn(subject: Action | Feature | Menu): Condition[] {
  const written =
    "items" in subject
      ? allItems(subject).map(({ when }) => when)
      : "shortcuts" in subject
        ? [
            subject.when,
            subject.visible,
            subject.access?.when,
            subject.checked,
            ...subject.shortcuts.map(({ when }) => when),
          ]
        : [subject.when, subject.visible, subject.access?.when];
  return written.filter((condition) => condition !== undefined);
}

export function allConditions({ allFeatures, actions, menus }: Model): Condition[] {
  return [...allFeatures, ...actions, ...menus.values()].flatMap(conditionsOn);
}

/** The operator that says the same once the two sides are swapped. */
export const MIRRORED = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/** False for anything but a number. */
export function compares(left: unknown, operator: Comparison, right: number): boolean {
  if (typeof left !== "number") return false;
  const [less, same] = [left < right, left === right];
  return { "==": same, "!=": !same, "<": less, "<=": less || same, ">": !less && !same, ">=": !less }[
    operator
  ];
}

/** The context keys that an action's `needs` and `from` name. */
export function keysNeededBy({ needs, fills }: Action): string[] {
  return [...needs, ...fills.map(({ path }) => keyOfPath(path))];
}
