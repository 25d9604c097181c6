// A key event gives a character and the key's place, but not the keyboard's layout. Where the character is not
// one that a shortcut would name, as with Ctrl+ы for Ctrl+S, this works out which key was meant.

import { UNSHIFTED, US_PUNCTUATION } from "../../../ground/keys/us-keyboard.js";
import type { Table } from "../../../ground/shapes/shape.js";

/**
 * Where European layouts differ from `UNSHIFTED`: a place and the symbol that Shift makes there, with the key's
 * own character.
 */
const UNSHIFTED_IN_EUROPE: Table<string> = {
  "Comma ;": ",",
  "Period :": ".",
  "KeyM ?": ",",
  "Comma .": ";",
  "Period /": ":",
};

/** The letter keys on which another script's layout has a symbol that Latin layouts have too. */
const SHARED_SYMBOLS: readonly (readonly [script: RegExp, presses: string])[] = [
  [/\p{scx=Arabic}/u, "U` U‘ I÷ O× D] F[ L/ Z~ C} V{ M' M’ O] P[ K» L« B\u200C B."],
  [/\p{scx=Cyrillic}/u, "Q,"],
  [/\p{scx=Greek}/u, "Q; Q: WDead"],
  [/\p{scx=Hebrew}/u, "Q/ W'"],
  [/\p{scx=Thai}/u, 'W" Z( X) M?'],
];

const OTHER_SCRIPT = /[^\p{scx=Latin}\p{scx=Common}\p{scx=Inherited}]/u;

/**
 * Hints of the layout: the last letter typed, and whether a Latin letter has come from another key than on a US
 * keyboard.
 */
let lastLetter = "";
let wasRearranged = false;

/** Each key's character, where the browser tells. It may be that of another of the user's layouts. */
let layoutMap: ReadonlyMap<string, string> | undefined;

export function askForLayout(): void {
  const { navigator } = globalThis as {
    navigator?: { keyboard?: { getLayoutMap?: () => Promise<ReadonlyMap<string, string>> } };
  };
  // A frame may not be allowed to ask.
  navigator?.keyboard?.getLayoutMap?.().then(
    (map) => (layoutMap = map),
    () => undefined,
  );
}

export const isCharacter = (key: string): boolean => /^\S$/u.test(key);

/** Chromium names no character for a key that types several, as the B key does in Arabic. */
const isUnnamed = (key: string): boolean => !key || key === "Unidentified";

/** What the key says on a US keyboard, with nothing held. */
export const usKeyOf = ({ code }: KeyboardEvent): string | undefined =>
  code === "Space" ? code : (/^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? US_PUNCTUATION[code]);

/** Remembers what a press shows about the layout. */
export function noteLayout(event: KeyboardEvent): void {
  const { key, code, altKey } = event;
  if (altKey || !code.startsWith("Key") || !/^[\p{L}\p{M}]$/u.test(key)) return;
  // Hebrew has Latin capitals under Shift.
  if (key === code.slice(3) && /\p{sc=Hebrew}/u.test(lastLetter)) return;
  lastLetter = key;
  const hasMoved = !OTHER_SCRIPT.test(key) && key.toUpperCase() !== code.slice(3);
  // Dvorak leaves A and M where they are.
  if (hasMoved || !/^[am]$/i.test(key)) wasRearranged = hasMoved;
}

/** Browsers give a letter's `keyCode` to the key that the system takes for that letter. */
const reportedLetter = ({ keyCode }: KeyboardEvent): string | undefined =>
  keyCode >= 65 && keyCode <= 90 ? String.fromCharCode(keyCode) : undefined;

/**
 * Whether a letter key that gave no letter belongs to a layout of another script. Gives `undefined` if that
 * cannot be told.
 */
function standsForLetter(event: KeyboardEvent): boolean | undefined {
  const { key, code, keyCode } = event;
  const press = code.slice(3) + key;
  const [script] = SHARED_SYMBOLS.find(([, presses]) => presses.split(" ").includes(press)) ?? [];
  if (!script) return OTHER_SCRIPT.test(lastLetter) && reportedLetter(event) === usKeyOf(event);
  if (reportedLetter(event)) return true;
  const homeKey = layoutMap?.get("KeyS") ?? "";
  if (script.test(homeKey)) return true;
  const isMappedSymbol = /^[a-z]$/.test(homeKey) && /^\P{L}$/u.test(layoutMap?.get(code) ?? "");
  // With a symbol's `keyCode` too, the user has changed layouts since the last letter.
  if (script.test(lastLetter)) return !(isMappedSymbol && keyCode);
  // French has `?` on the M key, and leaves most letters in their places.
  return keyCode || isMappedSymbol || wasRearranged || press === "M?" ? false : undefined;
}

/** The letter that a symbol would stand for in another script's layout, while the layout is unknown. */
export function guessedLetterOf(event: KeyboardEvent): string | undefined {
  return event.code.startsWith("Key") && standsForLetter(event) === undefined ? usKeyOf(event) : undefined;
}

/** The letter that a press stands for though its character is none of A to Z. */
export function letterOf(event: KeyboardEvent, apple: boolean): string | undefined {
  const { key, code } = event;
  if (/^[a-z]$/i.test(key)) return undefined;
  const place = code.startsWith("Key") ? usKeyOf(event) : undefined;
  // Option changes the character, but not the `keyCode`.
  if (apple && event.altKey && event.keyCode) return reportedLetter(event);
  const byPlace = (apple && event.altKey) || isUnnamed(key) || OTHER_SCRIPT.test(key);
  return place && (byPlace || standsForLetter(event)) ? place : undefined;
}

/** The digit or punctuation key that a press stands for, where its character tells too little. */
export function symbolOf(event: KeyboardEvent, apple: boolean): string | undefined {
  const { key, code, shiftKey } = event;
  const isDigitKey = code.startsWith("Digit");
  const place = code.startsWith("Key") ? undefined : usKeyOf(event);
  if (/^[a-z\d]$/i.test(key) || code.startsWith("Numpad")) return undefined;
  if (
    key === "Dead" ||
    isUnnamed(key) ||
    /^\s$/.test(key) ||
    OTHER_SCRIPT.test(key) ||
    (apple && event.altKey)
  )
    return place;
  if (!isCharacter(key) || /\p{L}/u.test(key)) return isDigitKey ? place : undefined;
  // A French keyboard has its digits above other characters.
  if (isDigitKey) return shiftKey || event.ctrlKey || event.metaKey || event.altKey ? place : undefined;
  if (!shiftKey || code === "IntlBackslash") return undefined;
  // With Command held, a Mac reports the key as if Shift were not.
  if (apple && event.metaKey && Object.values(US_PUNCTUATION).includes(key)) return undefined;
  return UNSHIFTED_IN_EUROPE[`${code} ${key}`] ?? UNSHIFTED[key] ?? place;
}
