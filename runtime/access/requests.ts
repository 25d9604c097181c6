// Performing what another process asked for, which no public call can mark as such.

import type { AppSession } from "../app/app-session.js";
import { warnOfMissingContext } from "../capabilities/remote/missing-context.js";
import type { Signal, Source } from "../core/call-options.js";
import { performFound } from "../core/pipeline.js";
import { planOf } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Subject } from "../core/state.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Outcome } from "../ground/outcomes/outcome.js";

export interface Performed {
  readonly outcome: Outcome;
  /** Logs an error without the call's secrets. */
  readonly report: (cause: unknown, message: string) => void;
}

export async function performRequested(
  session: AnySession,
  action: Binding,
  given: { readonly input: unknown; readonly source: Source; readonly signal: Signal | undefined },
): Promise<Performed> {
  const state = stateOf<AppSession>(session);
  // A session that was made for this request may still be fetching its user's flags and purchases.
  if (planOf(state.host, action)?.gated) await state.gates.ready();
  const options = { ...given, isRequest: true, rethrow: false } as const;
  let subject: Subject = { session: state };
  const stop = state.watchers.add((type, run) => {
    if (run.options !== options) return;
    subject = run;
    if (type === "refused") warnOfMissingContext(run);
  });
  const outcome = await performFound(state, undefined, { ok: true, action, input: undefined }, options);
  stop();
  return { outcome, report: (cause, message) => state.host.report(cause, subject, message) };
}
