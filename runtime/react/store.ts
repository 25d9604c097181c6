import { stateOf } from "../core/state.js";
import type { AnySession, Session } from "../types/session.js";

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
}

export function createStore(given: AnySession): Store {
  const { api: session, host, gates } = stateOf(given);
  const listeners = new Set<() => void>();
  let disconnect: (() => void)[] = [];
  let scheduled = false;
  let asServer = false;

  function notify(): void {
    for (const listener of listeners) listener();
  }

  /** A handler in any session may change what `validate` reads. A burst of calls costs one pass. */
  function notifySoon(): void {
    if (scheduled) return;
    scheduled = true;
    void Promise.resolve().then(() => {
      scheduled = false;
      notify();
    });
  }

  return {
    session,
    subscribe(listener) {
      if (!listeners.size) disconnect = [session.subscribe(notify), host.watchers.add(notifySoon)];
      listeners.add(listener);
      return () => {
        if (listeners.delete(listener) && !listeners.size) for (const undo of disconnect) undo();
      };
    },
    refresh: gates.changed,
    provide: (provider) => session.provide(() => (asServer ? undefined : provider())),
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
