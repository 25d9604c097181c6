import { statSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { hashOf } from "../hash.js";
import { jsonOf, locate, textOf } from "../project/files.js";
import { isFile } from "../read/is-file.js";
import type { Settings, SettingsFile } from "./settings-files.js";

/** A formatter that runs as a program of its own. */
export interface ProgramSetup {
  readonly name: "Biome" | "Deno";
  readonly command: readonly [program: string, ...args: string[]];
  /** Where it finds its config. */
  readonly cwd: string;
  /** The configs that its own extend. */
  readonly shared: readonly string[];
  readonly fingerprint: string;
}

interface Installed {
  readonly command: ProgramSetup["command"];
  readonly version: unknown;
}

const UNDER_DENO = "deno" in process.versions;

function fromPackage(name: string, script: string, folder: string): Installed | undefined {
  const path = locate(`${name}/package.json`, folder);
  if (path === undefined) return undefined;
  const args = [...(UNDER_DENO ? ["run", "-A"] : []), join(dirname(path), script)];
  return { command: [process.execPath, ...args], version: jsonOf(path)["version"] };
}

const executable = (path: string): Installed => ({ command: [path], version: statSync(path).mtimeMs });

function fromPath(name: string): Installed | undefined {
  const folders = (process.env["PATH"] ?? "").split(delimiter).filter(Boolean);
  const path = folders
    .map((folder) => resolve(folder, process.platform === "win32" ? `${name}.exe` : name))
    .find(isFile);
  return path === undefined ? undefined : executable(path);
}

/** Biome follows `extends` one step only. */
function extendedBy({ path, settings }: SettingsFile): string[] {
  const [, list = ""] = /"extends"\s*:\s*(\[[^\]]*\]|"[^"]*")/.exec(settings) ?? [];
  return [...list.matchAll(/"([^"]+)"/g)].flatMap(([, name = ""]) => {
    const beside = resolve(dirname(path), name);
    return isFile(beside) ? beside : (locate(name, dirname(path)) ?? []);
  });
}

/** Gives nothing if the program is not installed. */
export function programSetup(
  owner: "biome" | "deno",
  { searchFrom, files }: Settings,
): ProgramSetup | undefined {
  const installed =
    owner === "biome"
      ? (fromPackage("@biomejs/biome", "bin/biome", searchFrom) ?? fromPath("biome"))
      : UNDER_DENO
        ? executable(process.execPath)
        : (fromPackage("deno", "bin.cjs", searchFrom) ?? fromPath("deno"));
  const configs = files.filter((file) => file.owner === owner);
  const home = configs[0] ?? files.find((file) => file.owner === "packages");
  if (!installed || !home) return undefined;
  const shared = configs.flatMap(extendedBy);
  return {
    name: owner === "biome" ? "Biome" : "Deno",
    command: installed.command,
    cwd: dirname(home.path),
    shared,
    fingerprint: hashOf(JSON.stringify([installed, files, shared.map(textOf)])),
  };
}
