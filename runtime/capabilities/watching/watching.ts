import { untilClosed } from "../../core/session-state.js";
import type { Host, SessionState } from "../../core/state.js";
import { registrations, shielded, type Registrations } from "../../ground/callbacks.js";
import { pacer } from "./loop-guard.js";

interface Watch {
  readonly session: SessionState;
  readonly listener: () => unknown;
}

interface Changes {
  readonly watches: Set<Watch>;
  readonly mark: (watch: Watch) => void;
  /** The watches that are due to be told. */
  readonly due: Set<Watch>;
  /** The sessions that are in the middle of a `refresh`. */
  readonly refreshing: Set<SessionState>;
}

interface WatchedHost extends Host {
  changes?: Changes;
}

interface RefreshedSession extends SessionState {
  refreshListeners?: Registrations<() => unknown>;
}

function isMadeFrom(session: SessionState | undefined, origin: SessionState): boolean {
  return !!session && (session === origin || isMadeFrom(session.outer, origin));
}

function trackChanges(host: Host): Changes {
  const watches = new Set<Watch>();
  const due = new Set<Watch>();
  const refreshing = new Set<SessionState>();
  let telling: Watch | undefined;
  const schedule = pacer(host.report, () => {
    for (const watch of Array.from(due)) {
      if (!due.delete(watch)) continue;
      telling = watch;
      shielded(watch.listener, host.report);
    }
    telling = undefined;
  });

  function mark(watch: Watch): void {
    // A listener that calls `refresh` is not told of that refresh.
    if (watch === telling && refreshing.size) return;
    due.add(watch);
    schedule();
  }

  host.changed = (origin) => {
    for (const watch of watches) if (!origin || isMadeFrom(watch.session, origin)) mark(watch);
  };
  return { watches, mark, due, refreshing };
}

const changesOf = (host: WatchedHost): Changes => (host.changes ??= trackChanges(host));

export function watchSession(session: SessionState, listener: () => unknown): () => void {
  const { watches, mark, due } = changesOf(session.host);
  const watch = { session, listener };
  const unsubscribe = session.gates.subscribe(() => mark(watch));
  watches.add(watch);
  const stop = untilClosed(session, () => {
    watches.delete(watch);
    unsubscribe();
  });
  // Closing aborts calls, and the listener still hears of that. After its own undo it hears nothing.
  return () => {
    stop();
    due.delete(watch);
  };
}

/** Those who draw at once on a refresh, without waiting for the microtask. */
export function refreshListenersOf(session: RefreshedSession): Registrations<() => unknown> {
  return (session.refreshListeners ??= registrations());
}

export function refreshSession(session: SessionState): void {
  const { host } = session;
  const { refreshing } = changesOf(host);
  // A subscriber may well refresh in turn.
  if (refreshing.has(session)) return;
  refreshing.add(session);
  session.gates.changed();
  host.changed?.();
  for (const listener of refreshListenersOf(session).items) shielded(listener, host.report);
  refreshing.delete(session);
}
