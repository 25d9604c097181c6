import type { Action } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison, Finding } from "./change.js";
import type { Side } from "./subset.js";

export const nameOfPart = (side: Side, path: string): string =>
  path ? `the ${side} field ${quote(path)}` : `the ${side}`;

/** Records each finding in an action's input or output as breaking. */
export function recordFindings(
  { record }: Comparison,
  { code }: { readonly code: string },
  action: Action,
  side: Side,
  findings: readonly Finding[],
): void {
  for (const { path, text, place = action.place } of findings)
    record("breaking", code, place, `${action.id}: ${nameOfPart(side, path)} ${text}.`);
}
