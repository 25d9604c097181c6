import { runHandler } from "../../core/pipeline.js";
import { stateOf } from "../../core/session-state.js";
import type { AnySession } from "../../core/session.js";
import type { Host, PlannedRun, SessionState } from "../../core/state.js";
import { registrations, type Registrations } from "../../ground/callbacks.js";
import { runThrough, type Wrapper } from "./chain.js";

interface Entry {
  readonly wrap: Wrapper;
  /** Orders the app's interceptors and a session's as one list. */
  readonly rank: number;
}

interface InterceptedSession extends SessionState {
  interceptors?: Registrations<Entry>;
}

/** What an interceptor was given. */
export interface Intercepted {
  readonly session: AnySession;
}

export interface InterceptingHost extends Host {
  /** The run behind each call that an interceptor was given. */
  intercepted?: WeakMap<object, PlannedRun>;
  lastRank?: number;
  /** Adds wrappers of our own among a call's interceptors. */
  interleave?: (run: PlannedRun, wrappers: readonly Wrapper[]) => Wrapper[];
}

const entriesOf = (session: InterceptedSession | undefined): readonly Entry[] =>
  session?.interceptors?.items ?? [];

export function runIntercepted(run: PlannedRun): void {
  const { session } = run;
  const host: InterceptingHost = session.host;
  const entries = [...entriesOf(host.app), ...(session === host.app ? [] : entriesOf(session))];
  if (!entries.length && !host.interleave) return runHandler(run);
  const call = host.callFor(run);
  (host.intercepted ??= new WeakMap()).set(call, run);
  const wrappers = entries.sort((a, b) => a.rank - b.rank).map(({ wrap }) => wrap);
  runThrough(host.interleave?.(run, wrappers) ?? wrappers, run, call);
}

export function addInterceptor(session: InterceptedSession, wrap: Wrapper): () => void {
  const host: InterceptingHost = session.host;
  host.slots.intercept = runIntercepted;
  host.lastRank = (host.lastRank ?? 0) + 1;
  return (session.interceptors ??= registrations()).add({ wrap, rank: host.lastRank });
}

export function runOf(call: Intercepted): PlannedRun {
  const host: InterceptingHost = stateOf(call.session).host;
  return host.intercepted?.get(call) as PlannedRun;
}
