import { modifierNamed, NAMED_KEYS } from "../../runtime/ground/keys/names.js";
import { MODIFIERS, spellShortcut, type Chord } from "../../runtime/ground/keys/chords.js";
import { parseShortcut, type ShortcutProblem } from "../../runtime/ground/keys/parse.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";

const EDITOR_MODIFIERS = new Map(
  Object.entries({ C: "Ctrl", M: "Alt", A: "Alt", S: "Shift", D: "Mod", s: "Meta" }),
);

const UNSEEN_KEYS = new Map([
  ["altgr", "AltGr only chooses a character. Write the character that it types, such as Mod+@."],
  ["fn", "Browsers are not told of Fn. Write the key that it gives, such as F5 or Home."],
  ["capslock", "Caps Lock cannot be part of a shortcut."],
]);

function ourSpelling(text: string): string | undefined {
  const parsed = parseShortcut(text);
  return "chords" in parsed ? spellShortcut(parsed.chords) : undefined;
}

function explainAlternatives(parts: readonly string[], joiner: string, text: string): string | undefined {
  const spelled = parts.map(ourSpelling).filter((part) => part !== undefined);
  if (parts.length < 2 || spelled.length < parts.length) return undefined;
  const list = [...new Set(spelled)].map(quote).join(", ");
  return `The ${quote(joiner)} in ${quote(text)} could mean "or" or "then". Write [${list}] for either one, or ${quote(spelled.join(" "))} for one after the other.`;
}

/** Emacs and Vim name a modifier by a letter, and differ over which. */
function fromEditor(text: string): string {
  return text
    .replace(/<(\S+?)>/g, " $1 ")
    .replace(/\b([a-z])-(?=\S)/gi, (whole, letter: string) => {
      const modifier = EDITOR_MODIFIERS.get(letter) ?? EDITOR_MODIFIERS.get(letter.toUpperCase());
      return modifier ? `${modifier}+` : whole;
    })
    .replace(/\^(?=\w)/g, "Ctrl+");
}

/** Our spelling of a shortcut whose notation, and not just one name, is another's. */
function respelled(text: string): string | undefined {
  const words = text.split("+").map((word) => word.trim());
  const modifiersFirst = [...words.filter(modifierNamed), ...words.filter((word) => !modifierNamed(word))];
  return [text.normalize("NFKC"), fromEditor(text), modifiersFirst.join("+")].map(ourSpelling).find(Boolean);
}

function explainNotation(text: string): string | undefined {
  const joiners = /\s*(,|\||\/|\sor\s)\s*(?=\S)/;
  const pieces = text.split(joiners);
  const parts = pieces.filter((_, index) => index % 2 === 0);
  const ours = respelled(text);
  return ours
    ? `The shortcut ${quote(text)} is not modifiers and then a key, joined by +. Did you mean ${quote(ours)}?`
    : explainAlternatives(parts, pieces[1]?.trim() ?? "", text);
}

export function explainProblem({ problem, word }: ShortcutProblem, node: Located): string {
  const special = UNSEEN_KEYS.get(word.toLowerCase()) ?? explainNotation(node.text);
  if (special) return special;
  switch (problem) {
    case "empty":
      return "This shortcut is empty.";
    case "no-key": {
      const [, cut] = /^\s*([,[\]{}#])/.exec(node.file.text.slice(node.end, node.end + 8)) ?? [];
      const isQuoted = /["']/.test(node.file.text.charAt(node.end - 1));
      return cut && !isQuoted && word.endsWith("+")
        ? `YAML ends the shortcut ${quote(word)} at the ${quote(cut)} after it. Quote it: ${quote(node.text + cut)}.`
        : `The shortcut ${quote(word)} has no key. Write one after the modifiers, as in Mod+S or Mod+Plus; quote a punctuation key.`;
    }
    case "repeated-modifier":
      return `The shortcut has ${quote(word)} twice.`;
    case "unknown-modifier": {
      const inTurn = ourSpelling(node.text.replace(`${word}+`, `${word} `));
      return inTurn
        ? `${quote(word)} is a key, and only modifiers can be held. For one press after another, write ${quote(inTurn)}.`
        : `Unknown modifier ${quote(word)}.${suggestion(word, MODIFIERS)}`;
    }
    case "unknown-key": {
      if (/^\[\w+\]$/.test(word))
        return `Unknown key ${quote(word)}. For VS Code's name of a place on the keyboard, write { key: ${quote(node.text)}, verbatim: true }.`;
      const joined = ourSpelling(node.text.replace(/\b(num|numpad|keypad|kp)\s+(?:pad\s+)?/gi, "$1"));
      if (joined) return `Unknown key ${quote(word)}. Did you mean ${quote(joined)}?`;
      const inTurn =
        /^[a-z]{2}$/i.test(word) && ourSpelling(node.text.replace(word, word.split("").join(" ")));
      return inTurn
        ? `Unknown key ${quote(word)}. For one press after another, write ${quote(inTurn)}.`
        : `Unknown key ${quote(word)}.${suggestion(word, NAMED_KEYS, "Use one character, or a name such as Enter or F5.")}`;
    }
  }
}

const OUR_PRESS = /^(?:(?:mod|ctrl|alt|shift|meta)\+)*(?:.|\w+)$/iu;

/**
 * In our own notation `G + I` is three presses. Beside another's, as in `Cmd+S / Ctrl+S`, the middle
 * one is more likely punctuation.
 */
export function explainJoiner(chords: readonly Chord[], { text }: Located): string | undefined {
  const words = text.trim().split(/\s+/);
  if (words.every((word) => OUR_PRESS.test(word) && (word.length === 1 || !modifierNamed(word))))
    return undefined;
  const at = chords.findIndex(
    ({ modifiers, key }, index) => index > 0 && !modifiers.length && "+,/|".includes(key),
  );
  const parts = [chords.slice(0, at), chords.slice(at + 1)].map(spellShortcut);
  const joiner = chords[at]?.key;
  return joiner && explainAlternatives(parts, joiner, text);
}
