// For an app that shows shortcuts in components of its own.

import { shortcutsFor } from "../../../access/keys.js";
import { languageOf } from "../../../access/language.js";
import { declaredKeys } from "../../../ground/keys/platforms.js";
import { respell } from "../../../ground/keys/parse.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { ENGLISH } from "../../../ground/messages/language.js";
import type { AnySession, Binding } from "../../../index.js";
import { showShortcut } from "../../../ground/keys/format.js";
import { detectKeyPlatform, keyPlatformOf } from "./platform.js";

/**
 * An action's shortcuts on one platform, as the manifest spells them, but for those that carry input.
 * iOS falls back on `mac`. Given the app, they follow its keymap.
 */
export function shortcutsOf(action: Binding, platform?: KeyPlatform, app?: AnySession): readonly string[] {
  // When this function is passed to `map`, its third argument is the list and not an app.
  if (app && !Array.isArray(app)) return shortcutsFor(app, platform ?? keyPlatformOf(app))({ action });
  const plain = declaredKeys(action, platform ?? detectKeyPlatform()).filter(({ input }) => !input);
  return [...new Set(plain.map(({ key }) => key))];
}

/**
 * Writes a shortcut the platform's way: `Mod+Shift+K` is `⇧⌘K` or `Ctrl+Shift+K`. Given the app, it names keys in
 * its language.
 *
 * @example
 * formatShortcut("Mod+Shift+K", "mac"); // "⇧⌘K"
 */
export function formatShortcut(shortcut: string, platform?: KeyPlatform, app?: AnySession): string {
  // When this function is passed to `map`, its third argument is the list and not an app.
  if (app && !Array.isArray(app))
    return showShortcut(languageOf(app), respell(shortcut), platform ?? keyPlatformOf(app));
  return showShortcut(ENGLISH, respell(shortcut), platform ?? detectKeyPlatform());
}
