// What else a key does, so that a user who rebinds one can be told.

import { addKeyClaim } from "../../access/keys.js";
import { pressesOf } from "../../ground/keys/chords.js";
import { respell } from "../../ground/keys/parse.js";
import { modOn } from "../../ground/keys/platforms.js";
import { isBrowsing, isEditing, isReserved } from "../../ground/keys/usual-uses.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { AnySession } from "../../index.js";

/**
 * Says that something other than an action answers these keys, so that the keymap's `conflicts` lists `name` for
 * them. It binds nothing, and returns its undo. Our palette claims its keys as `palette`.
 *
 * @example
 * const release = claimKeys(app, "editor", ["Mod+B", "Mod+I"]);
 */
export function claimKeys(app: AnySession, name: string, keys: string | readonly string[]): () => void {
  return addKeyClaim(app, name, [keys].flat().map(respell));
}

/**
 * What a shortcut's keys do outside the app, if anything. The system or the browser keeps a `reserved` key, such as
 * `Mod+W`, for itself. The shortcut would take an `editing` key, such as `Mod+C`, from text fields, and a `browsing`
 * key, such as `Mod+R`, from the browser.
 */
export function usualUseOf(
  shortcut: string,
  platform: KeyPlatform,
): "reserved" | "editing" | "browsing" | undefined {
  const presses = pressesOf(respell(shortcut), modOn(platform));
  if (presses.some((press) => isReserved(press, platform))) return "reserved";
  // The rest of a sequence takes its keys only once it has begun.
  const [first] = presses;
  if (first && isEditing(first, platform)) return "editing";
  return first && isBrowsing(first, platform) ? "browsing" : undefined;
}
