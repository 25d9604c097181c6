import { KEY_PLATFORMS } from "../../runtime/ground/grammar/key-platforms.js";
import {
  MODIFIERS,
  NAMED_KEYS,
  parseShortcut,
  spellShortcut,
  type ParsedShortcut,
} from "../../runtime/ground/grammar/shortcut.js";
import type { Action, Shortcut } from "../../schema/model/model.js";
import { quote, type Report } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";

const PLATFORMS: readonly Shortcut["platform"][] = ["default", ...KEY_PLATFORMS];

const FOREIGN_MODIFIERS = new Map(
  Object.entries({
    cmd: "Mod",
    command: "Mod",
    cmdorctrl: "Mod",
    control: "Ctrl",
    option: "Alt",
    win: "Meta",
    super: "Meta",
  }),
);

function explain({ problem, word }: Exclude<ParsedShortcut, { chords: unknown }>, node: Located): string {
  switch (problem) {
    case "empty":
      return "This shortcut is empty.";
    case "no-key": {
      const [, cut] = /^\s*([,[\]{}#])/.exec(node.file.text.slice(node.end, node.end + 8)) ?? [];
      return cut && word.endsWith("+")
        ? `YAML ends the shortcut ${quote(word)} at the ${quote(cut)} after it. Quote it: ${quote(node.text + cut)}.`
        : `The shortcut ${quote(word)} has no key. Join modifiers and a key with + and no spaces; quote a punctuation key.`;
    }
    case "repeated-modifier":
      return `The shortcut has ${quote(word)} twice.`;
    case "unknown-modifier": {
      const ours = FOREIGN_MODIFIERS.get(word.toLowerCase());
      return `Unknown modifier ${quote(word)}.${suggestion(ours ?? word, MODIFIERS)}`;
    }
    case "unknown-key":
      return `Unknown key ${quote(word)}.${suggestion(word, NAMED_KEYS, "Use one character, or a name such as Enter or F5.")}`;
  }
}

export function resolveShortcuts(
  node: Located | undefined,
  report: Report,
): Pick<Action, "shortcuts" | "keyPlatforms"> {
  const shortcuts: Shortcut[] = [];
  const keyPlatforms: Shortcut["platform"][] = [];
  for (const platform of node ? PLATFORMS : []) {
    const list = node?.members ? node.members.get(platform) : platform === "default" && node;
    if (!list || list.broken) continue;
    keyPlatforms.push(platform);
    const seen = new Set<string>();
    for (const place of list.items()) {
      const parsed = parseShortcut(place.text);
      if ("problem" in parsed) {
        report("invalid-shortcut", place, explain(parsed, place));
        continue;
      }
      const text = spellShortcut(parsed.chords);
      if (!seen.has(text)) shortcuts.push({ platform, text, place });
      seen.add(text);
    }
  }
  return { shortcuts, keyPlatforms };
}
