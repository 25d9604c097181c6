// Shortcuts that a program wrote by hand. `bindRoot` reads only bindings, and so bundles none of this.

import { languageOf } from "../../../access/language.js";
import { respell } from "../../../ground/grammar/typed-shortcut.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { ENGLISH } from "../../../ground/messages/language.js";
import type { AnySession } from "../../../index.js";
import { showShortcut } from "./format.js";
import { detectKeyPlatform } from "./platform.js";
import { keyPlatformOf } from "./shown.js";

/** Writes a shortcut the platform's way: `Mod+Shift+K` is `⇧⌘K` or `Ctrl+Shift+K`. Given the app, it names keys in its language. */
export function formatShortcut(shortcut: string, platform?: KeyPlatform, app?: AnySession): string {
  // As the callback of `map`, it is given a list in the app's place.
  if (app && !Array.isArray(app))
    return showShortcut(languageOf(app), respell(shortcut), platform ?? keyPlatformOf(app));
  return showShortcut(ENGLISH, respell(shortcut), platform ?? detectKeyPlatform());
}
