import { keyNamed, modifierNamed, type ModifierName } from "./names.js";
import { MODIFIERS, spellShortcut, type Chord } from "./chords.js";

export interface ShortcutProblem {
  readonly problem: "empty" | "no-key" | "unknown-modifier" | "repeated-modifier" | "unknown-key";
  readonly word: string;
}

export type ParsedShortcut = { readonly chords: readonly Chord[] } | ShortcutProblem;

/** A word and what joins it to the rest of its press: `Ctrl+`, `Ctrl + `, `Ctrl-` or `Ctrl `. */
const WORD = /^([a-z$/]+)(?:\s*\+\s*|\s*-\s*(?=\S)|\s+)/i;

/** A symbol needs nothing to join it, so in `⌘+` the plus is the key. */
const SYMBOL = /^([⌘⌃⌥⇧⊞])(?:[+-](?=\S)|\s+[+-]\s+|\s*)/;

const KEY = /^(?:page (?:up|down)(?!\S)|\S*)/i;

function chordOf(names: readonly ModifierName[], key: string): Chord {
  // As `Mod`, Ctrl+Cmd+F would be plain Ctrl+F on a PC.
  const command = names.includes("Ctrl") ? "Meta" : "Mod";
  const held = names.map((name) => (name === "Command" ? command : name));
  return { modifiers: MODIFIERS.filter((modifier) => held.includes(modifier)), key };
}

function parse(text: string, prefixes: readonly RegExp[]): ParsedShortcut {
  const chords: Chord[] = [];
  let rest = text.trim();
  while (rest) {
    const press = rest;
    const held: ModifierName[] = [];
    for (;;) {
      const [prefix = "", word = ""] = prefixes.map((pattern) => pattern.exec(rest)).find(Boolean) ?? [];
      const modifier = modifierNamed(word);
      if (!modifier) break;
      if (held.includes(modifier)) return { problem: "repeated-modifier", word };
      held.push(modifier);
      rest = rest.slice(prefix.length);
    }
    const [word = ""] = KEY.exec(rest) ?? [];
    rest = rest.slice(word.length).replace(/^\s+(then\s+)?/i, "");
    const key = keyNamed(word.replace(" ", ""));
    if (key) {
      chords.push(chordOf(held, key));
      continue;
    }
    if (!word || modifierNamed(word))
      return { problem: "no-key", word: press.slice(0, press.length - rest.length).trim() };
    const [, stranger] = /^([^+]+)\+./.exec(word) ?? [];
    return stranger ? { problem: "unknown-modifier", word: stranger } : { problem: "unknown-key", word };
  }
  return chords.length ? { chords } : { problem: "empty", word: "" };
}

/** Reads a shortcut as people write one: presses separated by spaces, each of them modifiers and a key. */
export function parseShortcut(text: string): ParsedShortcut {
  const parsed = parse(text, [SYMBOL, WORD]);
  if ("chords" in parsed) return parsed;
  // Any one character is a key, so a `⌘` that modifies nothing stays one.
  const literal = parse(text, [WORD]);
  return "chords" in literal ? literal : parsed;
}

/** The shortcut as a binding would spell it. */
export function respell(shortcut: string): string {
  const parsed = parseShortcut(shortcut);
  if ("chords" in parsed) return spellShortcut(parsed.chords);
  throw new TypeError(
    `"${shortcut}" is not a shortcut: ${parsed.problem.replace("-", " ")} ${parsed.word}`.trim(),
  );
}
