import { dirname } from "node:path";
import { findUpwards, jsonOf } from "./files.js";

export const DENO_CONFIGS = ["deno.json", "deno.jsonc"];

/** The package that a folder belongs to. Deno's may have no package.json. */
export interface Package {
  readonly folder: string;
  /** What its package.json holds. */
  readonly json: Readonly<Record<string, unknown>>;
  readonly isModule: boolean;
  readonly dependsOn: (name: string) => boolean;
}

export function findPackage(from: string): Package {
  const folder = dirname(findUpwards(from, "package.json", ...DENO_CONFIGS) ?? `${from}/package.json`);
  const json = jsonOf(`${folder}/package.json`);
  const lists = [json["dependencies"], json["devDependencies"], json["peerDependencies"]];
  return {
    folder,
    json,
    isModule: json["type"] === "module",
    dependsOn: (name) => lists.some((list) => Object.hasOwn(Object(list) as object, name)),
  };
}
