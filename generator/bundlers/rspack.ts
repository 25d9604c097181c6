import { createRspackPlugin } from "unplugin";
import { hookInto } from "./webpack-hooks.js";
import { NAME } from "./messages.js";
import type { ActionsGenOptions, CompilerPlugin } from "./types.js";

export type { ActionsGenOptions };

/** Generates the bindings before rspack builds, and in watch mode whenever the manifest changes. */
export function actionsGen(options: ActionsGenOptions = {}): CompilerPlugin {
  return createRspackPlugin(() => ({ name: NAME, rspack: (compiler) => hookInto(compiler, options) }))();
}

export default actionsGen;
