import type { Members } from "../shapes/objects.js";
import type { PendingCall } from "../types/app.js";
import { failure } from "../types/outcome.js";
import { finish, nameOf } from "./lifecycle.js";
import { isThenable } from "./listeners.js";
import type { Host, Plan, PlannedRun, Step } from "./state.js";
import type { Question } from "./validation.js";

export function questionOf(run: PlannedRun): Question & PendingCall {
  return {
    action: run.plan.action,
    input: run.input,
    context: run.context as Members,
    parameters: run.parameters,
    sender: run.options.sender ?? undefined,
    source: run.source,
    userInitiated: run.userInitiated,
    session: run.session.api,
  };
}

/** Waits only when there is something to wait for, which keeps the user's gesture alive. */
function whenKnown(answer: unknown, use: (answer: unknown) => void): unknown {
  return isThenable(answer) ? Promise.resolve(answer).then(use) : use(answer);
}

export const confirm: Step = (run) =>
  ["url", "activity", "tool"].includes(run.source) &&
  whenKnown(run.session.host.options.confirm?.(questionOf(run)), (answer) => {
    if (answer !== true)
      finish(run, failure("not-confirmed", `${nameOf(run)} is destructive and was not confirmed`));
  });

export const present: Step = (run) => {
  run.presenter = run.options.presenter;
  if (run.presenter) return undefined;
  return whenKnown(run.session.host.options.presenterFor?.(questionOf(run)), (presenter) => {
    run.presenter = presenter;
    if (!presenter) finish(run, failure("no-presenter", `${nameOf(run)} has no presenter`));
  });
};

export function stepsFor(host: Host, { action, perform }: Plan): Step[] {
  return [
    action.destructive && host.confirm,
    (action.queue ?? action.whileRunning) && host.schedule,
    typeof perform === "object" && (perform?.prepare as Step),
    action.presenter && host.present,
    action.activity && host.draftActivity,
    action.analytics && host.measure,
  ].filter((step) => typeof step === "function");
}
