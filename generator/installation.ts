// The generator ships bundled into folders as deep as this one, so only here may a path start from a module's URL.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { ValidateFunction } from "ajv";

export const THREAD_ENTRY: URL = new URL("../command/task-thread.js", import.meta.url);

/** Our own version, or a dependency's. */
export function versionOf(name = "../.."): string {
  return (createRequire(import.meta.url)(`${name}/package.json`) as { version: string }).version;
}

/** The hash of our code, since installs from git share one version number. */
export function buildId(): string {
  return readFileSync(new URL("../build-id", import.meta.url), "utf8");
}

export function schemaText(): string {
  return readFileSync(new URL("../../actions.schema.json", import.meta.url), "utf8");
}

/** The schema, as ajv compiled it when we were built. */
export function loadValidator(): ValidateFunction {
  return createRequire(import.meta.url)("../validate.cjs") as ValidateFunction;
}
