import { shortcutsFor } from "../../../access/keys.js";
import { declaredKeys } from "../../../ground/grammar/key-platforms.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { AnySession, Binding } from "../../../index.js";
import { surfaceOf } from "../surface.js";
import { detectKeyPlatform } from "./platform.js";

/** Whose shortcuts the page uses: the `keyPlatform` that `bindRoot` was given, or else the detected system's. */
export function keyPlatformOf(app: AnySession): KeyPlatform {
  return surfaceOf(app).keyPlatform ?? detectKeyPlatform();
}

/**
 * An action's shortcuts on one platform, as the manifest spells them, but for those that carry input.
 * iOS falls back on `mac`. Given the app, they follow its keymap.
 */
export function shortcutsOf(action: Binding, platform?: KeyPlatform, app?: AnySession): readonly string[] {
  // As the callback of `map`, it is given a list in the app's place.
  if (app && !Array.isArray(app)) return shortcutsFor(app, platform ?? keyPlatformOf(app))({ action });
  const plain = declaredKeys(action, platform ?? detectKeyPlatform()).filter(({ input }) => !input);
  return [...new Set(plain.map(({ key }) => key))];
}
