import type { Expression } from "./model.js";

/** The context keys that an expression reads, with repeats. */
export function keysRead(expression: Expression): string[] {
  switch (expression.kind) {
    case "literal":
      return [];
    case "path":
      return expression.steps.slice(0, 1).map((step) => step.name);
    case "not":
      return keysRead(expression.operand);
    case "compare":
      return [expression.left, expression.right].flatMap(keysRead);
    default:
      return expression.operands.flatMap(keysRead);
  }
}
