import { basename, dirname } from "node:path";
import { hashOf } from "../hash.js";
import { versionOf } from "../installation.js";
import { jsonOf, locate } from "../project/files.js";
import type { Settings, SettingsFile } from "./settings-files.js";

export interface PrettierSetup {
  /** Where to look for the config that applies. */
  readonly searchFrom: string;
  /** The project's Prettier, unless it has none or has the same version as ours. */
  readonly installed: { readonly folder: string; readonly version: string } | undefined;
  readonly fingerprint: string;
  /** The settings come from code, a shared package or plugins, so only loading them shows a change. */
  readonly dynamic: boolean;
}

/** What may come before the first setting in JSON5, YAML or TOML. */
const PREAMBLE = /^(?:\s|#.*|\/\/.*|\/\*[^]*?\*\/|---)*/;
const STARTS_A_MAP = /^(?:$|[{[]|["']?[\w$]+["']?\s*(?::\s|=))/;

/** Whatever is not plainly a map of settings is taken to name another config. */
function isDynamic({ path, owner, settings }: SettingsFile): boolean {
  if (owner !== "prettier") return false;
  if (/[jt]s$/.test(path) || basename(path) === "package.yaml" || /\bplugins\b/.test(settings)) return true;
  return !STARTS_A_MAP.test(settings.replace(PREAMBLE, ""));
}

function findInstalled(searchFrom: string): PrettierSetup["installed"] {
  const path = locate("prettier/package.json", searchFrom);
  if (path === undefined) return undefined;
  const version = String(jsonOf(path)["version"]);
  // Before 2, it cannot read `import type`.
  return version !== versionOf("prettier") && parseInt(version) >= 2
    ? { folder: dirname(path), version }
    : undefined;
}

export function prettierSetup({ searchFrom, files }: Settings): PrettierSetup {
  const installed = findInstalled(searchFrom);
  return {
    searchFrom,
    installed,
    fingerprint: hashOf(JSON.stringify([files, installed])),
    dynamic: files.some(isDynamic),
  };
}
