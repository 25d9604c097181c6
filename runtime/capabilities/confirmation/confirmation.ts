import { finish, nameOf } from "../../core/lifecycle.js";
import { addAdmission } from "../../core/preparation.js";
import type { CallFacts } from "../../core/session.js";
import type { Host, Step } from "../../core/state.js";
import { questionOf, whenKnown } from "../../core/steps.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { ConfirmationOptions } from "./options.js";

interface ConfirmingHost extends Host {
  readonly options: Host["options"] & ConfirmationOptions<CallFacts>;
}

/** Gives behaviour to `destructive`. */
export function confirmation(host: ConfirmingHost): void {
  const confirm: Step = (run) =>
    ["url", "activity", "tool"].includes(run.source) &&
    whenKnown(host.options.confirm?.(questionOf(run)), (answer) => {
      if (answer !== true)
        finish(run, failure("not-confirmed", `${nameOf(run)} is destructive and was not confirmed`));
    });
  addAdmission(host, (action) => action.destructive && confirm);
}
