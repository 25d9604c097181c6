// The build's lints and the browser must agree on which keys an action has on a platform.

import type { KeyPlatform } from "../manifest/binding.js";

export const KEY_PLATFORMS: readonly KeyPlatform[] = ["mac", "windows", "linux", "ios", "android"];

export function isApple(platform: KeyPlatform): boolean {
  return platform === "mac" || platform === "ios";
}

/** What `Mod` stands for. */
export function modOn(platform: KeyPlatform): "Meta" | "Ctrl" {
  return isApple(platform) ? "Meta" : "Ctrl";
}

/** The lists under `keys` that apply on the platform, best first. */
export function keyListsFor(platform: KeyPlatform): (KeyPlatform | "default")[] {
  return platform === "ios" ? ["ios", "mac", "default"] : [platform, "default"];
}
