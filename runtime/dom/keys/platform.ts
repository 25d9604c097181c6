import type { KeyPlatform } from "../../types/binding.js";
import { browserPlatform } from "../sources/platform.js";

/** Whose keyboard habits apply. With no browser to ask, they are Linux's. */
export function detectKeyPlatform(): KeyPlatform {
  const { name } = browserPlatform("system");
  return name === "mac" || name === "windows" || name === "ios" || name === "android" ? name : "linux";
}

export function isApple(platform: KeyPlatform): boolean {
  return platform === "mac" || platform === "ios";
}
