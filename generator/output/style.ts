import { randomUUID } from "node:crypto";
import { dirname, join } from "node:path";
import { hashOf } from "../hash.js";
import type { OutputSettings } from "../../schema/model/model.js";
import { ancestry } from "../project/files.js";
import { prettierSetup, type PrettierSetup } from "./prettier-config.js";
import { programSetup, type ProgramSetup } from "./formatter-program-config.js";
import { dependsOn, findSettings, type Settings, type SettingsFile } from "./settings-files.js";

/** Prettier goes first. Biome's own settings then say whether it formats too, or only sorts imports. */
export interface Formatters {
  readonly prettier: PrettierSetup | undefined;
  readonly program: ProgramSetup | undefined;
  /** Every file that holds their settings. */
  readonly files: readonly string[];
}

export interface Style extends Formatters {
  /** Equal only when the same text would be formatted the same way. */
  readonly fingerprint: string;
}

type Output = Pick<OutputSettings, "dir" | "format">;

const configures = ({ files }: Settings, owner: SettingsFile["owner"]): boolean =>
  files.some((file) => file.owner === owner);

const usesPrettier = (settings: Settings): boolean =>
  configures(settings, "prettier") || dependsOn(settings, "prettier");

/** A dependency on Biome without its config counts only if Prettier has no config either. */
const usesBiome = (settings: Settings): boolean =>
  configures(settings, "biome") ||
  (!configures(settings, "prettier") && dependsOn(settings, "@biomejs/biome"));

/** Every Deno project has its formatter, so it counts only where no other is set up as near to the output. */
function usesDeno(settings: Settings): boolean {
  const config = settings.files.find((file) => file.owner === "deno");
  if (!config) return false;
  const above = ancestry(dirname(config.path)).slice(1);
  const near = { ...settings, files: settings.files.filter(({ path }) => !above.includes(dirname(path))) };
  return !usesPrettier(near) && !usesBiome(near);
}

export function findFormatters({ dir, format }: Output, manifest: string): Formatters {
  if (format === false) return { prettier: undefined, program: undefined, files: [] };
  const settings = findSettings(dir, manifest);
  const deno = usesDeno(settings) ? programSetup("deno", settings) : undefined;
  const program = deno ?? (usesBiome(settings) ? programSetup("biome", settings) : undefined);
  const wantsPrettier = !deno && usesPrettier(settings);
  return {
    prettier: wantsPrettier || (format === true && !program) ? prettierSetup(settings) : undefined,
    program,
    files: [...new Set(settings.files.map((file) => file.path)), ...(program?.shared ?? [])],
  };
}

async function loadedFingerprint(prettier: PrettierSetup, paths: readonly string[]): Promise<string> {
  const { startThread } = await import("./thread.js");
  const thread = startThread();
  // If the settings cannot be loaded, the empty answer makes the build format a file, which reports the cause.
  const settings = await thread.describeSettings(paths, prettier).catch(() => "");
  thread.close();
  return settings ? hashOf(settings) : randomUUID();
}

export async function findStyle(
  output: Output,
  manifest: string,
  fileNames: readonly string[],
): Promise<Style> {
  const formatters = findFormatters(output, manifest);
  const { prettier, program } = formatters;
  const paths = fileNames.map((name) => join(output.dir, name));
  const loaded = prettier?.dynamic && (await loadedFingerprint(prettier, paths));
  return { ...formatters, fingerprint: [prettier?.fingerprint, loaded, program?.fingerprint].join() };
}
