import { listen } from "../root.js";

export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Keeps the repeats of a key that is still down from the page, and its release, which would click a button. */
export function swallowUntilReleased(view: Window, { code }: KeyboardEvent): void {
  const held = new AbortController();
  // A Mac tells of no release while Command is down, so a new press ends it too.
  listen(held, view, "keydown", (event) => (event.repeat ? swallow(event) : held.abort()), true);
  function onKeyUp(event: KeyboardEvent): void {
    if (event.code !== code) return;
    swallow(event);
    held.abort();
  }
  listen(held, view, "keyup", onKeyUp, true);
}
