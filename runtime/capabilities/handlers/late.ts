import { addConditions } from "../../core/conditions.js";
import type { Host, Plan } from "../../core/state.js";
import type { StateReason } from "../../ground/outcomes/reasons.js";

/** A handler that only validates, or only offers choices, performs nothing. */
export function isHandled({ perform, delegate }: Plan): boolean {
  return !!delegate || typeof perform === "function" || !!perform?.prepare;
}

/** Gives behaviour to `late`. */
export function lateHandlers(host: Host): void {
  addConditions(host, (plan): StateReason[] =>
    plan.action.late && !isHandled(plan) ? [{ kind: "validate", key: "" }] : [],
  );
}
