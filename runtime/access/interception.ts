// What an interceptor cannot do with the call that it is given.

import type { Wrapper } from "../capabilities/interception/chain.js";
import {
  addInterceptor,
  runOf,
  type Intercepted,
  type InterceptedSession,
} from "../capabilities/interception/interceptors.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

/**
 * Puts a wrapper outside each interceptor that the session has now, and one around the handler. Any `next()` may fail
 * and be tried again, which an interceptor sees only if it stands right there. The outermost has depth 0.
 */
export function wrapEachLayer(session: AnySession, wrapperAt: (depth: number) => Wrapper): () => void {
  const own = stateOf<InterceptedSession>(session);
  const ranks = [...new Set<InterceptedSession | undefined>([own.host.app, own])]
    .flatMap((scope) => scope?.interceptors?.items ?? [])
    .map(({ rank }) => rank)
    .sort((a, b) => a - b);
  const undos = [
    addInterceptor(own, wrapperAt(ranks.length)),
    ...ranks.map((rank, depth) => own.interceptors?.add({ wrap: wrapperAt(depth), rank: rank - 0.5 })),
  ];
  return () => undos.forEach((undo) => undo?.());
}

/** Until undone, what a finished call's `perform` starts is nested in `within`, and so shares the queue that it holds. */
export function nestIn(finished: Intercepted, within: Intercepted | undefined): () => void {
  const run = runOf(finished);
  const outer = within && runOf(within);
  // A finished call has nothing to share, and may be one of this call's own.
  if (outer && !outer.outcome) run.parent = outer;
  return () => (run.parent = undefined);
}

/** Logs an error as that call's handler's would be, without the secrets of its tree. */
export function reportFor(call: Intercepted, cause: unknown, message: string): void {
  const run = runOf(call);
  run.session.host.report(cause, run, message);
}
