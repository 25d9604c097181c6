import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { singleLine } from "../../runtime/ground/text.js";
import { displayPath } from "../../schema/model/places.js";
import { plural } from "../../templates/plural.js";
import {
  causeOf,
  hasErrors,
  reportInto,
  UsageError,
  wholeFile,
  type Problem,
} from "../diagnostics/problem.js";
import { loadProject } from "../load.js";
import { messagesOf } from "../messages/catalogue.js";
import { checkTranslation } from "../messages/check.js";
import { replaceFile } from "../output/folder.js";
import { decodeFile } from "../read/decode.js";
import { disk, findManifest } from "../read/files.js";
import { isFile } from "../read/is-file.js";
import { countProblems, printJson, printResult, type Format } from "../terminal.js";

export interface MessagesFlags {
  readonly out?: string;
  readonly check?: readonly string[];
  readonly format: Format;
}

type Messages = ReadonlyMap<string, string>;

const nameOf = (path: string): string => singleLine(displayPath(path, process.cwd()));

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new UsageError(`Cannot read ${nameOf(path)}: ${causeOf(error)}.`);
  }
}

async function checkFiles(files: readonly string[], messages: Messages, format: Format): Promise<number> {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  for (const path of new Set(files.map((file) => resolve(file)))) {
    const file = decodeFile(path, readBytes(path), report);
    if (file) checkTranslation(file, messages, report, reportInto(problems, "warning"));
  }
  const complete = `${plural(files.length, "file")} with all ${plural(messages.size, "text")}.`;
  await printResult(
    problems,
    problems.length ? `Found ${countProblems(problems)}.` : `Checked ${complete}`,
    format,
  );
  return hasErrors(problems) ? 1 : 0;
}

/** JSON has no room for a header. An earlier list is known by its texts, most of which are still the originals. */
function isEarlierList(text: string, messages: Messages): boolean {
  try {
    const known = Object.entries(JSON.parse(text) as object).filter(([key]) => messages.has(key));
    return known.filter(([key, value]) => messages.get(key) === value).length > known.length / 2;
  } catch {
    return false;
  }
}

async function writeList(path: string, text: string, messages: Messages, format: Format): Promise<number> {
  const current = isFile(path) ? new TextDecoder().decode(readBytes(path)).replaceAll("\r\n", "\n") : "";
  if (!/^\s*(\{\s*\}\s*)?$/.test(current) && !isEarlierList(current, messages)) {
    const problems: Problem[] = [];
    const message =
      "This file holds a translation or other data, so it is left alone. To see what a translation lacks, use --check.";
    reportInto(problems)("output-conflict", wholeFile(path), message);
    await printResult(problems, "Nothing was written.", format);
    return 1;
  }
  if (current !== text) replaceFile(path, text, process.cwd());
  const done = current === text ? `${nameOf(path)} is up to date` : `Wrote ${nameOf(path)}`;
  await printResult([], `${done} (${plural(messages.size, "text")}).`, format);
  return 0;
}

export async function runMessages(
  manifest: string | undefined,
  { out, check, format }: MessagesFlags,
): Promise<number> {
  const cwd = process.cwd();
  const { model, problems } = await loadProject(findManifest(manifest, cwd), { source: disk, cwd });
  if (!model) {
    await printResult(problems, `Found ${countProblems(problems)}.`, format);
    return 1;
  }
  const messages = messagesOf(model);
  if (check) return checkFiles(check, messages, format);
  const table = Object.fromEntries(messages);
  const text = `${JSON.stringify(table, null, 2)}\n`;
  if (out !== undefined) return writeList(resolve(out), text, messages, format);
  if (format === "json") printJson({ diagnostics: [], messages: table });
  else process.stdout.write(text);
  return 0;
}
