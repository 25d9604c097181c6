// A shortcut's `yieldsTo`: a command, or `command@2` for its keybindings in package.json from the second on.

import type { Members } from "./json-file.js";

const NUMBERED = /^([^]+)@([1-9]\d*)$/;

/** `from` counts from 1. */
export const spellYield = (command: string, from: number): string =>
  from > 1 || NUMBERED.test(command) ? `${command}@${from}` : command;

/** The keybindings that are meant. If some have since been removed, the last is still among them. */
export function yieldedTo(text: string, keybindings: readonly Members[]): Members[] {
  const [, command = text, from = 1] = NUMBERED.exec(text) ?? [];
  const all = keybindings.filter((members) => members["command"] === command);
  return all.slice(Math.min(Number(from), all.length) - 1);
}
