import type { Source } from "../../core/call-options.js";
import { finish } from "../../core/ending.js";
import { nameOf, questionOf } from "../../core/runs.js";
import type { CallFacts } from "../../core/session.js";
import type { Host, PlannedRun } from "../../core/state.js";
import { whenKnown } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { ConfirmationOptions } from "./options.js";

/** Whether a call from this source may not be what the user wants. */
export const needsConfirmation = (source: Source | undefined): boolean =>
  source === "url" || source === "activity" || source === "tool";

function confirm(run: PlannedRun): unknown {
  const source = run.askedBy ?? run.source;
  if (!needsConfirmation(source) || run.options.isRequest) return undefined;
  const options: Host["options"] & ConfirmationOptions<CallFacts> = run.session.host.options;
  return whenKnown(options.confirm?.({ ...questionOf(run), source }), (answer) => {
    if (answer !== true)
      finish(run, failure("not-confirmed", `${nameOf(run)} is destructive and was not confirmed`));
  });
}

/** Gives behaviour to `destructive`. */
export function confirmation({ slots }: Host): void {
  slots.confirm = confirm;
}
