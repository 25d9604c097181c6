// An extension's package.json as the sections of a manifest.

import type { Scalar } from "yaml";
import { byCodeUnits, moduleNameOf } from "../../../schema/model/names.js";
import type { Problem } from "../../diagnostics/problem.js";
import { namesIn, type Contributed } from "../contributed.js";
import { membersOf, type Members } from "../json-file.js";
import type { Texts } from "../texts.js";
import { readCommands, type Command } from "./commands.js";
import { createContextKeys } from "./context.js";
import { commandsIn, featuresOf, type Feature } from "./features.js";
import { readMenus, readSubmenus } from "./menus.js";
import { createLosses, isName } from "./entry-reader.js";
import { readShortcuts } from "./shortcuts.js";
import { printYaml } from "./yaml.js";

/** Past any of these, the manifest is spread over files. The counts spare printing one that is plainly large. */
const MOST_LINES = 500;
const MOST_COMMANDS = 150;
const MOST_ITEMS = 400;

/** Lines are counted at one width, so that a project's formatter does not decide how many files it gets. */
const WIDTH = 100;

export interface Imported {
  readonly name: string | undefined;
  readonly isLarge: boolean;
  readonly context: ReadonlyMap<Scalar, object>;
  readonly features: ReadonlyMap<string, object>;
  readonly menus: ReadonlyMap<string, readonly unknown[]>;
  readonly submenus: ReadonlyMap<string, unknown>;
  readonly commands: number;
  /** The keybindings and menu items for commands and submenus that the file does not declare. */
  readonly foreign: number;
  readonly problems: readonly Problem[];
}

export const fileOfFeature = (key: string): string => `${moduleNameOf(key)}.yaml`;

function featureValue({ id, actions, features }: Feature, shortcuts: ReadonlyMap<Command, Members>): object {
  const values = actions.map(({ key, command }) => {
    const { vscode, ...keys } = command.keys;
    const names = {
      id: command.id === `${id}.${key}` ? undefined : command.id,
      command: command.command === command.id ? undefined : command.command,
    };
    return [key, { ...names, ...keys, ...shortcuts.get(command), vscode }] as const;
  });
  return {
    actions: values.length > 0 ? new Map(values) : undefined,
    features:
      features.length > 0
        ? new Map(features.map((inner) => [inner.key, featureValue(inner, shortcuts)]))
        : undefined,
  };
}

function readManifest(source: Contributed, texts: Texts, isLong: boolean): Imported {
  const written: unknown = membersOf(source.root).get("name")?.value;
  const name = isName(written) ? written : undefined;
  const ids = namesIn(source.commands.entries, "command");
  const prefixes = new Set([name ?? "", ...[...ids].map((id) => String(id).split(".", 1).join(""))]);
  const { lose, problems } = createLosses(source);
  const reading = { source, texts, lose, context: createContextKeys(prefixes) };

  const [commands, submenus] = [readCommands(reading), readSubmenus(reading)];
  const menus = readMenus(reading, commands, submenus);
  const isLarge = isLong || commands.size > MOST_COMMANDS || [...menus.values()].flat().length > MOST_ITEMS;
  const features = featuresOf(commands.values(), name ?? "commands");
  // Included files are read in the order of their names, which decides whose shortcut is tried first.
  if (isLarge) features.sort((a, b) => byCodeUnits(fileOfFeature(a.key), fileOfFeature(b.key)));
  const shortcuts = readShortcuts(reading, features.flatMap(commandsIn));

  const declared = namesIn(source.submenus.entries, "id");
  const entries = [source.keybindings, ...source.menus.values()].flatMap((list) => list.entries);
  return {
    name,
    isLarge,
    context: reading.context.declare(),
    features: new Map(
      features.map((feature) => [feature.key, { late: true, ...featureValue(feature, shortcuts) }]),
    ),
    menus,
    submenus: new Map([...submenus].map(([id, { value }]) => [id, value])),
    commands: commands.size,
    foreign: entries.filter(
      ({ members }) => !ids.has(members["command"]) && !declared.has(members["submenu"]),
    ).length,
    problems: problems(),
  };
}

export function importManifest(source: Contributed, texts: Texts): Imported {
  const imported = readManifest(source, texts, false);
  if (imported.isLarge) return imported;
  const { context, features, submenus, menus } = imported;
  const lines = printYaml({ context, features, submenus, menus }, "", WIDTH).split("\n");
  // Files give the features another order, on which the shortcuts' priorities depend.
  return lines.length > MOST_LINES ? readManifest(source, texts, true) : imported;
}
