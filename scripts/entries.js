// The package's entries, as package.json declares them. Paths start from the checkout.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const PACKAGE = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

const entries = Object.entries(PACKAGE.exports)
  .filter(([name]) => !name.endsWith(".json"))
  .map(([name, target]) => ({ name, esm: target.import, cjs: target.default }));

export const RUNTIME_ENTRIES = entries.filter(({ esm }) => esm.startsWith("./dist/runtime/"));
export const GENERATOR_ENTRIES = entries.filter(({ esm }) => esm.startsWith("./dist/generator/"));

export const declarationsOf = (file) => file.replace(/\.js$/, ".d.ts");

/** How one file names another in an import. */
export function specifier(from, to) {
  return posix.relative(posix.dirname(from), to).replace(/^(?!\.\.\/)/, "./");
}

export function write(path, text) {
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(path, `${text}\n`);
}

export const writeJson = (path, value) => write(path, JSON.stringify(value, null, 2));
