// The build's lints and the browser must agree on which keys an action has on a platform.

import type { Binding, KeyBinding, KeyPlatform } from "../manifest/binding.js";
import { pressesOf, spellShortcut } from "./chords.js";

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

/** The keys that the manifest gives an action on the platform, or else by default. The plain ones come first. */
export function declaredKeys(
  { keys, keyBindings = [] }: Binding,
  platform: KeyPlatform | undefined,
): Omit<KeyBinding, "platform">[] {
  for (const list of platform ? keyListsFor(platform) : ["default" as const]) {
    const plain = keys?.[list];
    const others = keyBindings.filter((binding) => binding.platform === list);
    if (plain || others.length) return [...(plain ?? []).map((key) => ({ key })), ...others];
  }
  return [];
}

/** A shortcut with `Mod` spelt out, so that two which take the same presses are equal. */
export function pressedOn(platform: KeyPlatform | undefined, shortcut: string): string {
  return spellShortcut(pressesOf(shortcut, platform ? modOn(platform) : "Mod"));
}

/**
 * Sorts one action's shortcuts into the order in which they are tried. Those with a condition come first, since
 * one without would otherwise take every press of a key that both have. Those with input come last.
 */
export const turnOf = ({ when, input }: { readonly when?: unknown; readonly input?: unknown }): number =>
  when === undefined ? (input ? 2 : 1) : 0;
