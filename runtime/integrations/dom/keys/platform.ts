import { KEY_PLATFORMS } from "../../../ground/keys/platforms.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { AnySession } from "../../../index.js";
import { systemName } from "../sources/platform.js";
import { surfaceOf } from "../surface.js";

/** The system that the browser runs on. One that is unknown, as on a server, gets the shortcuts of Linux. */
export function detectKeyPlatform(): KeyPlatform {
  const name = systemName();
  return KEY_PLATFORMS.find((platform) => platform === name) ?? "linux";
}

/**
 * Whose shortcuts the page uses: the `keyPlatform` that `bindKeys` or `bindRoot` was given, or else the
 * detected system's.
 */
export function keyPlatformOf(app: AnySession): KeyPlatform {
  return surfaceOf(app).keyPlatform ?? detectKeyPlatform();
}
