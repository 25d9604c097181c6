import { isApple, modOn } from "./platforms.js";
import { pressesOf } from "./chords.js";
import type { KeyPlatform } from "../manifest/binding.js";
import { KEYS } from "../messages/keys.js";
import { say, type Language } from "../messages/language.js";
import type { Table } from "../shapes/shape.js";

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

const hasWord = (name: string): name is keyof typeof KEYS.english => Object.hasOwn(KEYS.english, name);

/** Writes each press of a binding's shortcut the platform's way. */
export function showPresses(language: Language, shortcut: string, platform: KeyPlatform): string[] {
  const apple = isApple(platform);
  function show(name: string): string {
    const onKeypad = keypadKeyOf(name);
    if (onKeypad) return say(language, KEYS, "Numpad", { key: wordFor(onKeypad) });
    const symbol = ARROWS[name] ?? (apple ? APPLE_NAMES[name] : undefined);
    return symbol ?? wordFor(name !== "Meta" ? name : platform === "windows" ? "Win" : "Super");
  }
  const wordFor = (name: string): string => (hasWord(name) ? say(language, KEYS, name) : name);
  return pressesOf(shortcut, modOn(platform)).map(({ modifiers, key }) =>
    [...modifiers, key].map(show).join(apple ? "" : "+"),
  );
}

export function showShortcut(language: Language, shortcut: string, platform: KeyPlatform): string {
  return showPresses(language, shortcut, platform).join(" ");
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
