// Shortcuts that a program wrote by hand. `bindRoot` reads only bindings, and so bundles none of this.

import { respell } from "../../../ground/grammar/typed-shortcut.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { showShortcut } from "./format.js";
import { detectKeyPlatform } from "./platform.js";

/** Writes a shortcut the platform's way: `Mod+Shift+K` is `⇧⌘K` or `Ctrl+Shift+K`. */
export function formatShortcut(shortcut: string, platform: KeyPlatform = detectKeyPlatform()): string {
  return showShortcut(respell(shortcut), platform);
}
