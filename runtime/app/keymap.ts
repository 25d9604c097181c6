export type Keymap = never;

export function keymapOf(): Keymap {
  throw new Error("Not built yet");
}
