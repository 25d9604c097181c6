// A press may stand for several chords. This picks the one to write down.

import { NAMED_KEYS } from "../../../ground/keys/names.js";
import { isApple, modOn, pressedOn } from "../../../ground/keys/platforms.js";
import { pressesOf, spellShortcut, type Chord } from "../../../ground/keys/chords.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { isCharacter, usKeyOf } from "./layout.js";
import { readingsOf } from "./read-press.js";

/** The chord that people would call the press: `Mod+S` for Ctrl+ы, `Mod+Shift+1` for Ctrl+!, and `?` for Shift+/. */
function plainest(chords: readonly Chord[], event: KeyboardEvent, apple: boolean): Chord | undefined {
  const preferences: ((chord: Chord) => boolean)[] = [
    ({ key }) => /^(Numpad.+|[A-Z])$/.test(key),
    ({ key, modifiers }) => /^\d$/.test(key) && modifiers.some((modifier) => modifier !== "Shift"),
    ({ key, modifiers }) => apple && modifiers.includes("Alt") && key === usKeyOf(event),
    // With Command held, a Mac reports the key as if Shift were not.
    ({ modifiers }) => !modifiers.includes("Shift") && !(apple && (event.metaKey || event.altKey)),
  ];
  return preferences.map((isPreferred) => chords.find(isPreferred)).find(Boolean) ?? chords[0];
}

/**
 * Writes Ctrl or Command as `Mod`, so that the shortcut works on other systems too. A chord that holds both
 * stays as it is.
 */
function withMod({ modifiers, key }: Chord, platform: KeyPlatform): Chord {
  const mod = modOn(platform);
  if (!modifiers.includes(mod) || (modifiers.includes("Ctrl") && modifiers.includes("Meta")))
    return { modifiers, key };
  return { modifiers: ["Mod", ...modifiers.filter((modifier) => modifier !== mod)], key };
}

/**
 * Gives nothing for a key that no shortcut can name. If the press, after the `earlier` ones, goes on one of the
 * shortcuts that are `taken`, it is spelt as there: another spelling would lose the press to that one, and
 * not be seen to conflict.
 */
export function spellPress(
  event: KeyboardEvent,
  platform: KeyPlatform,
  taken: readonly string[],
  earlier: readonly string[],
): string | undefined {
  const apple = isApple(platform);
  const isTaken = (chord: Chord): boolean => {
    const start = pressedOn(platform, [...earlier, spellShortcut([chord])].join(" "));
    return taken.some((shortcut) => `${pressedOn(platform, shortcut)} `.startsWith(`${start} `));
  };
  const chords = readingsOf(event, apple)
    .flatMap((reading) => pressesOf(reading, "Mod"))
    .filter(({ key }) => isCharacter(key) || NAMED_KEYS.includes(key));
  const chord = chords.find(isTaken) ?? plainest(chords, event, apple);
  return chord && spellShortcut([withMod(chord, platform)]);
}
