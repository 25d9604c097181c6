import { isApple, keyListsFor } from "../../../ground/grammar/key-platforms.js";
import { MODIFIERS, parseShortcut, type Chord, type Modifier } from "../../../ground/grammar/shortcut.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { Table } from "../../../ground/shapes/shape.js";
import type { Binding } from "../../../index.js";
import { detectKeyPlatform } from "./platform.js";

const ARROWS: Table<string> = { ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→" };

const APPLE_NAMES: Table<string> = {
  Ctrl: "⌃",
  Alt: "⌥",
  Shift: "⇧",
  Meta: "⌘",
  Enter: "↩",
  Escape: "⎋",
  Tab: "⇥",
  Backspace: "⌫",
  Delete: "⌦",
  Home: "↖",
  End: "↘",
  PageUp: "⇞",
  PageDown: "⇟",
};

const OTHER_NAMES: Table<string> = { Escape: "Esc", PageUp: "PgUp", PageDown: "PgDn", ContextMenu: "Menu" };

const ARIA_NAMES: Table<string> = { Ctrl: "Control", "+": "Plus" };

/** An action's shortcuts on one platform, as the manifest spells them. iOS falls back on `mac`. */
export function shortcutsOf(
  { keys }: Binding,
  platform: KeyPlatform = detectKeyPlatform(),
): readonly string[] {
  return (
    keyListsFor(platform)
      .map((list) => keys?.[list])
      .find(Boolean) ?? []
  );
}

/** The presses of a shortcut, with `Mod` made the platform's own modifier. */
export function chordsOf(shortcut: string, platform: KeyPlatform): Chord[] {
  const parsed = parseShortcut(shortcut);
  if ("problem" in parsed) {
    throw new TypeError(
      `"${shortcut}" is not a shortcut: ${parsed.problem.replace("-", " ")} ${parsed.word}`.trim(),
    );
  }
  const mod: Modifier = isApple(platform) ? "Meta" : "Ctrl";
  return parsed.chords.map(({ modifiers, key }) => {
    const held: Modifier[] = modifiers.map((modifier) => (modifier === "Mod" ? mod : modifier));
    return { modifiers: MODIFIERS.filter((modifier) => held.includes(modifier)), key };
  });
}

/** Writes a shortcut the platform's way: `Mod+Shift+K` is `⇧⌘K` or `Ctrl+Shift+K`. */
export function formatShortcut(shortcut: string, platform: KeyPlatform = detectKeyPlatform()): string {
  const apple = isApple(platform);
  const names = apple ? APPLE_NAMES : { ...OTHER_NAMES, Meta: platform === "windows" ? "Win" : "Super" };
  return chordsOf(shortcut, platform)
    .map(({ modifiers, key }) =>
      [...modifiers, key]
        .map((name) => ARROWS[name] ?? (names as Table<string>)[name] ?? name)
        .join(apple ? "" : "+"),
    )
    .join(" ");
}

/** The value for `aria-keyshortcuts`, which has no way to write a sequence. */
export function ariaShortcuts(shortcuts: readonly string[], platform: KeyPlatform): string {
  return shortcuts
    .map((shortcut) => chordsOf(shortcut, platform))
    .flatMap((chords) => (chords.length > 1 ? [] : chords))
    .map(({ modifiers, key }) => [...modifiers, key].map((name) => ARIA_NAMES[name] ?? name).join("+"))
    .join(" ");
}
