import type { Binding } from "../../../index.js";
import { listen } from "../root.js";

export interface Attention {
  /** Whether the user has turned to something else, so that coming back would interrupt. */
  readonly hasMovedOn: () => boolean;
  readonly stop: () => void;
}

/** Whether the action is likely to ask the user something in the page. */
export const needsPage = ({ destructive, presenter }: Binding): boolean => !!(destructive ?? presenter);

/** Follows the user while a call is unfinished. `onLeave` hears of a press, or the focus, outside the dialog. */
export function followAttention(action: Binding, dialog: HTMLElement, onLeave: () => void): Attention {
  const life = new AbortController();
  const { ownerDocument } = dialog;
  let movedOn = false;
  const onOutside = (event: Event): unknown => event.composedPath().includes(dialog) || onLeave();
  const onActivity = (event: Event): unknown => (movedOn ||= !(event as KeyboardEvent).repeat);
  // Answering the action's own question is not moving on.
  const signs = needsPage(action) ? (["input"] as const) : (["keydown", "pointerdown"] as const);
  for (const type of signs) listen(life, ownerDocument, type, onActivity, true);
  for (const type of ["pointerdown", "focusin"] as const) listen(life, ownerDocument, type, onOutside, true);
  return { hasMovedOn: () => movedOn, stop: () => life.abort() };
}
