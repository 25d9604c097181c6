export const MODIFIERS = ["Mod", "Ctrl", "Alt", "Shift", "Meta"] as const;

export type Modifier = (typeof MODIFIERS)[number];

/** One press. `key` is an upper-case letter, another character, or one of `NAMED_KEYS`. */
export interface Chord {
  readonly modifiers: readonly Modifier[];
  readonly key: string;
}

/** Upper case where that is still one character: `ß` stays as it is. */
export function normaliseCharacter(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

/** The one spelling that bindings carry, such as `Mod+Shift+K S`. */
export function spellShortcut(chords: readonly Chord[]): string {
  return chords.map((chord) => [...chord.modifiers, chord.key].join("+")).join(" ");
}

/** The presses of a shortcut in that spelling, with `Mod` made the modifier that it stands for. */
export function pressesOf(shortcut: string, mod: Modifier): Chord[] {
  return shortcut.split(" ").map((press) => {
    const words = press.split(/\+(?=.)/);
    const key = words.pop() ?? "";
    const held = words.map((word) => (word === "Mod" ? mod : word));
    return { modifiers: MODIFIERS.filter((modifier) => held.includes(modifier)), key };
  });
}
