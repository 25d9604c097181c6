import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { causeOf, UsageError } from "../diagnostics/problem.js";
import { inProjectStyle } from "./format.js";

/** A broken symbolic link counts too, since no file can be created under its name. */
export const isTaken = (path: string): boolean => !!lstatSync(path, { throwIfNoEntry: false });

/** Writes a new file in the project's style, and never over another. */
export async function createFile(path: string, source: string): Promise<void> {
  const text = await inProjectStyle(path, source);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}
