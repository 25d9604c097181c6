import type { Binding } from "../../../index.js";
import { listen } from "../root.js";
import type { Surface } from "../surface.js";

export interface Attention {
  /** Whether the user has pressed anything since the action started, after which coming back would interrupt. */
  readonly hasMovedOn: () => boolean;
  readonly stop: () => void;
}

/** Follows the user while a call is unfinished. `onLeave` hears of a press, or the focus, outside the dialog. */
export function followAttention(
  { session }: Surface,
  action: Binding,
  dialog: HTMLElement,
  onLeave: () => void,
): Attention {
  const life = new AbortController();
  const { ownerDocument } = dialog;
  let movedOn = false;
  const onOutside = (event: Event): unknown => event.composedPath().includes(dialog) || onLeave();
  listen(life, ownerDocument, "keydown", ({ repeat }) => (movedOn ||= !repeat), true);
  listen(life, ownerDocument, "pointerdown", () => (movedOn = true), true);
  for (const type of ["pointerdown", "focusin"] as const) listen(life, ownerDocument, type, onOutside, true);
  // Answering a confirmation is not moving on.
  const stopObserving = session.observe((event) => {
    if (event.type === "will" && event.action.id === action.id) movedOn = false;
  });
  life.signal.addEventListener("abort", stopObserving);
  return { hasMovedOn: () => movedOn, stop: () => life.abort() };
}
