import { registrations } from "../ground/callbacks.js";
import type { AnySession } from "./session.js";
import type { SessionState } from "./state.js";

/** Registered, so that an integration works with an app made by another copy of the package. */
export const STATE: unique symbol = Symbol.for("actions-gen.session");

/** The state is behind a function, which a framework's reactive proxy of the app passes on as it is. */
export function stateOf<State extends SessionState = SessionState>(session: AnySession): State {
  const read = (session as { [STATE]?: () => State } | undefined)?.[STATE];
  if (!read) throw new TypeError("Expected an app made by createApp, or one of its sessions");
  return read();
}

/** Gives a function that undoes a registration once, and that closing the session calls too. */
export function untilClosed(session: SessionState, remove: () => void): () => void {
  const undo = (): void => {
    if (session.cleanups.delete(undo)) remove();
  };
  session.cleanups.add(undo);
  if (session.closed) undo();
  return undo;
}

export function onRegistryChange(session: SessionState, listener: () => unknown): () => void {
  return (session.registryListeners ??= registrations()).add(listener);
}
