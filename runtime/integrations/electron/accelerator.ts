import { pressesOf, type Chord, type Modifier } from "../../ground/keys/chords.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Table } from "../../ground/shapes/shape.js";

/** What Electron tells a `click` of the input behind it. */
export interface ClickEvent {
  /** Whether the item was chosen by its shortcut rather than with the pointer. */
  readonly triggeredByAccelerator?: boolean | undefined;
  /** Whether Control was held. */
  readonly ctrlKey?: boolean | undefined;
  /** Whether Command, or the Windows key, was held. */
  readonly metaKey?: boolean | undefined;
  /** Whether Alt or Option was held. */
  readonly altKey?: boolean | undefined;
  /** Whether Shift was held. */
  readonly shiftKey?: boolean | undefined;
}

export interface Accelerator {
  readonly text: string;
  /** Whether a click came from pressing these keys. */
  readonly caused: (event: ClickEvent | undefined) => boolean;
}

const MODIFIER_NAMES: Record<Modifier, string> = {
  Mod: "CmdOrCtrl",
  Ctrl: "Ctrl",
  Alt: "Alt",
  Shift: "Shift",
  Meta: "Super",
};

const KEY_NAMES: Table<string> = {
  "+": "Plus",
  ArrowUp: "Up",
  ArrowDown: "Down",
  ArrowLeft: "Left",
  ArrowRight: "Right",
  NumpadAdd: "numadd",
  NumpadSubtract: "numsub",
  NumpadMultiply: "nummult",
  NumpadDivide: "numdiv",
  NumpadDecimal: "numdec",
  NumLock: "Numlock",
  ScrollLock: "Scrolllock",
  AudioVolumeUp: "VolumeUp",
  AudioVolumeDown: "VolumeDown",
  AudioVolumeMute: "VolumeMute",
  MediaTrackNext: "MediaNextTrack",
  MediaTrackPrevious: "MediaPreviousTrack",
};

const SPELLED_ALIKE =
  /^([!-~]|F\d+|Enter|Escape|Tab|Space|Backspace|Delete|Insert|Home|End|Page(Up|Down)|PrintScreen|Media(Stop|PlayPause))$/;

function keyName(key: string): string | undefined {
  if (/^Numpad\d$/.test(key)) return `num${key.slice(-1)}`;
  return getMember(KEY_NAMES, key) ?? (SPELLED_ALIKE.test(key) ? key : undefined);
}

/**
 * Electron says `triggeredByAccelerator` of every choice made without the mouse, also of Enter in an
 * open menu and of a screen reader's. Only the modifiers tell those from the shortcut.
 */
function isPressOf({ modifiers }: Chord, event: ClickEvent | undefined): boolean {
  if (!event?.triggeredByAccelerator) return false;
  const telling = [event.ctrlKey, event.metaKey];
  if (modifiers.includes("Alt")) telling.push(event.altKey);
  if (modifiers.includes("Shift")) telling.push(event.shiftKey);
  return telling.some((held) => held !== false);
}

const isMac = (): boolean =>
  (globalThis as { process?: { platform?: string } }).process?.platform === "darwin";

/** Gives nothing for a sequence, or for a key that Electron has no name for. */
export function acceleratorFor(shortcut: string): Accelerator | undefined {
  const [chord, next] = pressesOf(shortcut, "Mod");
  const key = chord && keyName(chord.key);
  if (!key || next) return undefined;
  // macOS binds every key that it shows. One without Command, Control or Option would be taken from text fields.
  if (isMac() && chord.modifiers.every((modifier) => modifier === "Shift")) return undefined;
  return {
    text: [...chord.modifiers.map((modifier) => MODIFIER_NAMES[modifier]), key].join("+"),
    caused: (event) => isPressOf(chord, event),
  };
}
