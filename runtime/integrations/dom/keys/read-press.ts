import { normaliseCharacter, spellShortcut, type Modifier } from "../../../ground/keys/chords.js";
import { isComposing } from "../tree.js";
import { guessedLetterOf, isCharacter, letterOf, symbolOf, usKeyOf } from "./layout.js";

// Firefox reports the Mac's Option key as AltGraph too.
export const usesAltGraph = (event: KeyboardEvent, apple: boolean): boolean =>
  !apple && event.getModifierState("AltGraph");

/** A press that is part of composing text, or only a modifier. Autofill sends events with no key and no code. */
export function isNotAPress(event: KeyboardEvent): boolean {
  const { key, code } = event;
  return !(key || code) || isComposing(event) || /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/.test(key);
}

/** With Num Lock off, the keypad's keys are arrows and the like, and nothing else. */
function keypadCodeOf({ key, code }: KeyboardEvent): string | undefined {
  return code.startsWith("Numpad") && (isCharacter(key) || key === "Enter") ? code : undefined;
}

/** Spells a key with the press's modifiers. `spent` are left out, since they made the character, as Shift makes `?`. */
function chordOf(event: KeyboardEvent, apple: boolean, key: string, spent: readonly Modifier[] = []): string {
  const altGraph = usesAltGraph(event, apple);
  const flags = {
    Ctrl: event.ctrlKey && !altGraph,
    Alt: event.altKey && !altGraph,
    Shift: event.shiftKey,
    Meta: event.metaKey,
  };
  const held = (Object.keys(flags) as (keyof typeof flags)[]).filter((modifier) => flags[modifier]);
  return spellShortcut([{ modifiers: held.filter((modifier) => !spent.includes(modifier)), key }]);
}

/** A chord that the press stands for on some layouts only, when nothing tells which is in use. */
export function guessOf(event: KeyboardEvent, apple: boolean): string | undefined {
  const letter = usesAltGraph(event, apple) ? undefined : guessedLetterOf(event);
  return letter && chordOf(event, apple, letter);
}

/** The chords that a press may stand for, the likeliest first. */
export function readingsOf(event: KeyboardEvent, apple: boolean): string[] {
  const altGraph = usesAltGraph(event, apple);
  const spell = (key: string | false | undefined, ...spent: Modifier[]): string | undefined =>
    key ? chordOf(event, apple, key, spent) : undefined;
  const key = isCharacter(event.key)
    ? normaliseCharacter(event.key)
    : event.key === " "
      ? "Space"
      : event.key;
  const usKey = usKeyOf(event);
  const isSymbol = isCharacter(key) && !/\p{L}/u.test(key);
  // With Command held, a Mac reports the key as if Shift were not.
  const shiftMadeIt = isSymbol && (key !== usKey || (/\d/.test(key) && !event.metaKey));
  const letter = !altGraph && letterOf(event, apple);
  // Hebrew has `/` on its Q key, and no other key for Q.
  const letterFirst = isSymbol && !(apple && event.altKey);
  return [
    spell(keypadCodeOf(event)),
    spell(letterFirst && letter),
    spell(key),
    spell(shiftMadeIt && key, "Shift"),
    spell(letter || (!altGraph && symbolOf(event, apple))),
    spell(apple && isSymbol && key !== usKey && key, "Shift", "Alt"),
  ].filter((reading) => reading !== undefined);
}
