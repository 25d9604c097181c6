import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Prettier from "prettier";
import { locate } from "../project/files.js";
import type { PrettierSetup } from "./prettier-config.js";

/** What versions 2 and 3 share. Version 2 answers at once where 3 gives a promise. */
type Api = Pick<typeof Prettier, "clearConfigCache" | "format" | "resolveConfig" | "resolveConfigFile">;

let cachedFor: string | undefined;

async function load({ installed }: PrettierSetup): Promise<Api> {
  return installed ? (createRequire(import.meta.url)(installed.folder) as Api) : import("prettier");
}

export async function optionsFor(path: string, setup: PrettierSetup): Promise<Prettier.Options> {
  const { clearConfigCache, resolveConfig, resolveConfigFile } = await load(setup);
  if (cachedFor !== setup.fingerprint) await clearConfigCache();
  cachedFor = setup.fingerprint;
  const config = await resolveConfigFile(join(setup.searchFrom, "index.ts"));
  const options = (await resolveConfig(path, { editorconfig: true, ...(config && { config }) })) ?? {};
  // Prettier looks for a plugin from the working folder, which must not change the output.
  const plugins = (options.plugins ?? []).map((plugin) =>
    typeof plugin === "string" && config ? (locate(plugin, dirname(config)) ?? plugin) : plugin,
  );
  if (!path.endsWith(".ts")) return { ...options, plugins, filepath: path };
  // In our version babel-ts prints the same and is quicker, but plugins hook into the parser that they expect.
  const parser = plugins.length > 0 || setup.installed ? "typescript" : "babel-ts";
  return { ...options, plugins, filepath: path, parser };
}

export async function formatFile(text: string, path: string, setup: PrettierSetup): Promise<string> {
  return (await load(setup)).format(text, await optionsFor(path, setup));
}
