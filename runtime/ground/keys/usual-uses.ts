// What keys do before an app takes them. The build's advice and a sheet of shortcuts go by the same lists.

import type { KeyPlatform } from "../manifest/binding.js";
import { spellShortcut, type Chord } from "./chords.js";
import { isApple } from "./platforms.js";

/** What opens our palette, unless its options name other keys. */
export const PALETTE_KEY = "Mod+K";

// Moving, selecting, deleting, the clipboard and undoing. Formatting is left out: an app binds Mod+B for its fields.
const PC_EDITING = /^Ctrl\+((Shift\+)?(Arrow.*|Home|End|Backspace|Delete|[VZ])|[ACXY]|Insert)$/;
const APPLE_EDITING =
  /^((Alt\+(Shift\+)?|(Shift\+)?Meta\+)(Arrow.*|Backspace|Delete)|Meta\+[ACVXZ]|Shift\+Meta\+[VZ])$/;

// Opening, closing and switching tabs and windows. The system has most presses with the Windows key.
const PC_RESERVED = /^(Ctrl\+(Shift\+)?([NTWQ]|Tab|PageUp|PageDown|F4)|Alt\+(F4|(Shift\+)?Tab)|.*Meta\+.+)$/;
const APPLE_RESERVED =
  /^((Shift\+)?Meta\+([NTWQ`]|Tab)|Meta\+([HM]|Space)|Ctrl\+(Shift\+)?Tab|Alt\+Meta\+Arrow(Left|Right))$/;

// The address, finding, printing, reloading, zooming, the history, a tab by its number, and moving the focus.
const PC_BROWSING = /^(Ctrl\+([FLPR\d=+-]|Shift\+R)|Alt\+Arrow(Left|Right)|F(5|6|11|12)|(Shift\+)?Tab)$/;
const APPLE_BROWSING = /^(Meta\+[FLPR\d=+[\]-]|Shift\+Meta\+R|(Shift\+)?Tab)$/;

const testFor =
  (onPc: RegExp, onApple: RegExp) =>
  (press: Chord, platform: KeyPlatform): boolean =>
    (isApple(platform) ? onApple : onPc).test(spellShortcut([press]));

/** Whether text fields edit with a press that has Ctrl, Alt or Meta. */
export const isEditing = /* @__PURE__ */ testFor(PC_EDITING, APPLE_EDITING);

/** Whether the system, or a common browser, acts on a press whatever the page does. */
export const isReserved = /* @__PURE__ */ testFor(PC_RESERVED, APPLE_RESERVED);

/** Whether browsers have a use for a press, which a page can take from them. */
export const isBrowsing = /* @__PURE__ */ testFor(PC_BROWSING, APPLE_BROWSING);
