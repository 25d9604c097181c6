import { finish } from "../../core/ending.js";
import { nameOf, questionOf } from "../../core/runs.js";
import type { CallFacts } from "../../core/session.js";
import type { Host, PlannedRun } from "../../core/state.js";
import { whenKnown } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { ConfirmationOptions } from "./options.js";

function confirm(run: PlannedRun): unknown {
  if (!["url", "activity", "tool"].includes(run.source)) return undefined;
  const options: Host["options"] & ConfirmationOptions<CallFacts> = run.session.host.options;
  return whenKnown(options.confirm?.(questionOf(run)), (answer) => {
    if (answer !== true)
      finish(run, failure("not-confirmed", `${nameOf(run)} is destructive and was not confirmed`));
  });
}

/** Gives behaviour to `destructive`. */
export function confirmation({ slots }: Host): void {
  slots.confirm = confirm;
}
