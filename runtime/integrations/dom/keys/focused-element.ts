// Tells which presses belong to the focused element, such as typing in a field, so that shortcuts leave them alone.

import { TEXT_INPUTS } from "../text-inputs.js";
import { ancestry, closest, documentOf, matches, pathOf } from "../tree.js";
import { isCharacter, usKeyOf } from "./layout.js";
import { readingsOf, usesAltGraph } from "./read-press.js";

const TAKES_TYPING = `${TEXT_INPUTS}, select, [role=textbox], [role=searchbox], [role=combobox], [role=spinbutton]`;

/** Menus, and the button of a select. Typing finds an item in them, and most do not cancel those events. */
const MENUS = "[role=menu], [role=menubar], [role^=menuitem], [aria-haspopup=listbox]";

const OPEN_SELECT = ":is([role=combobox], [aria-haspopup=listbox])[aria-expanded=true]";

const PRESSED =
  "[role=button], [role=link], [role=checkbox], [role=switch], [role=radio], [role=tab], audio, video";

const STEERED = "[role=slider], [role=radio], [role=tab], audio, video";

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

/** The widget of some kind that the target is in. One around the target's dialog does not count. */
function widgetAround(target: Node | undefined, widgets: string): Element | undefined {
  const around = target ? ancestry(target) : [];
  const found = closest(around, `${widgets}, dialog, [role$=dialog]`);
  return matches(found, widgets) && !closest(around, LEAVES_KEYS) ? found : undefined;
}

const pressesInSelects = new WeakSet<Event>();

/** Ask as the press begins too, since a select that closes on Enter has closed by the time that the event bubbles. */
export function isInOpenSelect(event: KeyboardEvent): boolean {
  const list = widgetAround(pathOf(event)[0], "[role=listbox]");
  if (list && Document.prototype.querySelector.call(documentOf(list), OPEN_SELECT))
    pressesInSelects.add(event);
  return pressesInSelects.has(event);
}

/** The list, tree or grid in which the press may be the start of an item's name. */
export function listTypedIn(
  event: KeyboardEvent,
  target: Node | undefined,
  apple: boolean,
): Element | undefined {
  return isCharacter(event.key) && isPlain(event, apple) && !isTextField(target)
    ? widgetAround(target, "[role=listbox], [role=tree], [role$=grid]")
    : undefined;
}

/** Whether the press types in the element or works it, so that no shortcut may take it. */
export function belongsToTarget(event: KeyboardEvent, target: Node | undefined, apple: boolean): boolean {
  const { key } = event;
  const plain = isPlain(event, apple);
  if (isTextField(target)) return plain ? !NEVER_TYPED.test(key) : event.altKey && altMakesText(event, apple);
  if (!plain) return false;
  const presses = key === "Enter" || key === " ";
  if (presses && matches(target, "button, summary, input")) return true;
  if (key === "Enter" && matches(target, "a[href]")) return true;
  if (MOVES.test(key) && matches(target, "[type=radio], [type=range]")) return true;
  const worksMenu = presses || isCharacter(key) || MOVES.test(key);
  return worksMenu && (!!widgetAround(target, MENUS) || isInOpenSelect(event));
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
  if (!isPlain(event, apple)) return false;
  if (key === "Enter" || key === " ") return matches(target, PRESSED);
  if (MOVES.test(key)) return matches(target, STEERED);
  // An open menu or select may have a use for any other plain key, as Backspace corrects what was typed.
  return !!widgetAround(target, "[role=menu]") || isInOpenSelect(event);
}
