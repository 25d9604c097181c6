import { isThenable } from "../ground/callbacks.js";
import type { Members } from "../ground/shapes/objects.js";
import type { CallFacts } from "./session.js";
import type { PlannedRun, Run } from "./state.js";
import type { Question } from "./validation.js";

export function questionOf(run: PlannedRun): Question & CallFacts & { readonly id: string } {
  return {
    id: run.plan.id,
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
export function whenKnown(answer: unknown, use: (answer: unknown) => void): unknown {
  return isThenable(answer) ? Promise.resolve(answer).then(use) : use(answer);
}

/** Plain data of a call's, as it may leave the app. */
export function concealed<Value>(run: Run, value: Value): Value {
  return run.session.host.censor?.conceal(run, value) ?? value;
}
