import { finish, nameOf } from "../../core/lifecycle.js";
import type { CallFacts } from "../../core/session.js";
import type { Host, Step } from "../../core/state.js";
import { questionOf, whenKnown } from "../../core/steps.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { PresenterOptions } from "./options.js";

export interface PresentingHost extends Host {
  readonly options: Host["options"] & PresenterOptions<CallFacts>;
}

/** Gives behaviour to `presenter`. */
export function presenters(host: PresentingHost): void {
  const present: Step = (run) => {
    run.presenter = run.options.presenter;
    if (run.presenter) return undefined;
    return whenKnown(host.options.presenterFor?.(questionOf(run)), (presenter) => {
      run.presenter = presenter;
      if (!presenter) finish(run, failure("no-presenter", `${nameOf(run)} has no presenter`));
    });
  };
  host.preparations.push((action) => !!action.presenter && present);
}
