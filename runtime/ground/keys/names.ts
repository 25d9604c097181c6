// What people and other tools call the keys.

import { normaliseCharacter, type Modifier } from "./chords.js";

/** A run of keys such as F1 to F24. */
export const numbered = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`);

export const NAMED_KEYS: readonly string[] = [
  ..."Enter Escape Tab Space Backspace Delete Insert Home End PageUp PageDown ContextMenu Pause".split(" "),
  ..."ArrowUp ArrowDown ArrowLeft ArrowRight PrintScreen ScrollLock NumLock Clear Help".split(" "),
  ...numbered("F", 1, 24),
  ...numbered("Numpad", 0, 9),
  ..."Add Subtract Multiply Divide Decimal Equal Enter".split(" ").map((name) => `Numpad${name}`),
  ..."MediaPlayPause MediaPlay MediaPause MediaStop MediaTrackNext MediaTrackPrevious".split(" "),
  ..."MediaFastForward MediaRewind MediaRecord AudioVolumeUp AudioVolumeDown AudioVolumeMute".split(" "),
  ..."Back Forward Refresh Stop Search Favorites Home".split(" ").map((name) => `Browser${name}`),
];

/** `Command` is `Mod`, unless the press holds Ctrl too. */
export type ModifierName = Modifier | "Command";

function byOtherNames<Name extends string>(table: Record<Name, string>): Map<string, Name> {
  return new Map(
    (Object.keys(table) as Name[]).flatMap((name) => table[name].split(" ").map((other) => [other, name])),
  );
}

const MODIFIER_NAMES = byOtherNames<ModifierName>({
  Mod: "mod $mod cmdorctrl commandorcontrol ctrlorcmd controlorcommand controlormeta ctrlcmd cmdctrl cmd/ctrl ctrl/cmd primary accel",
  Command: "cmd command ⌘",
  Ctrl: "ctrl control ctl strg ⌃",
  Alt: "alt option opt ⌥",
  Shift: "shift ⇧",
  Meta: "meta win windows super ⊞",
});

const KEY_NAMES = new Map<string, string>([
  ...NAMED_KEYS.map((key) => [key.toLowerCase(), key] as const),
  ...byOtherNames({
    Enter: "return ↩ ↵ ⏎",
    Escape: "esc ⎋",
    Tab: "⇥",
    Space: "spacebar ␣",
    Backspace: "bksp ⌫",
    Delete: "del forwarddelete ⌦",
    Insert: "ins",
    Home: "↖",
    End: "↘",
    PageUp: "pgup ⇞",
    PageDown: "pgdn pgdown ⇟",
    ContextMenu: "menu apps",
    Pause: "break pausebreak",
    PrintScreen: "prtsc prtscn",
    ArrowUp: "up uparrow ↑",
    ArrowDown: "down downarrow ↓",
    ArrowLeft: "left leftarrow ←",
    ArrowRight: "right rightarrow →",
    NumpadAdd: "numpad+ numpadplus",
    NumpadSubtract: "numpad- numpadsub numpadminus",
    NumpadMultiply: "numpad* numpadmult",
    NumpadDivide: "numpad/ numpaddiv",
    NumpadDecimal: "numpad. numpaddec",
    NumpadEqual: "numpad=",
    NumpadEnter: "⌤",
    MediaPlayPause: "playpause",
    MediaTrackNext: "medianext medianexttrack",
    MediaTrackPrevious: "mediaprevious mediaprevioustrack mediaprevtrack",
    AudioVolumeUp: "volumeup",
    AudioVolumeDown: "volumedown",
    AudioVolumeMute: "volumemute mute",
    "+": "plus",
    "-": "minus dash hyphen",
    "=": "equal equals",
    ",": "comma",
    ".": "period dot",
    "/": "slash",
    "\\": "backslash",
    ";": "semicolon",
    "'": "quote",
    "`": "backquote backtick grave",
    "[": "bracketleft",
    "]": "bracketright",
  }),
]);

export const modifierNamed = (word: string): ModifierName | undefined =>
  MODIFIER_NAMES.get(word.toLowerCase());

/** The key as a `Chord` holds it. */
export function keyNamed(word: string): string | undefined {
  const name = word.toLowerCase().replace(/(?<=[a-z])[_-](?=[a-z\d])/g, "");
  const [, character] = /^(?:Key(?=[A-Z])|Digit(?=\d))?(.)$/u.exec(word) ?? [];
  return (
    KEY_NAMES.get(name) ??
    KEY_NAMES.get(name.replace(/^(num|keypad|kp)/, "numpad")) ??
    (character && normaliseCharacter(character))
  );
}
