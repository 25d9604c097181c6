import { finish, nameOf } from "../../core/lifecycle.js";
import { addPreparation } from "../../core/preparation.js";
import type { CallFacts } from "../../core/session.js";
import type { Host, Step } from "../../core/state.js";
import { questionOf, whenKnown } from "../../core/steps.js";
import { failure } from "../../ground/outcomes/outcome.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Table } from "../../ground/shapes/shape.js";
import type { PresenterOptions } from "./options.js";

export interface PresentingHost extends Host {
  readonly options: Host["options"] & PresenterOptions<CallFacts, Table<(call: CallFacts) => unknown>>;
}

/** Gives behaviour to `presenter`. */
export function presenters(host: PresentingHost): void {
  const askOwn: Step = (run) => {
    run.presenter = run.options.presenter;
    const supply = getMember(host.options.presenters, run.plan.action.id);
    return (
      !run.presenter && whenKnown(supply?.(questionOf(run)), (presenter) => void (run.presenter = presenter))
    );
  };
  const askGeneral: Step = (run) =>
    !run.presenter &&
    whenKnown(host.options.presenterFor?.(questionOf(run)), (presenter) => {
      run.presenter = presenter;
      if (!presenter) finish(run, failure("no-presenter", `${nameOf(run)} has no presenter`));
    });
  for (const step of [askOwn, askGeneral]) addPreparation(host, (action) => !!action.presenter && step);
}
