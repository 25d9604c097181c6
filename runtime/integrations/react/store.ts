import { sessionOf } from "../../access/sessions.js";
import { refresh, watch, type AnySession, type Session } from "../../index.js";

/** What the hooks under one provider share. Making one has no effect, since React may throw it away. */
export interface Store {
  readonly session: Session;
  /** Calls the listener whenever an action's state or a feature's availability may have changed. */
  readonly subscribe: (listener: () => void) => () => void;
  /** Reaches all that follows the session, bound pages included. */
  readonly refresh: () => void;
  /** Adds a provider that a server, which runs no effects, would not have had. */
  readonly provide: (provider: () => object) => () => void;
  /** Reads as the server did, even for a part that hydrates after others have mounted. */
  readonly readAsServer: <Value>(read: () => Value) => Value;
  /** Whether such a reading is under way. */
  readonly isAsServer: () => boolean;
}

export function createStore(given: AnySession): Store {
  const session = sessionOf(given);
  const listeners = new Set<() => void>();
  let disconnect: (() => void)[] = [];
  let scheduled = false;
  let asServer = false;

  function notify(): void {
    for (const listener of listeners) listener();
  }

  /** A refresh redraws all of a bound page, so the providers that mount in one commit share one refresh. */
  function refreshAll(): void {
    notify();
    if (scheduled) return;
    scheduled = true;
    void Promise.resolve().then(() => {
      scheduled = false;
      refresh(session);
    });
  }

  return {
    session,
    subscribe(listener) {
      // Gates are heard at once, so that a change inside `act` or `flushSync` renders with it.
      if (!listeners.size) disconnect = [session.subscribe(notify), watch(session, notify)];
      listeners.add(listener);
      return () => {
        if (listeners.delete(listener) && !listeners.size) for (const undo of disconnect) undo();
      };
    },
    refresh: refreshAll,
    provide: (provider) => session.provide(() => (asServer ? undefined : provider())),
    isAsServer: () => asServer,
    readAsServer(read) {
      asServer = true;
      try {
        return read();
      } finally {
        asServer = false;
      }
    },
  };
}
