import { createWebpackPlugin } from "unplugin";
import { hookInto } from "./webpack-hooks.js";
import { NAME } from "./messages.js";
import type { ActionsGenOptions, CompilerPlugin } from "./types.js";

export type { ActionsGenOptions };

/** Generates the bindings before webpack builds, and in watch mode whenever the manifest changes. */
export function actionsGen(options: ActionsGenOptions = {}): CompilerPlugin {
  return createWebpackPlugin(() => ({ name: NAME, webpack: (compiler) => hookInto(compiler, options) }))();
}

export default actionsGen;
