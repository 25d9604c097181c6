import type { Feature, Model } from "../schema/model/model.js";
import { moduleNameOf } from "../schema/model/names.js";

export const INDEX_MODULE = "index";

/** It cannot clash with a feature's module, since no feature's key starts with `_`. */
export const MENUS_MODULE = "_menus";

export const moduleOf = (top: Feature): string => moduleNameOf(top.key);

export const fileNameOf = (module: string): string => `${module}.ts`;

/** The files of a manifest's output, without the work of making them. */
export function fileNamesOf({ features, menus }: Model): string[] {
  return [...features.map(moduleOf), ...(menus.size > 0 ? [MENUS_MODULE] : []), INDEX_MODULE].map(fileNameOf);
}
