import { isDeepStrictEqual } from "node:util";
import { turnOf } from "../../../runtime/ground/keys/platforms.js";
import { groupBy } from "../../group-by.js";
import type { Entry } from "../contributed.js";
import type { Members } from "../json-file.js";
import {
  areRivals,
  fromEditorKeys,
  normaliseKeys,
  rivalryOf,
  SYSTEM_NAMES,
  systemKeysOf,
  SYSTEMS,
  type Rivalry,
  type System,
  type SystemKeys,
} from "../keys.js";
import { spellYield } from "../yields-to.js";
import type { Command } from "./commands.js";
import { inputFor, isInput } from "./input.js";
import { isName, entryReader, type Reading } from "./entry-reader.js";

interface Binding {
  readonly command: Command;
  readonly keys: SystemKeys;
  readonly rivalry: Rivalry;
  readonly input: Members | undefined;
  readonly when: unknown;
  readonly priority: number;
  readonly yieldsTo: string | undefined;
  readonly vscode: Members | undefined;
}

/** In the file's order, each with the least priority that lets it win over its rivals before it. */
function readBindings(reading: Reading, commands: readonly Command[]): Binding[] {
  const ranks = new Map<unknown, number>(commands.map(({ command }, index) => [command, index]));
  const rows = reading.source.keybindings.entries.map((entry) => {
    const keys = systemKeysOf(entry.members);
    return {
      entry,
      keys,
      rivalry: rivalryOf(keys),
      command: commands[ranks.get(entry.members["command"]) ?? -1],
    };
  });
  // One that starts with a dash removes a keybinding, wherever it stands.
  const isForeign = ({ members: { command } }: Entry): boolean =>
    isName(command) && !command.startsWith("-") && !ranks.has(command);

  /**
   * The `yieldsTo` of a row: the next competing keybinding of an undeclared command, numbered if the
   * row beats an earlier one of it.
   */
  function yieldOf(index: number, rivalry: Rivalry): string | undefined {
    const isRival = (other: (typeof rows)[number]): boolean => areRivals(rivalry, other.rivalry);
    const winner = rows.find((other, at) => at > index && isForeign(other.entry) && isRival(other));
    if (!winner) return undefined;
    const { command } = winner.entry.members;
    const earlier = rows
      .slice(0, rows.indexOf(winner))
      .filter(({ entry }) => entry.members["command"] === command);
    return spellYield(String(command), earlier.some(isRival) ? earlier.length + 1 : 1);
  }

  const bindings: Binding[] = [];
  for (const [index, { entry, keys, rivalry, command }] of rows.entries()) {
    if (!command) continue;
    if (!rivalry.some(Boolean)) {
      reading.lose(entry, undefined, "This keybinding has no key, so it is left out.");
      continue;
    }
    const { take, condition, rest } = entryReader(entry, "a keybinding", reading);
    for (const member of ["command", "key", ...Object.values(SYSTEMS)]) take(member);
    const { args } = entry.members;
    const input = isInput(args) && take("args") ? args : undefined;
    const when = condition("when");
    const isTriedBefore = (other: Binding): boolean =>
      ((ranks.get(command.command) ?? 0) - (ranks.get(other.command.command) ?? 0) ||
        turnOf({ when, input }) - turnOf(other)) < 0;
    const priority = bindings
      .filter((other) => areRivals(rivalry, other.rivalry))
      .reduce((least, other) => Math.max(least, other.priority + (isTriedBefore(other) ? 0 : 1)), 0);
    bindings.push({
      command,
      keys,
      rivalry,
      input,
      when,
      priority,
      yieldsTo: yieldOf(index, rivalry),
      vscode: rest(),
    });
  }
  return bindings;
}

/** Uses `Mod` where that makes one shortcut of all three, and for Command where it must be on its own. */
function spell(keys: SystemKeys, system: System): string | undefined {
  const spellings = (withMod: boolean): Set<string | undefined> =>
    new Set(SYSTEM_NAMES.map((name) => fromEditorKeys(keys[name] ?? "", withMod ? name : undefined)));
  const withMod = spellings(false).size > 1 && (system === "mac" || spellings(true).size === 1);
  return fromEditorKeys(keys[system] ?? "", withMod ? system : undefined);
}

function listOn(system: System, bindings: readonly Binding[]): unknown[] {
  return bindings.flatMap(({ keys, input, when, priority, yieldsTo, vscode }) => {
    const written = keys[system];
    if (!written) return [];
    const key = spell(keys, system);
    const more = {
      verbatim: !key || undefined,
      input,
      when,
      priority: priority || undefined,
      yieldsTo,
      vscode,
    };
    return Object.values(more).some((value) => value !== undefined)
      ? { key: key ?? normaliseKeys(written), ...more }
      : key;
  });
}

function keysOf(bindings: readonly Binding[]): unknown {
  const [windows = [], mac = [], linux = []] = SYSTEM_NAMES.map((system) => listOn(system, bindings));
  const usual = isDeepStrictEqual(windows, mac) ? windows : linux;
  const oneOrMany = (list: unknown[]): unknown => (list.length === 1 ? list[0] : list);
  const others = Object.entries({ mac, windows, linux }).filter(
    ([, list]) => !isDeepStrictEqual(list, usual),
  );
  if (others.length === 0) return oneOrMany(usual);
  const lists = usual.length > 0 ? [["default", usual] as const, ...others] : others;
  return Object.fromEntries(lists.map(([name, list]) => [name, oneOrMany(list)]));
}

/** The `input` and `keys` of each action that has keybindings. `commands` are in the manifest's order. */
export function readShortcuts(reading: Reading, commands: readonly Command[]): Map<Command, Members> {
  const byCommand = groupBy(readBindings(reading, commands), ({ command }) => command);
  return new Map(
    [...byCommand].map(([command, bindings]) => [
      command,
      {
        input: inputFor(bindings.map(({ input, vscode }) => input ?? vscode?.["args"])),
        keys: keysOf(bindings),
      },
    ]),
  );
}
