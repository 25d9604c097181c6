// For an integration whose senders are its own objects, such as elements.

import { responderFindersOf, type ResponderFinder } from "../capabilities/context/context.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

/** Has `find` turn a sender into the responder that provides its context. */
export function findResponders(session: AnySession, find: ResponderFinder): () => void {
  return responderFindersOf(stateOf(session)).add(find);
}

/** Tells the session's `watch` listeners that those responders have gained or lost a provider. */
export function providersChanged(session: AnySession): void {
  const state = stateOf(session);
  state.host.changed?.(state);
}
