// Finds the formatters' settings, without the cost of loading a formatter.

import { dirname, join } from "node:path";
import { ancestry, jsonOf, namesIn, textOf } from "../project/files.js";

const OWNERS = {
  prettier: /^(\.prettierrc(\.(json5?|ya?ml|toml|[cm]?[jt]s))?|prettier\.config\.[cm]?[jt]s)$/,
  biome: /^\.?biome\.jsonc?$/,
  deno: /^deno\.jsonc?$/,
  editor: /^\.editorconfig$/,
} as const;

export interface SettingsFile {
  readonly path: string;
  /** `packages` stands for the formatters and plugins that a package.json depends on. */
  readonly owner: keyof typeof OWNERS | "packages";
  readonly settings: string;
}

function packageSettings(path: string): SettingsFile[] {
  const { prettier, dependencies, devDependencies } = jsonOf(path);
  const packages = [dependencies, devDependencies]
    .flatMap((list) => Object.entries(Object(list) as object))
    .filter(([name]) => /prettier|biome/.test(name));
  return [
    ...(prettier ? [{ path, owner: "prettier", settings: JSON.stringify(prettier) } as const] : []),
    ...(packages.length > 0
      ? [{ path, owner: "packages", settings: JSON.stringify(packages) } as const]
      : []),
  ];
}

function settingsIn(folder: string, name: string): SettingsFile[] {
  const path = join(folder, name);
  if (name === "package.json") return packageSettings(path);
  if (name === "package.yaml")
    return /^prettier:/m.test(textOf(path)) ? [{ path, owner: "prettier", settings: textOf(path) }] : [];
  const owner = (Object.keys(OWNERS) as (keyof typeof OWNERS)[]).find((key) => OWNERS[key].test(name));
  return owner ? [{ path, owner, settings: textOf(path) }] : [];
}

const settingsFrom = (start: string): SettingsFile[] =>
  ancestry(start).flatMap((folder) => namesIn(folder).flatMap((name) => settingsIn(folder, name)));

/** The settings that bear on an output folder. */
export interface Settings {
  /** Where to look for the config that applies, and for the formatter itself. */
  readonly searchFrom: string;
  /** The nearest first. */
  readonly files: readonly SettingsFile[];
}

export function findSettings(dir: string, manifest: string): Settings {
  const files = settingsFrom(dir);
  if (files.some(({ owner }) => owner !== "editor" && owner !== "packages"))
    return { searchFrom: dir, files };
  // Output that is sent outside the project keeps the project's style.
  const searchFrom = dirname(manifest);
  return { searchFrom, files: [...files, ...settingsFrom(searchFrom)] };
}

export const dependsOn = ({ files }: Settings, name: string): boolean =>
  files.some(({ owner, settings }) => owner === "packages" && settings.includes(`["${name}",`));
