import { keyListsFor, turnOf } from "../../../runtime/ground/keys/platforms.js";
import type { Action, Shortcut } from "../../../schema/model/model.js";
import { canonical } from "../../canonical.js";
import { quote, type Report } from "../../diagnostics/problem.js";
import type { Members } from "../json-file.js";
import {
  keyMembersOf,
  normaliseKeys,
  SYSTEM_NAMES,
  toEditorKeys,
  type System,
  type SystemKeys,
} from "../keys.js";
import { not, truthy } from "../when/clause.js";
import { entryOf } from "./entry.js";
import { whenOf, type Guards } from "./guards.js";

/** Unlike `textInputFocus`, this key also covers the search box, the palette and the terminal. */
const NOT_TYPING = not(truthy("inputFocus"));

const ALWAYS_REPEATS =
  'VS Code repeats every key that is held down. Remove "repeat: false", or give the action "whileRunning: skip" to drop calls while one runs.';

export interface Keybinding {
  readonly members: Members;
  readonly priority: number;
  readonly yieldsTo: string | undefined;
}

function shortcutsOn({ shortcuts, keyPlatforms, vscode }: Action, system: System): Shortcut[] {
  const list = keyListsFor(system).find((name) => keyPlatforms.includes(name));
  return [...shortcuts, ...vscode.shortcuts]
    .filter(({ platform }) => platform === list)
    .sort((a, b) => turnOf(a) - turnOf(b) || a.place.start - b.place.start);
}

function spell(action: Action, shortcut: Shortcut, system: System, report: Report): string | undefined {
  if (action.vscode.shortcuts.includes(shortcut)) return normaliseKeys(shortcut.text);
  const keys = toEditorKeys(shortcut.text, system);
  if (typeof keys === "string") return keys;
  const message = `VS Code has no key ${quote(keys.unknown)}. Name its place on the keyboard instead, as in { key: "ctrl+[Semicolon]", verbatim: true }.`;
  report("not-in-vscode", shortcut.place, message);
  return undefined;
}

/** One keybinding serves every system that has a shortcut alike in all but its keys, if each keeps its order. */
function keybindingsOf(action: Action, guards: Guards, report: Report): Keybinding[] {
  const rows: {
    readonly shortcut: Shortcut;
    readonly rest: string | undefined;
    readonly keys: SystemKeys;
  }[] = [];
  for (const system of SYSTEM_NAMES) {
    let next = 0;
    for (const shortcut of shortcutsOn(action, system)) {
      const { when, input, priority, whileTyping, repeat, vscode, place } = shortcut;
      if (repeat === false) report("not-in-vscode", place, ALWAYS_REPEATS);
      const rest = canonical([when?.text, input, priority, whileTyping === false, vscode]);
      const keys = spell(action, shortcut, system, report);
      const fits = (row: (typeof rows)[number], index: number): boolean => index >= next && row.rest === rest;
      const same = rows.findIndex((row, index) => fits(row, index) && row.shortcut.text === shortcut.text);
      let at = same >= 0 ? same : rows.findIndex(fits);
      if (at < 0) rows.splice((at = next), 0, { shortcut, rest, keys: {} });
      Object.assign(rows[at]?.keys ?? {}, { [system]: keys });
      next = at + 1;
    }
  }
  return rows.map(({ shortcut: { when, input, priority, whileTyping, vscode }, keys }) => {
    // VS Code adds the command's enablement by itself.
    const generated = {
      command: action.vscode.command,
      ...keyMembersOf(keys),
      when: whenOf(
        ...guards.gate(action),
        ...guards.written(when),
        ...(whileTyping === false ? [NOT_TYPING] : []),
      ),
      args: input,
    };
    return { members: entryOf(generated, vscode.members), priority, yieldsTo: vscode.yieldsTo };
  });
}

/** Winning shortcuts come first here. VS Code lets the last win, so merging into package.json reorders those that compete. */
export function keybindings(actions: readonly Action[], guards: Guards, report: Report): Keybinding[] {
  return actions
    .flatMap((action) => keybindingsOf(action, guards, report))
    .sort((a, b) => b.priority - a.priority);
}
