// Shortcuts that a program wrote by hand. `bindRoot` reads only bindings, and so bundles none of this.

import { spellShortcut } from "../../../ground/grammar/shortcut.js";
import { parseShortcut } from "../../../ground/grammar/typed-shortcut.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { showShortcut } from "./format.js";
import { detectKeyPlatform } from "./platform.js";

/** The shortcut as a binding would spell it. */
export function respell(shortcut: string): string {
  const parsed = parseShortcut(shortcut);
  if ("chords" in parsed) return spellShortcut(parsed.chords);
  throw new TypeError(
    `"${shortcut}" is not a shortcut: ${parsed.problem.replace("-", " ")} ${parsed.word}`.trim(),
  );
}

/** Writes a shortcut the platform's way: `Mod+Shift+K` is `⇧⌘K` or `Ctrl+Shift+K`. */
export function formatShortcut(shortcut: string, platform: KeyPlatform = detectKeyPlatform()): string {
  return showShortcut(respell(shortcut), platform);
}
