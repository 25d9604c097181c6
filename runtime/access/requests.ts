// Performing what an agent or another process asked for, whose result leaves the app.

import type { AppSession } from "../app/app-session.js";
import { warnOfMissingContext } from "../capabilities/remote/missing-context.js";
import type { Signal, Source } from "../core/call-options.js";
import { performFound } from "../core/pipeline.js";
import { planOf } from "../core/plans.js";
import type { ReadOptions } from "../core/read-options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { SessionState, Subject } from "../core/state.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Outcome } from "../ground/outcomes/outcome.js";
import type { RemoteRequest } from "../ground/remote/exchange.js";
import type { Shape } from "../ground/shapes/shape.js";

export interface Performed {
  readonly outcome: Outcome;
  /** The output shape by which a server sent the result, if one did. */
  readonly published: Shape | undefined;
  /** Logs an error without the call's secrets. */
  readonly report: (cause: unknown, message: string) => void;
}

async function perform(session: SessionState, action: Binding, options: ReadOptions): Promise<Performed> {
  let subject: Subject = { session };
  const stop = session.watchers.add((type, run) => {
    if (run.options !== options) return;
    subject = run;
    if (type === "refused" && options.isRequest) warnOfMissingContext(run);
  });
  const outcome = await performFound(session, undefined, { ok: true, action, input: undefined }, options);
  stop();
  return {
    outcome,
    published: subject.published,
    report: (cause, message) => session.host.report(cause, subject, message),
  };
}

export function performTool(
  session: AnySession,
  action: Binding,
  input: unknown,
  signal: Signal | undefined,
): Promise<Performed> {
  return perform(stateOf(session), action, { input, source: "tool", signal });
}

/** No public call can be marked as a request, which is taken as confirmed and is never filled by `from`. */
export function performRequested(
  session: AnySession,
  action: Binding,
  { input, source }: RemoteRequest,
  signal: Signal | undefined,
): Promise<Performed> {
  const state = stateOf<AppSession>(session);
  const start = (): Promise<Performed> =>
    perform(state, action, { input, source: source as Source, signal, isRequest: true, rethrow: false });
  // A session that was made for this request may still be fetching its user's flags and purchases.
  return planOf(state.host, action)?.gated ? state.gates.ready().then(start) : start();
}
