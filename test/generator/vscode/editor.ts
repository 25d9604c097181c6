// What a package.json means to VS Code, by its own parsers.

import { KeybindingParser } from "@codingame/monaco-vscode-api/vscode/vs/base/common/keybindingParser";
import { ContextKeyExpr } from "@codingame/monaco-vscode-api/vscode/vs/platform/contextkey/common/contextkey";
import { expect } from "vitest";
import { createProject } from "../../support/project.js";

export const meaningOf = (when: string | undefined) => ContextKeyExpr.deserialize(when)?.serialize();

export const holds = (when: string | undefined, context: Record<string, unknown>) =>
  ContextKeyExpr.deserialize(when)?.evaluate({ getValue: (key: string): any => context[key] }) ?? true;

const listOf = (value: any): any[] => [value ?? []].flat();

const sorted = (entries: object[]) => entries.map((entry) => JSON.stringify(entry, inOrder)).sort();

const inOrder = (_: string, value: any) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** For each shortcut of a system, the keybindings that its first presses can run, the weakest first. */
function keysOn(system: string, keybindings: any[]) {
  const bound = keybindings.flatMap((binding) => {
    const { key, mac: _mac, win: _win, linux: _linux, when, ...rest } = binding;
    const chords = KeybindingParser.parseKeybinding(binding[system] || key)?.chords;
    const presses = chords?.map((chord) => `${chord.getHashCode()} `).join("");
    return presses ? { ...rest, presses, when: meaningOf(when) } : [];
  });
  const [removals, rules] = [true, false].map((wanted) =>
    bound.filter(({ command }) => command.startsWith("-") === wanted),
  );
  const rivals = Object.fromEntries(
    rules!.map(({ presses }) => [presses, rules!.filter((rule) => presses.startsWith(rule.presses))]),
  );
  return { removals: sorted(removals!), rivals };
}

function itemOf({ title: _title, shortTitle: _short, category: _category, when, group = "", ...rest }: any) {
  const at = group.lastIndexOf("@");
  const place = at > 0 ? [group.slice(0, at), Number(group.slice(at + 1)) || 0] : [group, 0];
  return { ...rest, when: meaningOf(when), place };
}

export function editorView({ contributes: { commands, keybindings, submenus, menus = {} } }: any) {
  const items = Object.entries(menus).map(
    ([name, list]) => [name, sorted(listOf(list).map(itemOf))] as const,
  );
  return {
    commands: new Map(
      listOf(commands).map((entry) => [entry.command, { ...entry, enablement: meaningOf(entry.enablement) }]),
    ),
    submenus: new Map(
      listOf(submenus)
        .reverse()
        .map((entry) => [entry.id, entry]),
    ),
    keys: ["win", "mac", "linux"].map((system) => keysOn(system, listOf(keybindings))),
    menus: new Map(items.filter(([, list]) => list.length > 0)),
  };
}

/** The package without the entries that a manifest would own. */
export function emptied({ contributes, ...rest }: any) {
  const commands = new Set(listOf(contributes.commands).map(({ command }) => command));
  const submenus = new Set(listOf(contributes.submenus).map(({ id }) => id));
  const foreign = (list: any) =>
    listOf(list).filter(({ command, submenu }) => !commands.has(command) && !submenus.has(submenu));
  const menus = Object.fromEntries(
    Object.entries(contributes.menus ?? {}).map(([name, list]) => [name, foreign(list)]),
  );
  return {
    ...rest,
    contributes: {
      ...contributes,
      commands: [],
      submenus: [],
      keybindings: foreign(contributes.keybindings),
      menus,
    },
  };
}

export async function importInto(files: Record<string, string>) {
  const project = createProject(files);
  const { status, stdout } = await project.run(["import", "package.json", "--format", "json"]);
  const { diagnostics } = JSON.parse(stdout) as {
    diagnostics: { line: number; code: string; severity: string; message: string }[];
  };
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(status).toBe(0);
  return { project, diagnostics };
}

/** Empties the owned entries and builds, and gives what the package then is. */
export async function rebuild(project: ReturnType<typeof createProject>) {
  project.write({
    "package.json": JSON.stringify(emptied(JSON.parse(project.read("package.json"))), null, 2),
  });
  expect((await project.build()).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return JSON.parse(project.read("package.json"));
}
