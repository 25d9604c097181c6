// Shortcuts in VS Code's spelling and in ours.

import { numbered } from "../../runtime/ground/keys/names.js";
import { modOn } from "../../runtime/ground/keys/platforms.js";
import { MODIFIERS, pressesOf, spellShortcut, type Modifier } from "../../runtime/ground/keys/chords.js";
import { UNSHIFTED, US_PUNCTUATION } from "../../runtime/ground/keys/us-keyboard.js";

/** The systems that VS Code runs on, each with the member of a keybinding that is for it. */
export const SYSTEMS = { windows: "win", mac: "mac", linux: "linux" } as const;

export type System = keyof typeof SYSTEMS;

export const SYSTEM_NAMES: readonly System[] = ["windows", "mac", "linux"];

/** A shortcut for each system that has one, in VS Code's spelling. */
export type SystemKeys = { [Name in System]?: string | undefined };

const words = (text: string): string[] => text.split(/\s+/);

const SPELT_ALIKE = [
  ..."ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789`-=[]\\;',./".split(""),
  ...numbered("F", 1, 24),
  ...numbered("Numpad", 0, 9),
  ...words(`Enter Escape Tab Space Backspace Delete Insert Home End PageUp PageDown ContextMenu ScrollLock NumLock
    Clear MediaPlayPause MediaStop MediaTrackNext MediaTrackPrevious AudioVolumeUp AudioVolumeDown AudioVolumeMute
    BrowserBack BrowserForward BrowserSearch BrowserHome`),
];

/** VS Code knows these only by their places on the keyboard. */
const BY_PLACE =
  words(`NumpadEnter NumpadEqual PrintScreen Help MediaPlay MediaRecord MediaFastForward MediaRewind
  BrowserRefresh BrowserStop BrowserFavorites`);

const THEIR_NAMES = new Map([
  ...SPELT_ALIKE.map((key) => [key, key.toLowerCase()] as const),
  ...BY_PLACE.map((key) => [key, `[${key.toLowerCase()}]`] as const),
  ...words("Up Down Left Right").map((way) => [`Arrow${way}`, way.toLowerCase()] as const),
  ...words("Add Subtract Multiply Divide Decimal").map(
    (name) => [`Numpad${name}`, `numpad_${name.toLowerCase()}`] as const,
  ),
  ["Pause", "pausebreak"],
]);

const OUR_NAMES = new Map([...THEIR_NAMES].map(([ours, theirs]) => [theirs, ours]));

/** VS Code has no names for the characters that take Shift, so each is written as Shift and its key on a US keyboard. */
const KEY_UNDER = new Map([
  ...Object.entries(UNSHIFTED),
  ...")!@#$%^&*(".split("").map((symbol, digit) => [symbol, String(digit)] as const),
]);

const PUNCTUATION_PLACES = new Map(
  Object.entries(US_PUNCTUATION).map(([place, character]) => [place.toLowerCase(), character]),
);

const THEIR_MODIFIERS = { ctrl: "Ctrl", shift: "Shift", alt: "Alt", cmd: "Meta" } as const;

/** `key` is in VS Code's spelling, in lower case. */
interface Press {
  readonly held: readonly Modifier[];
  readonly key: string;
}

function readPresses(shortcut: string): Press[] {
  return words(shortcut.trim().toLowerCase()).map((press) => {
    const [, prefix = "", key = ""] = /^((?:(?:ctrl|shift|alt|meta|win|cmd)[+-])*)([^]*)$/.exec(press) ?? [];
    const names = prefix.replace(/meta|win/g, "cmd");
    return {
      held: Object.entries(THEIR_MODIFIERS).flatMap(([name, ours]) => (names.includes(name) ? ours : [])),
      key,
    };
  });
}

function spell({ held, key }: Press): string {
  const names = Object.entries(THEIR_MODIFIERS).flatMap(([name, ours]) => (held.includes(ours) ? name : []));
  // Command comes first in VS Code's own habit.
  return [...names.filter((name) => name === "cmd"), ...names.filter((name) => name !== "cmd"), key].join(
    "+",
  );
}

/** The same for every way of writing one shortcut. */
export const normaliseKeys = (shortcut: string): string => readPresses(shortcut).map(spell).join(" ");

/** Like `normaliseKeys`, with a key that is named by its place taken for the one that a US keyboard has there. */
export function pressedKeys(shortcut: string): string {
  const nameAt = (place: string): string =>
    PUNCTUATION_PLACES.get(place) ??
    place.replace(/^(key|digit|arrow)/, "").replace(/^numpad(?=\D)/, "numpad_");
  return readPresses(shortcut)
    .map(({ held, key }) =>
      spell({ held, key: key.replace(/^\[(.+)\]$/, (_, place: string) => nameAt(place)) }),
    )
    .join(" ");
}

/** One of our shortcuts in VS Code's spelling, or else the key that it does not have. */
export function toEditorKeys(shortcut: string, system: System): string | { readonly unknown: string } {
  const presses: Press[] = [];
  for (const { modifiers, key } of pressesOf(shortcut, modOn(system))) {
    const unshifted = KEY_UNDER.get(key);
    const name = unshifted ?? THEIR_NAMES.get(key);
    if (name === undefined) return { unknown: key };
    presses.push({ held: unshifted ? [...modifiers, "Shift"] : modifiers, key: name });
  }
  return presses.map(spell).join(" ");
}

/** One of VS Code's shortcuts in our spelling, if that can say it. With a system, what `Mod` is there becomes `Mod`. */
export function fromEditorKeys(shortcut: string, system?: System): string | undefined {
  const chords = readPresses(shortcut).map(({ held, key }) => {
    const named = held.map((modifier) => (system && modifier === modOn(system) ? "Mod" : modifier));
    return {
      modifiers: MODIFIERS.filter((modifier) => named.includes(modifier)),
      key: OUR_NAMES.get(key) ?? "",
    };
  });
  return chords.every(({ key }) => key) ? spellShortcut(chords) : undefined;
}

export function systemKeysOf(entry: Readonly<Record<string, unknown>>): SystemKeys {
  const textOf = (value: unknown): string | undefined =>
    typeof value === "string" && value.trim() ? value : undefined;
  return Object.fromEntries(
    SYSTEM_NAMES.map((name) => [name, textOf(entry[SYSTEMS[name]]) ?? textOf(entry["key"])]),
  );
}

/** The members of a keybinding. VS Code takes `linux` on Windows too if there is no `win`, so that is left for last. */
export function keyMembersOf({ windows, mac, linux }: SystemKeys): Record<string, string> {
  const key = windows && mac && linux ? linux : "";
  const others = Object.entries({ mac, win: windows, linux }).filter(([, keys]) => keys && keys !== key);
  return { key, ...Object.fromEntries(others) };
}

/** What `areRivals` needs to know of a keybinding. */
export function rivalryOf(keys: SystemKeys): Rivalry {
  return SYSTEM_NAMES.map((name) => keys[name] && `${pressedKeys(keys[name])} `);
}

export type Rivalry = readonly (string | undefined)[];

/** Whether the order of two keybindings matters: on some system, one begins with all of the other. */
export const areRivals = (left: Rivalry, right: Rivalry): boolean =>
  left.some((keys, index) => {
    const other = right[index];
    return !!keys && !!other && (keys.startsWith(other) || other.startsWith(keys));
  });
