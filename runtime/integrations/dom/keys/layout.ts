// A press tells its character and its key's place, and not its layout. This finds the key that a
// shortcut would name where the character alone does not.

import type { Table } from "../../../ground/shapes/shape.js";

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

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(" ").map((pair) => [pair.slice(0, -1), pair.slice(-1)]));

/** A shifted symbol and its key, wherever Dvorak or Colemak has moved that. */
const UNSHIFTED = pairs("<, >. ?/ :; \"' {[ }] _- += |\\ ~`");

/** Where most of Europe, or France, pairs them otherwise: the place, the symbol and its key. */
const UNSHIFTED_AT = pairs("Comma;, Period:. KeyM?, Comma.; Period/:");

/** The letter keys on which another script's layout has a symbol that Latin layouts have too. */
const SHARED_SYMBOLS = [
  "U` U‘ I÷ O× D] F[ L/ Z~ C} V{ M' M’", // Arabic
  "O] P[ K» L« B\u200C B.", // Persian and Urdu
  "Q,", // Bulgarian
  "Q; Q: WDead", // Greek
  "Q/ W'", // Hebrew
  'W" Z( X) M?', // Thai
].flatMap((presses) => presses.split(" "));

const OTHER_SCRIPT = /[^\p{scx=Latin}\p{scx=Common}\p{scx=Inherited}]/u;

/** The keys on which Dvorak has another letter, and those letters. */
const DVORAK = pairs("Rp Ty Yf Ug Ic Or Pl So De Fu Gi Hd Jh Kt Ln Xq Cj Vk Bx Nb");

/** What the latest presses gave away: their letter, and whether it stood where Dvorak has it. */
let lastLetter = "";
let wasDvorak = false;

export const isCharacter = (key: string): boolean => /^\S$/u.test(key);

/** What the key says on a US keyboard, with nothing held. */
export const usKeyOf = ({ code }: KeyboardEvent): string | undefined =>
  /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? US_PUNCTUATION[code];

/** Keeps what a press gives away about the layout. */
export function noteLayout(event: KeyboardEvent): void {
  const { key, code, altKey } = event;
  if (altKey || !code.startsWith("Key") || !/^[\p{L}\p{M}]$/u.test(key)) return;
  const inDvorak = DVORAK.get(code.slice(3));
  lastLetter = key;
  if (inDvorak) wasDvorak = inDvorak === key.toLowerCase();
}

/** Browsers give a letter's `keyCode` to the key that the system takes for that letter. */
const reportedLetter = ({ keyCode }: KeyboardEvent): string | undefined =>
  keyCode >= 65 && keyCode <= 90 ? String.fromCharCode(keyCode) : undefined;

/** Whether a letter key that gave no letter belongs to a layout of another script. */
function standsForLetter(event: KeyboardEvent): boolean {
  const press = event.code.slice(3) + event.key;
  const wasOtherScript = OTHER_SCRIPT.test(lastLetter);
  if (!SHARED_SYMBOLS.includes(press)) return wasOtherScript && reportedLetter(event) === usKeyOf(event);
  if (reportedLetter(event)) return true;
  // French has this press too, and Programmer Dvorak has the two of Greek.
  if (press === "M?") return /\p{sc=Thai}/u.test(lastLetter);
  return wasOtherScript || (!event.keyCode && !(wasDvorak && /^Q[;:]/.test(press)));
}

/** The letter that a press stands for though its character is none of A to Z. */
export function letterOf(event: KeyboardEvent, apple: boolean): string | undefined {
  const { key, code } = event;
  if (/^[a-z]$/i.test(key)) return undefined;
  const place = code.startsWith("Key") ? usKeyOf(event) : undefined;
  // Option changes the character, but not the `keyCode`.
  if (apple && event.altKey && event.keyCode) return reportedLetter(event);
  const byPlace = (apple && event.altKey) || key === "Unidentified" || OTHER_SCRIPT.test(key);
  return place && (byPlace || standsForLetter(event)) ? place : undefined;
}

/** The digit or punctuation key that a press stands for, where its character tells too little. */
export function symbolOf(event: KeyboardEvent, apple: boolean): string | undefined {
  const { key, code, shiftKey } = event;
  const isDigitKey = code.startsWith("Digit");
  const place = code.startsWith("Key") ? undefined : usKeyOf(event);
  if (/^[a-z\d]$/i.test(key) || code.startsWith("Numpad")) return undefined;
  if (key === "Dead" || /^\s$/.test(key) || OTHER_SCRIPT.test(key) || (apple && event.altKey)) return place;
  if (!isCharacter(key) || /\p{L}/u.test(key)) return isDigitKey ? place : undefined;
  // A French keyboard has its digits above other characters.
  if (isDigitKey) return shiftKey || event.ctrlKey || event.metaKey || event.altKey ? place : undefined;
  if (!shiftKey || code === "IntlBackslash") return undefined;
  // With Command held, a Mac reports the key as if Shift were not.
  if (apple && event.metaKey && Object.values(US_PUNCTUATION).includes(key)) return undefined;
  return UNSHIFTED_AT.get(code + key) ?? UNSHIFTED.get(key) ?? place;
}
