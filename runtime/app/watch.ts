import { refreshSession, watchSession } from "../capabilities/watching/watching.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

/**
 * Calls the listener whenever an answer of `validate` may have changed, so that you can redraw. That is when a
 * gate, a provider, a handler or the keymap changes, an action starts or ends in any session, or `refresh` is
 * called. It lasts until the returned function is called or the session closes.
 *
 * A burst of changes is told once, in the next microtask. A listener that keeps causing changes is logged and cut
 * off after 100 rounds.
 *
 * @example
 * const stop = watch(app, () => {
 *   button.disabled = app.validate(actions.notes.pin).state !== "active";
 * });
 */
export function watch(app: AnySession, listener: () => unknown): () => void {
  const session = stateOf(app);
  if (typeof listener !== "function") throw new TypeError("watch needs a function after the app");
  return watchSession(session, listener);
}

/**
 * Tells the app that state outside it has changed, such as the selection that a provider reads. This session's
 * bound pages are redrawn at once, and the `subscribe` listeners that share its gates are called. The `watch`
 * listeners of every session hear in the next microtask.
 *
 * @example
 * store.selected = note;
 * refresh(app);
 */
export function refresh(app: AnySession): void {
  refreshSession(stateOf(app));
}
