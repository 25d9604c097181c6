export const MODIFIERS = ["Mod", "Ctrl", "Alt", "Shift", "Meta"] as const;

export type Modifier = (typeof MODIFIERS)[number];

/** One press. `key` is an upper-case letter, another character, or one of `NAMED_KEYS`. */
export interface Chord {
  readonly modifiers: readonly Modifier[];
  readonly key: string;
}

export type ParsedShortcut =
  | { readonly chords: readonly Chord[] }
  | {
      readonly problem: "empty" | "no-key" | "unknown-modifier" | "repeated-modifier" | "unknown-key";
      readonly word: string;
    };

export const NAMED_KEYS: readonly string[] = [
  ..."Enter Escape Tab Space Backspace Delete Insert Home End PageUp PageDown ContextMenu Pause".split(" "),
  ..."ArrowUp ArrowDown ArrowLeft ArrowRight".split(" "),
  ...Array.from({ length: 24 }, (_, index) => `F${index + 1}`),
];

const KEY_SPELLINGS = new Map([
  ...NAMED_KEYS.map((key) => [key.toLowerCase(), key] as const),
  ...["Up", "Down", "Left", "Right"].map((side) => [side.toLowerCase(), `Arrow${side}`] as const),
  ...Object.entries({ esc: "Escape", return: "Enter", del: "Delete", plus: "+", minus: "-", comma: "," }),
]);

/** Upper case where that is still one character: `ß` stays as it is. */
export function normaliseCharacter(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

const modifierNamed = (word: string): Modifier | undefined =>
  MODIFIERS.find((modifier) => modifier.toLowerCase() === word.toLowerCase());

/** Reads presses separated by spaces, each of them modifiers and a key joined by `+`. */
export function parseShortcut(text: string): ParsedShortcut {
  const chords: Chord[] = [];
  for (const press of text.split(/\s+/).filter(Boolean)) {
    const words = press.split("+");
    if (press === "+" || press.endsWith("++")) words.splice(-2, 2, "+");
    const last = words.pop() ?? "";
    if (!last || modifierNamed(last)) return { problem: "no-key", word: press };
    const held = new Set<Modifier>();
    for (const word of words) {
      const modifier = modifierNamed(word);
      if (!modifier) return { problem: "unknown-modifier", word };
      if (held.has(modifier)) return { problem: "repeated-modifier", word };
      held.add(modifier);
    }
    const key = /^.$/u.test(last) ? normaliseCharacter(last) : KEY_SPELLINGS.get(last.toLowerCase());
    if (!key) return { problem: "unknown-key", word: last };
    chords.push({ modifiers: MODIFIERS.filter((modifier) => held.has(modifier)), key });
  }
  return chords.length ? { chords } : { problem: "empty", word: "" };
}

/** The one spelling that bindings carry, such as `Mod+Shift+K S`. */
export function spellShortcut(chords: readonly Chord[]): string {
  return chords.map((chord) => [...chord.modifiers, chord.key].join("+")).join(" ");
}
