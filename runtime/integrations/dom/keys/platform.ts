import { KEY_PLATFORMS } from "../../../ground/grammar/key-platforms.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { browserPlatform } from "../sources/platform.js";

/** Whose keyboard habits apply. With no browser to ask, they are Linux's. */
export function detectKeyPlatform(): KeyPlatform {
  const { name } = browserPlatform("system");
  return KEY_PLATFORMS.find((platform) => platform === name) ?? "linux";
}
