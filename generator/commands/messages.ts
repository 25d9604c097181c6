import { resolve } from "node:path";
import { plural } from "../../templates/plural.js";
import { hasErrors, reportInto, type Problem } from "../diagnostics/problem.js";
import { loadProject } from "../load.js";
import { messagesOf } from "../messages/catalogue.js";
import { checkTranslation } from "../messages/check.js";
import { decodeFile } from "../read/decode.js";
import { disk, findManifest } from "../read/files.js";
import { countProblems, printJson, printResult, type Format } from "../terminal.js";
import { readBytes, writeOut } from "./files.js";

export interface MessagesFlags {
  readonly out?: string;
  readonly check?: readonly string[];
  readonly format: Format;
}

type Messages = ReadonlyMap<string, string>;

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

/** JSON cannot carry our header, so a list that we wrote is recognised by most of its texts being the originals. */
function isEarlierList(text: string, messages: Messages): boolean {
  try {
    const known = Object.entries(JSON.parse(text) as object).filter(([key]) => messages.has(key));
    return known.filter(([key, value]) => messages.get(key) === value).length > known.length / 2;
  } catch {
    return false;
  }
}

function writeList(out: string, text: string, messages: Messages, format: Format): Promise<number> {
  const mayReplace = (current: string): boolean =>
    /^\s*(\{\s*\}\s*)?$/.test(current) || isEarlierList(current, messages);
  const refusal =
    "This file holds a translation or other data, so it is left alone. To see what a translation lacks, use --check.";
  return writeOut(out, { text, counts: plural(messages.size, "text"), mayReplace, refusal }, format);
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
  if (out !== undefined) return writeList(out, text, messages, format);
  if (format === "json") printJson({ diagnostics: [], messages: table });
  else process.stdout.write(text);
  return 0;
}
