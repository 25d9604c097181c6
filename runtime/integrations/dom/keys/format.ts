import { isApple, modOn } from "../../../ground/grammar/key-platforms.js";
import { pressesOf } from "../../../ground/grammar/shortcut.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { Table } from "../../../ground/shapes/shape.js";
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

const KEYPAD: Table<string> = {
  Add: "+",
  Subtract: "-",
  Multiply: "*",
  Divide: "/",
  Decimal: ".",
  Equal: "=",
};

/** What a key of the keypad says on it. */
function keypadKeyOf(name: string): string | undefined {
  const [, label] = /^Numpad(.+)/.exec(name) ?? [];
  return label && (KEYPAD[label] ?? label);
}

/** Writes a binding's shortcut the platform's way. Only a space parts two presses, so no name holds one. */
export function showShortcut(shortcut: string, platform: KeyPlatform = detectKeyPlatform()): string {
  const apple = isApple(platform);
  const names: Table<string> = apple
    ? APPLE_NAMES
    : { ...OTHER_NAMES, Meta: platform === "windows" ? "Win" : "Super" };
  function show(name: string): string {
    const onKeypad = keypadKeyOf(name);
    if (onKeypad) return `Num${onKeypad}`;
    return ARROWS[name] ?? names[name] ?? name.replace(/^Audio|(?<=^Media)Track/, "");
  }
  return pressesOf(shortcut, modOn(platform))
    .map(({ modifiers, key }) => [...modifiers, key].map(show).join(apple ? "" : "+"))
    .join(" ");
}

/** The value for `aria-keyshortcuts`, which has no way to write a sequence or to name the keypad. */
export function ariaShortcuts(shortcuts: readonly string[], platform: KeyPlatform): string {
  const values = shortcuts
    .map((shortcut) => pressesOf(shortcut, modOn(platform)))
    .flatMap((chords) => (chords.length > 1 ? [] : chords))
    .map(({ modifiers, key }) =>
      [...modifiers, keypadKeyOf(key) ?? key].map((name) => ARIA_NAMES[name] ?? name).join("+"),
    );
  return [...new Set(values)].join(" ");
}
