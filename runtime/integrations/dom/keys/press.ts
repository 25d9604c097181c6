import { normaliseCharacter, spellShortcut, type Modifier } from "../../../ground/grammar/shortcut.js";
import type { Table } from "../../../ground/shapes/shape.js";
import { matches } from "../tree.js";

const US_PUNCTUATION: Table<string> = {
  Backquote: "`",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Comma: ",",
  Period: ".",
  Slash: "/",
  Space: "Space",
};

const TEXT_FIELDS = `textarea, select, [role=textbox], [role=searchbox], [role=combobox], [role=spinbutton],
  input:not([type=button], [type=submit], [type=reset], [type=image], [type=checkbox], [type=radio], [type=range], [type=color], [type=file])`;

/** What the key says on a US keyboard, with nothing held. */
const usKeyOf = ({ code }: KeyboardEvent): string | undefined =>
  /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? US_PUNCTUATION[code];

const isCharacter = (key: string): boolean => /^\S$/u.test(key);

// Firefox reports the Mac's Option key as AltGraph too.
const usesAltGraph = (event: KeyboardEvent, apple: boolean): boolean =>
  !apple && event.getModifierState("AltGraph");

/** A press that is part of composing text, or only a modifier. Autofill sends events with no key. */
export function isNotAPress({ key, isComposing, keyCode }: KeyboardEvent): boolean {
  return !key || isComposing || keyCode === 229 || /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/.test(key);
}

/** Whether the character tells too little, so that the key's place must stand in for it. */
function goesByPlace(event: KeyboardEvent, apple: boolean): boolean {
  const { key, code } = event;
  if (key === "Dead" || /^\s$/.test(key) || (apple && event.altKey && !/^[a-z]$/i.test(key))) return true;
  if (!isCharacter(key) || /\p{Script=Latin}/u.test(key)) return code.startsWith("Digit");
  // Other scripts; a symbol that Shift made; the digits of a French keyboard.
  const commanding = event.ctrlKey || event.metaKey || event.altKey;
  return /\p{L}/u.test(key) || event.shiftKey || (commanding && code.startsWith("Digit"));
}

/** The chords that a press may stand for, the most literal first. */
export function readingsOf(event: KeyboardEvent, apple: boolean): string[] {
  const altGraph = usesAltGraph(event, apple);
  const flags = {
    Ctrl: event.ctrlKey && !altGraph,
    Alt: event.altKey && !altGraph,
    Shift: event.shiftKey,
    Meta: event.metaKey,
  };
  const held = (Object.keys(flags) as (keyof typeof flags)[]).filter((modifier) => flags[modifier]);
  const spell = (key: string, ...spent: Modifier[]): string =>
    spellShortcut([{ modifiers: held.filter((modifier) => !spent.includes(modifier)), key }]);
  const key = isCharacter(event.key)
    ? normaliseCharacter(event.key)
    : event.key === " "
      ? "Space"
      : event.key;
  const usKey = usKeyOf(event);
  const isSymbol = isCharacter(key) && !/\p{L}/u.test(key);
  // With Command held, a Mac reports the key as if Shift were not.
  const shiftMadeIt = isSymbol && (key !== usKey || (/\d/.test(key) && !event.metaKey));
  return [
    spell(key),
    shiftMadeIt && spell(key, "Shift"),
    usKey && !altGraph && goesByPlace(event, apple) && spell(usKey),
    apple && isSymbol && key !== usKey && spell(key, "Shift", "Alt"),
  ].filter((reading): reading is string => !!reading);
}

/** Whether Alt is being used to type, as Option+5 types `{` on a French Mac. */
function altMakesText(event: KeyboardEvent, apple: boolean): boolean {
  const { key } = event;
  if (event.metaKey || !(isCharacter(key) || key === "Dead")) return false;
  if (apple) return !event.ctrlKey;
  return !event.shiftKey && !/[a-z\d]/i.test(key) && key !== usKeyOf(event);
}

/** A custom element that has the focus and cannot take it itself holds a field that we may not see. */
function hidesItsFocus(target: Node | undefined): boolean {
  return matches(target, ":focus:not([tabindex])") && !target.shadowRoot && target.localName.includes("-");
}

/** Whether the focused element has its own use for the press. */
export function belongsToTarget(event: KeyboardEvent, target: Node | undefined, apple: boolean): boolean {
  const { key } = event;
  const plain = usesAltGraph(event, apple) || !(event.ctrlKey || event.metaKey || event.altKey);
  const { isContentEditable, editContext } = (target ?? {}) as {
    isContentEditable?: boolean;
    editContext?: unknown;
  };
  if (isContentEditable || editContext || hidesItsFocus(target) || matches(target, TEXT_FIELDS)) {
    return plain ? !/^F\d+$/.test(key) : event.altKey && altMakesText(event, apple);
  }
  if (!plain) return false;
  if (key === "Enter") return matches(target, "a[href], button, summary, input");
  if (key === " ") return matches(target, "button, summary, input");
  return /^(Arrow|Page|Home|End)/.test(key) && matches(target, "[type=radio], [type=range]");
}
