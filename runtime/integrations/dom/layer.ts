// An open palette or menu is the top layer, and what happens in it is not for the page beneath. Other libraries
// would take that for a press, a key or the focus outside their own dialog, and close it or fight back. Many listen
// at the document in the capture phase, so only a listener at the window comes before them.

import { swallowUntilReleased } from "./keys/swallow.js";
import { OVERLAYS } from "./overlays.js";
import { listen } from "./root.js";
import { ancestry, closest, pathOf, windowOf } from "./tree.js";

/** The events of pressing with a mouse, a pen or a finger. */
export const PRESSES = [
  "pointerdown",
  "mousedown",
  "pointerup",
  "mouseup",
  "click",
  "dblclick",
  "contextmenu",
] as const;

const REPLAYED = [...PRESSES, "keydown", "focus", "focusin"] as const;

/** Scroll locks go by these, which our own widgets do not need. */
const WITHHELD = ["wheel", "touchstart", "touchmove", "touchend"] as const;

/** A plain event with another's members. Firefox would let a copy of the same class out of a shadow root. */
function copyOf(event: Event): Event {
  const copy = new Event(event.type, { bubbles: event.bubbles, cancelable: true });
  for (const name in event) {
    if (name in copy) continue;
    const value: unknown = Reflect.get(event, name);
    Reflect.set(copy, name, typeof value === "function" ? value.bind(event) : value);
  }
  return copy;
}

/** Gives a shadow root's listeners a copy that stays inside. The default action is left to the event itself. */
function replay(event: Event, shadow: ShadowRoot): void {
  const copy = copyOf(event);
  let isCancelled: boolean | undefined;
  function settle(heard: Event): void {
    if (heard !== copy) return;
    isCancelled = copy.defaultPrevented;
    copy.preventDefault();
  }
  shadow.addEventListener(event.type, settle);
  pathOf(event)
    .find((node) => shadow.contains(node))
    ?.dispatchEvent(copy);
  shadow.removeEventListener(event.type, settle);
  if (isCancelled ?? copy.defaultPrevented) event.preventDefault();
}

/** The key that closes a layer may be held. It would go on to close the dialog beneath, or to press its button. */
function keepClosingKey(view: Window, signal: AbortSignal): void {
  let held: KeyboardEvent | undefined;
  listen({ signal }, view, "keydown", (event) => (held = event), true);
  listen({ signal }, view, "keyup", () => (held = undefined), true);
  signal.addEventListener("abort", () => {
    if (held && ["Escape", "Enter", " "].includes(held.key)) swallowUntilReleased(view, held);
  });
}

/** Keeps the events of a shadow root from the page, until the signal is aborted. Listen at that root or inside it. */
export function isolate(shadow: ShadowRoot, signal: AbortSignal): void {
  const view = windowOf(shadow);
  function withhold(event: Event): boolean {
    const isInside = event.composedPath().includes(shadow);
    if (isInside) event.stopPropagation();
    return isInside;
  }
  // An overlay must not hear that it has lost the focus. Any other field may want to, so as to save its text.
  function onFocusOut(event: FocusEvent): void {
    const comesHere = ancestry(shadow).some((node) => (node as ShadowRoot).host === event.relatedTarget);
    if (comesHere && closest(pathOf(event), `${OVERLAYS}, [role=menu], [role=listbox]`))
      event.stopPropagation();
  }
  keepClosingKey(view, signal);
  for (const type of WITHHELD) listen({ signal }, view, type, withhold, true);
  for (const type of REPLAYED)
    listen({ signal }, view, type, (event) => withhold(event) && replay(event, shadow), true);
  listen({ signal }, view, "focusout", onFocusOut, true);
}
