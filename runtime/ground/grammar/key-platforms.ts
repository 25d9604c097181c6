// The build's lints and the browser must agree on which keys an action has on a platform.

import type { KeyPlatform } from "../manifest/binding.js";

export const KEY_PLATFORMS: readonly KeyPlatform[] = ["mac", "windows", "linux", "ios", "android"];

/** There `Mod` is Meta; elsewhere it is Ctrl. */
export function isApple(platform: KeyPlatform): boolean {
  return platform === "mac" || platform === "ios";
}

/** The lists under `keys` that apply on the platform, best first. */
export function keyListsFor(platform: KeyPlatform): (KeyPlatform | "default")[] {
  return platform === "ios" ? ["ios", "mac", "default"] : [platform, "default"];
}
