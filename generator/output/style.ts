import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { hashOf } from "../hash.js";
import type { OutputSettings } from "../../schema/model/model.js";
import { prettierSetup, type PrettierSetup } from "./prettier-config.js";
import { programSetup, type ProgramSetup } from "./program-config.js";
import { dependsOn, findSettings, type SettingsFile } from "./settings-files.js";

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

export function findFormatters({ dir, format }: Output, manifest: string): Formatters {
  if (format === false) return { prettier: undefined, program: undefined, files: [] };
  const settings = findSettings(dir, manifest);
  const configures = (owner: SettingsFile["owner"]): boolean =>
    settings.files.some((file) => file.owner === owner);
  // A config says more than a dependency does.
  const byDefault = !configures("prettier");
  const usesBiome = configures("biome") || (byDefault && dependsOn(settings, "@biomejs/biome"));
  const wantsPrettier = !byDefault || dependsOn(settings, "prettier");
  const owner = usesBiome ? "biome" : configures("deno") && !wantsPrettier ? "deno" : undefined;
  const program = owner && programSetup(owner, settings);
  return {
    prettier: wantsPrettier || (format === true && !program) ? prettierSetup(settings) : undefined,
    program,
    files: [...new Set(settings.files.map((file) => file.path)), ...(program?.shared ?? [])],
  };
}

async function loadedFingerprint(prettier: PrettierSetup, paths: readonly string[]): Promise<string> {
  const { startThread } = await import("./thread.js");
  const thread = startThread();
  // Settings that cannot be loaded are reported when a file is formatted, which an empty answer forces.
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
