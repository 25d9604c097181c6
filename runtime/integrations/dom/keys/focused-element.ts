// Tells which presses belong to the focused element, such as typing in a field, so that shortcuts leave them alone.

import { TEXT_INPUTS } from "../text-inputs.js";
import { ancestry, closest, documentOf, matches } from "../tree.js";
import { isCharacter, usKeyOf } from "./layout.js";
import { readingsOf, usesAltGraph } from "./read-press.js";

const TAKES_TYPING = `${TEXT_INPUTS}, select, [role=textbox], [role=searchbox], [role=combobox], [role=spinbutton]`;

// A widget has the plain keys that its ARIA pattern gives it, whether or not it cancels their events.

/** Lists in which typing finds an item. They have the keys of the other two kinds as well. */
const SEARCHED = `[role=listbox], [role=option], [role=menu], [role=menubar], [role^=menuitem], [role=tree],
  [aria-haspopup=listbox]`;

const STEERED = `[type=radio], [type=range], [role=radio], [role=radiogroup], [role=slider], [role=scrollbar],
  [role=separator], [role=tab], [role=tablist], [role=toolbar], [role=grid], [role=treegrid]`;

const PRESSED =
  "button, summary, input, [role=button], [role=checkbox], [role=switch], [role=radio], [role=tab]";

/** Some of these take any plain key, and others none. */
const UNCERTAIN = "[role=grid], [role=treegrid], audio, video";

/** The mark of a widget that is worked by the app's shortcuts. */
const LEAVES_KEYS = "[data-action-keys]";

const MOVES = /^(Arrow|Page|Home|End)/;

const NEVER_TYPED = /^(F\d|Media|Audio|Browser)/;

/** Selecting, the clipboard, undoing and formatting. A Mac's fields also have the Ctrl keys of Emacs. */
const PC_EDITING = /^Ctrl\+(Shift\+)?[ABCIUVXYZ]$/;
const APPLE_EDITING = /^((Alt\+)?(Shift\+)?Meta\+[ABCIUVXYZ]|Ctrl\+(Alt\+)?(Shift\+)?[ABDEFHKLNOPTVY])$/;

/** Whether Alt is being used to type, as Option+5 types `{` on a French Mac. */
function altMakesText(event: KeyboardEvent, apple: boolean): boolean {
  const { key } = event;
  if (event.metaKey || !(isCharacter(key) || key === "Dead")) return false;
  if (apple) return !event.ctrlKey;
  return !event.shiftKey && !/[a-z\d]/i.test(key) && key !== usKeyOf(event);
}

/** A custom element that has the focus and cannot take it itself holds a field that we may not see. */
function hidesItsFocus(target: unknown): boolean {
  return matches(target, ":focus:not([tabindex])") && !target.shadowRoot && target.localName.includes("-");
}

/** Whether an element, such as the sender of a key, is one in which shortcuts leave typing alone. */
export function isTextField(target: object | null | undefined): boolean {
  const { isContentEditable, editContext } = (target ?? {}) as {
    isContentEditable?: boolean;
    editContext?: unknown;
  };
  return !!(isContentEditable || editContext) || hidesItsFocus(target) || matches(target, TAKES_TYPING);
}

const isPlain = (event: KeyboardEvent, apple: boolean): boolean =>
  usesAltGraph(event, apple) || !(event.ctrlKey || event.metaKey || event.altKey);

/** Whether the target is in a widget of some kind. One around the target's dialog does not count. */
function isIn(target: Node | undefined, widgets: string): boolean {
  const around = target ? ancestry(target) : [];
  return (
    matches(closest(around, `${widgets}, dialog, [role$=dialog]`), widgets) && !closest(around, LEAVES_KEYS)
  );
}

const worksList = (key: string): boolean => isCharacter(key) || key === " " || key === "Enter";

/** Whether the press types in the element or works it, so that no shortcut may take it. */
export function belongsToTarget(event: KeyboardEvent, target: Node | undefined, apple: boolean): boolean {
  const { key } = event;
  const plain = isPlain(event, apple);
  if (isTextField(target)) return plain ? !NEVER_TYPED.test(key) : event.altKey && altMakesText(event, apple);
  if (!plain) return false;
  if (MOVES.test(key)) return isIn(target, `${SEARCHED}, ${STEERED}`);
  if (key === "Enter" && matches(target, "a[href], [role=link]")) return true;
  if ((key === "Enter" || key === " ") && matches(target, PRESSED)) return true;
  return worksList(key) && isIn(target, SEARCHED);
}

/** Whether the user may mean the press for the element. An app can take such a key over, as for its own undo. */
export function mayBeForTarget(event: KeyboardEvent, target: Node | undefined, apple: boolean): boolean {
  const { key } = event;
  if (isTextField(target)) {
    const editing = apple ? APPLE_EDITING : PC_EDITING;
    return (
      MOVES.test(key) ||
      /^(Backspace|Delete|Insert)$/.test(key) ||
      readingsOf(event, apple).some((reading) => editing.test(reading))
    );
  }
  if (!target || !isPlain(event, apple)) return false;
  if (worksList(key) || MOVES.test(key)) return isIn(target, UNCERTAIN);
  // In a menu, or the open list of a select, Backspace and Delete may be meant for what was typed.
  if (isIn(target, "[role=menu]")) return true;
  const opened = "[role=combobox][aria-expanded=true]";
  return (
    isIn(target, "[role=listbox]") && !!Document.prototype.querySelector.call(documentOf(target), opened)
  );
}
