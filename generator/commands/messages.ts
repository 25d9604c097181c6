import { plural } from "../../templates/plural.js";
import { hasErrors, quote, reportInto, UsageError, type Problem } from "../diagnostics/problem.js";
import { loadProject } from "../load.js";
import { messagesOf } from "../messages/catalogue.js";
import { checkTranslation } from "../messages/check.js";
import { formTest, type Messages } from "../messages/entries.js";
import { pluralFormsFor, pluralFormsOf } from "../messages/plurals.js";
import { decodeFile } from "../read/decode.js";
import { disk, filesNamed, findManifest } from "../read/files.js";
import { countProblems, printJson, printResult, type Format } from "../terminal.js";
import { readBytes, writeOut } from "./files.js";

export interface MessagesFlags {
  readonly out?: string;
  readonly check?: readonly string[];
  readonly locale?: string;
  readonly own?: readonly string[];
  readonly format: Format;
}

async function checkFiles(
  patterns: readonly string[],
  messages: Messages,
  flags: MessagesFlags,
): Promise<number> {
  const { locale, own: ownPrefixes = [], format } = flags;
  const given = locale === undefined ? undefined : pluralFormsOf(locale);
  if (locale !== undefined && !given)
    throw new UsageError(
      `--locale takes a language's tag, such as ja or pt-BR, and ${quote(locale)} is not a known one.`,
    );
  const problems: Problem[] = [];
  const [report, warn] = [reportInto(problems), reportInto(problems, "warning")];
  const paths = new Set(patterns.flatMap((pattern) => filesNamed(pattern, process.cwd())));
  for (const path of paths) {
    const file = decodeFile(path, readBytes(path), report);
    if (file)
      checkTranslation({ file, messages, forms: given ?? pluralFormsFor(path), ownPrefixes, report, warn });
  }
  const complete = `${plural(paths.size, "file")} with all ${plural(messages.size, "text")}.`;
  await printResult(
    problems,
    problems.length ? `Found ${countProblems(problems)}.` : `Checked ${complete}`,
    format,
  );
  return hasErrors(problems) ? 1 : 0;
}

/**
 * JSON cannot carry our header, so a list that we wrote is recognised by most of its texts being the originals, and by
 * its having no keys of the app's own.
 */
function isEarlierList(text: string, messages: Messages): boolean {
  try {
    const entries = Object.entries(JSON.parse(text) as object);
    const hasOurForm = formTest(messages);
    if (!entries.every(([key]) => messages.has(key) || hasOurForm(key))) return false;
    const known = entries.filter(([key]) => messages.has(key));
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

export async function runMessages(manifest: string | undefined, flags: MessagesFlags): Promise<number> {
  const { out, check, format } = flags;
  if (!check && (flags.locale !== undefined || flags.own))
    throw new UsageError("--locale and --own say how to check a translation, so they need --check.");
  const cwd = process.cwd();
  const { model, problems } = await loadProject(findManifest(manifest, cwd), { source: disk, cwd });
  if (!model) {
    await printResult(problems, `Found ${countProblems(problems)}.`, format);
    return 1;
  }
  const messages = messagesOf(model);
  if (check) return checkFiles(check, messages, flags);
  const table = Object.fromEntries(messages);
  const text = `${JSON.stringify(table, null, 2)}\n`;
  if (out !== undefined) return writeList(out, text, messages, format);
  if (format === "json") printJson({ diagnostics: [], messages: table });
  else process.stdout.write(text);
  return 0;
}
