import type { FollowUp, Host, PlannedRun } from "../../core/state.js";
import { explainMisfit, fitOutput } from "../../ground/shapes/fit.js";
import { logsOf, logWarning } from "../logs/call-logs.js";

/** A delegate names its target in text, so the compiler cannot hold it to the action's `output`. This warns instead. */
function checkOutput(run: PlannedRun): FollowUp | undefined {
  if (!run.plan.delegate) return undefined;
  const { id, output, gives = output } = run.plan.action;
  if (!gives) return undefined;
  return (outcome) => {
    const { types } = run.session.host.registry;
    const found = outcome.ok && fitOutput(gives, outcome.value, types, (value) => value, run.published);
    if (!found || !("path" in found)) return;
    const message = `${id} delegated to an action whose result does not fit its own: ${explainMisfit(found)}`;
    logWarning(logsOf(run), message);
  };
}

/** Gives behaviour to `output`. */
export function outputs({ slots }: Host): void {
  slots.checkOutput = checkOutput;
}
