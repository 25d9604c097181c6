// Context keys whose values only the host has.

import { keysRead } from "../../schema/model/expression-queries.js";
import type { Action, Condition, Expression } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Scope } from "./scope.js";
import { negate, simplify } from "./when-logic.js";

const externalIn = (expression: Expression, { context }: Scope): string | undefined =>
  keysRead(expression).find((name) => context.get(name)?.external);

/** Gives each test of an external key the answer that lets the whole pass, so that only the other keys can refuse. */
export function withoutExternal(expression: Expression, scope: Scope, hoped = true): Expression {
  if (externalIn(expression, scope) === undefined) return expression;
  if (expression.kind === "not") return negate(withoutExternal(expression.operand, scope, !hoped));
  if (expression.kind === "compare" && (expression.operator === "==" || expression.operator === "!=")) {
    const { left, right, operator } = expression;
    const [test, value] = left.kind === "literal" ? [right, left] : [left, right];
    // As in `(saved && editorFocus) == true`, where the inner keys still count.
    if (test.kind !== "path" && value.kind === "literal" && typeof value.value === "boolean")
      return withoutExternal(value.value === (operator === "==") ? test : negate(test), scope, hoped);
  }
  if (!("operands" in expression)) return { kind: "literal", value: hoped };
  return simplify(
    expression.kind,
    expression.operands.map((operand) => withoutExternal(operand, scope, hoped)),
  );
}

/** `consequence` follows "Only the host has the value of the key,". */
export function refuseExternal(condition: Condition | undefined, consequence: string, scope: Scope): void {
  const key = condition && externalIn(condition.expression, scope);
  if (key)
    scope.report(
      "external-context",
      condition.place,
      `Only the host has the value of ${quote(key)}, ${consequence}`,
    );
}

/** Reports the uses of an external key that nothing would judge. */
export function checkExternal(action: Action, scope: Scope): void {
  const { id, urls, settings, when, visible, checked, featureConditions } = action;
  refuseExternal(checked, "so the app cannot draw a check mark from it.", scope);
  const way = urls.length > 0 ? "links" : settings.tool ? "tool calls" : settings.remote && "requests";
  for (const guard of way ? [when, visible, ...featureConditions] : [])
    refuseExternal(
      guard,
      `and ${way} reach ${id} without the host. Guard it with a key that the app provides.`,
      scope,
    );
}
