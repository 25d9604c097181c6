import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { onceReleased } from "../../runtime/ground/held-files.js";
import { isFile } from "../read/is-file.js";

/** The folder and every one above it, nearest first. */
export function ancestry(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestry(dirname(folder))];
}

/** The nearest file that has one of the names. */
export function findUpwards(folder: string, ...names: string[]): string | undefined {
  return ancestry(folder)
    .flatMap((above) => names.map((name) => join(above, name)))
    .find(isFile);
}

/** Empty if the folder cannot be read, or does not exist yet. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Empty if the file cannot be read: another tool's broken settings are for that tool to report. */
export function textOf(path: string): string {
  try {
    return onceReleased(() => readFileSync(path, "utf8")).replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}

/** Has no members unless the file holds a JSON object. */
export function jsonOf(path: string): Readonly<Record<string, unknown>> {
  try {
    return Object(JSON.parse(textOf(path))) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** The file that a specifier names for code in a folder, if it is installed. */
export function locate(specifier: string, folder: string): string | undefined {
  try {
    return createRequire(join(folder, "index.js")).resolve(specifier);
  } catch {
    return undefined;
  }
}
