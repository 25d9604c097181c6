// Finds out whether Prettier's settings may have changed, without the cost of loading Prettier.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hashOf } from "../hash.js";
import type { OutputSettings } from "../../schema/model/model.js";

const CONFIG_FILE = /^(\.prettierrc(\.(json5?|ya?ml|toml|[cm]?[jt]s))?|prettier\.config\.[cm]?[jt]s)$/;
const PACKAGE_FILE = /^package\.(json|yaml)$/;

export interface PrettierSetup {
  /** Where to look for the config that applies. */
  readonly searchFrom: string;
  /** Every file that could hold settings. */
  readonly files: readonly string[];
  readonly fingerprint: string;
  /** The settings come from code, a shared package or plugins, so only loading them shows a change. */
  readonly dynamic: boolean;
}

interface ConfigFile {
  readonly path: string;
  readonly settings: string;
  readonly isPrettier: boolean;
}

function settingsIn(path: string, name: string): string | undefined {
  const text = readFileSync(path, "utf8");
  if (name === "package.yaml") return /^prettier:/m.test(text) ? text : undefined;
  if (name !== "package.json") return text;
  const { prettier } = JSON.parse(text.replace(/^\uFEFF/, "")) as { prettier?: unknown };
  return prettier ? JSON.stringify(prettier) : undefined;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // The output folder need not exist yet.
    return [];
  }
}

function configFilesFrom(folder: string): ConfigFile[] {
  const found = namesIn(folder).flatMap((name): ConfigFile[] => {
    if (!CONFIG_FILE.test(name) && !PACKAGE_FILE.test(name) && name !== ".editorconfig") return [];
    const path = join(folder, name);
    try {
      const settings = settingsIn(path, name);
      return settings === undefined ? [] : [{ path, settings, isPrettier: name !== ".editorconfig" }];
    } catch {
      // Prettier passes over a package.json that it cannot read, too.
      return [];
    }
  });
  return dirname(folder) === folder ? found : [...found, ...configFilesFrom(dirname(folder))];
}

function isDynamic({ path, settings, isPrettier }: ConfigFile): boolean {
  const namesAnotherConfig = !/^\s*\{|:\s|=/.test(settings) || /^prettier: *\S/m.test(settings);
  return (
    isPrettier &&
    (/[jt]s$/.test(path) || /\bplugins\b/.test(settings) || (namesAnotherConfig && !!settings.trim()))
  );
}

/** Gives nothing when the output is not to be formatted. */
export function findPrettierSetup(
  { dir, format }: Pick<OutputSettings, "dir" | "format">,
  manifest: string,
): PrettierSetup | undefined {
  if (format === false) return undefined;
  const nearOutput = configFilesFrom(dir);
  // Output that is sent outside the project keeps the project's style.
  const inProject = nearOutput.some((file) => file.isPrettier);
  const files = inProject ? nearOutput : [...nearOutput, ...configFilesFrom(dirname(manifest))];
  if (format === "auto" && !files.some((file) => file.isPrettier)) return undefined;
  return {
    searchFrom: inProject ? dir : dirname(manifest),
    files: files.map((file) => file.path),
    fingerprint: hashOf(JSON.stringify(files)),
    dynamic: files.some(isDynamic),
  };
}
