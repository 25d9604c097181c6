import { createRequire } from "node:module";
import { join } from "node:path";
import { clearConfigCache, format, resolveConfig, resolveConfigFile, type Options } from "prettier";
import type { PrettierSetup } from "./prettier-config.js";

let cachedFor: string | undefined;

/** Prettier looks for a plugin from the working folder, which must not change the output. */
function locatePlugin(name: string, config: string): string {
  try {
    return createRequire(config).resolve(name);
  } catch {
    return name;
  }
}

export async function optionsFor(path: string, setup: PrettierSetup): Promise<Options> {
  if (cachedFor !== setup.fingerprint) await clearConfigCache();
  cachedFor = setup.fingerprint;
  const config = await resolveConfigFile(join(setup.searchFrom, "index.ts"));
  const options = (await resolveConfig(path, { editorconfig: true, ...(config && { config }) })) ?? {};
  const plugins = (options.plugins ?? []).map((plugin) =>
    typeof plugin === "string" && config ? locatePlugin(plugin, config) : plugin,
  );
  // babel-ts prints the same and is quicker, but plugins hook into the parser that they expect.
  return { ...options, plugins, filepath: path, parser: plugins.length > 0 ? "typescript" : "babel-ts" };
}

export async function formatModule(text: string, path: string, setup: PrettierSetup): Promise<string> {
  return format(text, await optionsFor(path, setup));
}
