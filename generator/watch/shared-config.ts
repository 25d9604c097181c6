import { basename, dirname } from "node:path";
import { jsonOf, locate, textOf } from "../project/files.js";

const DATA_CONFIG = /^\.prettierrc(\.(json5?|ya?ml))?$/;
const COMMENT_LINES = /^\s*(#|\/\/|---).*/gm;
const ONE_NAME = /^\s*(["']?)([^\s"'{}]+)\1\s*$/;

function nameIn(path: string): unknown {
  if (basename(path) === "package.json") return jsonOf(path)["prettier"];
  return DATA_CONFIG.test(basename(path)) && ONE_NAME.exec(textOf(path).replace(COMMENT_LINES, ""))?.[2];
}

/** The file or package that a Prettier config names in place of settings. What code imports cannot be known. */
export function sharedConfigOf(path: string): string | undefined {
  const name = nameIn(path);
  return typeof name === "string" ? locate(name, dirname(path)) : undefined;
}
