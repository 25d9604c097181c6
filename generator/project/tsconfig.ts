import { dirname, join, resolve } from "node:path";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import { loadPackage } from "../packages.js";
import { findUpwards, jsonOf } from "./files.js";
import type { Package } from "./package.js";

export interface Tsconfig {
  readonly path: string;
  readonly options: TsConfigJson.CompilerOptions;
  /** The `include` patterns, as absolute paths. */
  readonly include: readonly string[];
  readonly compiles: (file: string) => boolean;
}

/** Few builds need it. */
const library = (): typeof import("get-tsconfig") => loadPackage("get-tsconfig");

function parse(path: string): TsConfigResult {
  try {
    return { path, config: library().parseTsconfig(path) };
  } catch {
    // What it extends may not be installed yet.
    const { compilerOptions } = jsonOf(path);
    return { path, config: { compilerOptions: Object(compilerOptions) as TsConfigJson.CompilerOptions } };
  }
}

function describe({ path, config }: TsConfigResult): Tsconfig {
  return {
    path,
    options: config.compilerOptions ?? {},
    include: (config.include ?? []).map((pattern) => resolve(dirname(path), pattern)),
    compiles: (file) => !!library().createFilesMatcher({ path, config })(file),
  };
}

/**
 * The config for code in a folder. One that only refers to others, as Vite's templates have, stands for the one of
 * them that compiles `file`, or else the first.
 */
export function findTsconfig(folder: string, file: string): Tsconfig | undefined {
  const path = findUpwards(folder, "tsconfig.json");
  if (path === undefined) return undefined;
  const nearest = parse(path);
  const own = describe(nearest);
  if (own.include.length > 0 || own.compiles(file)) return own;
  const referred = (nearest.config.references ?? []).map((reference) => {
    const target = resolve(dirname(path), reference.path);
    return describe(parse(target.endsWith(".json") ? target : join(target, "tsconfig.json")));
  });
  return referred.find((config) => config.compiles(file)) ?? referred[0] ?? own;
}

/** Whether package.json's `type` decides between ES modules and CommonJS. */
export function followsNode(options: Tsconfig["options"]): boolean {
  return /^node(\d\d|next)$/i.test(options.module ?? "");
}

export function emitsCommonJs(options: Tsconfig["options"], { isModule }: Package): boolean {
  return followsNode(options) ? !isModule : /^commonjs$/i.test(options.module ?? "");
}
