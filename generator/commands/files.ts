// What the commands that write a file of their own share.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { onceReleased } from "../../runtime/ground/held-files.js";
import { singleLine } from "../../runtime/ground/text.js";
import { displayPath } from "../../schema/model/places.js";
import { cannotRead, wholeFile, type Problem } from "../diagnostics/problem.js";
import { replaceFile } from "../output/folder.js";
import { isFile } from "../read/is-file.js";
import { countProblems, printResult, type Format } from "../terminal.js";

export function readBytes(path: string): Buffer {
  try {
    return onceReleased(() => readFileSync(path));
  } catch (error) {
    throw cannotRead(path, process.cwd(), error);
  }
}

/** Gives the exit code. */
export async function writeNothing(problems: readonly Problem[], format: Format): Promise<number> {
  await printResult(problems, `Found ${countProblems(problems)}. Nothing was written.`, format);
  return 1;
}

interface OutFile {
  readonly text: string;
  /** Such as "3 features, 12 actions". */
  readonly counts: string;
  /** Whether an existing file may be overwritten. An empty one always may, so this is not called for it. */
  readonly mayReplace: (current: string) => boolean;
  readonly refusal: string;
}

/** Writes the file that `--out` names, unless only its line ends would change. Gives the exit code. */
export async function writeOut(out: string, file: OutFile, format: Format): Promise<number> {
  const cwd = process.cwd();
  const path = resolve(out);
  const current = isFile(path) ? new TextDecoder().decode(readBytes(path)).replaceAll("\r\n", "\n") : "";
  if (current && !file.mayReplace(current)) {
    const place = wholeFile(path);
    return writeNothing(
      [{ severity: "error", code: "output-conflict", place, message: file.refusal }],
      format,
    );
  }
  const isCurrent = current === file.text;
  if (!isCurrent) replaceFile(path, file.text, cwd);
  const name = singleLine(displayPath(path, cwd));
  await printResult([], `${isCurrent ? `${name} is up to date` : `Wrote ${name}`} (${file.counts}).`, format);
  return 0;
}
