import { refreshSession, watchSession } from "../capabilities/watching/watching.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

/** Calls the listener, by the next microtask, whenever any answer of `validate` may differ. */
export function watch(app: AnySession, listener: () => unknown): () => void {
  const session = stateOf(app);
  if (typeof listener !== "function") throw new TypeError("watch needs a function after the app");
  return watchSession(session, listener);
}

/** Says that outside state changed. Subscribers and bound pages hear at once, and `watch` listeners soon. */
export function refresh(app: AnySession): void {
  refreshSession(stateOf(app));
}
