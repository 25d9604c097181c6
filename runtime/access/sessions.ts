// Who a session is, and how long it lives.

import type { Session } from "../app/session.js";
import type { AppSession } from "../app/app-session.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

/** The session itself, with the types of any manifest. Throws for anything that is not one. */
export function sessionOf(given: AnySession): Session {
  return stateOf<AppSession>(given).api;
}

/** The app that the session was made from, however indirectly. */
export function appOf(session: AnySession): Session {
  return (stateOf(session).host.app as AppSession).api;
}

export function isClosed(session: AnySession): boolean {
  return stateOf(session).closed;
}

/** Calls `undo` when the session is closed, unless the returned function is called first. */
export function onClose(session: AnySession, undo: () => void): () => void {
  const { cleanups } = stateOf(session);
  cleanups.add(undo);
  return () => void cleanups.delete(undo);
}

/** Logs what a callback threw as the app's own errors are logged. It keeps no session but the app alive. */
export function reporterOf(session: AnySession): (cause: unknown) => void {
  const { report } = stateOf(session).host;
  return (cause) => report(cause);
}
