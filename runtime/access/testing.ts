// Calls as handlers get them, unmasked. Only tests may look at these.

import { copyOfInput } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession, CallFacts } from "../core/session.js";
import type { PlannedRun } from "../core/state.js";

export interface StartedCall extends Pick<CallFacts, "action" | "source" | "userInitiated"> {
  readonly input: unknown;
  readonly context: object;
  readonly presenter: unknown;
  readonly parameters: readonly string[];
  readonly route?: string;
  /** The session's name. */
  readonly session: string;
}

/** Hears each call of every session as it starts, with the number that `observe` gives it. */
export function observeStarts(
  app: AnySession,
  listener: (call: StartedCall, id: number) => unknown,
): () => void {
  const { host } = stateOf(app);
  return host.watchers.add((type, run) => {
    const { plan, presenter, parameters, route, source, userInitiated } = run;
    if (type !== "will" || !plan) return;
    const input = copyOfInput(run as PlannedRun);
    const facts = {
      presenter,
      parameters,
      source,
      userInitiated,
      session: run.session.name,
      ...(route && { route }),
    };
    listener({ action: plan.action, input, context: { ...run.context }, ...facts }, run.id);
  });
}
