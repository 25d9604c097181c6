import { finish } from "../../core/ending.js";
import { passesGate } from "../../core/pipeline.js";
import { nameOf, questionOf } from "../../core/runs.js";
import type { CallFacts } from "../../core/session.js";
import type { Host, PlannedRun } from "../../core/state.js";
import { whenKnown } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Table } from "../../ground/shapes/shape.js";
import type { PresenterOptions } from "./options.js";

export interface PresentingHost extends Host {
  readonly options: Host["options"] & PresenterOptions<CallFacts, Table<(call: CallFacts) => unknown>>;
}

/** Takes the call's own presenter, or else asks the action's entry in `presenters`, and then `presenterFor`. */
function findPresenter(run: PlannedRun): unknown {
  const { options }: PresentingHost = run.session.host;
  const askOwn = getMember(options.presenters, run.plan.id);
  return whenKnown(run.options.presenter ? undefined : askOwn?.(questionOf(run)), (own) => {
    run.presenter = run.options.presenter || own;
    if (run.presenter || !passesGate(run)) return undefined;
    return whenKnown(options.presenterFor?.(questionOf(run)), (presenter) => {
      run.presenter = presenter;
      if (!presenter) finish(run, failure("no-presenter", `${nameOf(run)} has no presenter`));
    });
  });
}

/** Gives behaviour to `presenter`. */
export function presenters({ slots }: Host): void {
  slots.findPresenter = findPresenter;
}
