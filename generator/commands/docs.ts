import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { singleLine } from "../../runtime/ground/text.js";
import { displayPath } from "../../schema/model/places.js";
import { CATALOGUE_MARK, catalogueOf } from "../../templates/catalogue/catalogue.js";
import { catalogueAsHtml } from "../../templates/catalogue/html.js";
import { catalogueAsMarkdown } from "../../templates/catalogue/markdown.js";
import { plural } from "../../templates/plural.js";
import { causeOf, quote, UsageError, wholeFile, type Problem } from "../diagnostics/problem.js";
import { loadProject } from "../load.js";
import { replaceFile } from "../output/folder.js";
import { disk, findManifest } from "../read/files.js";
import { isFile } from "../read/is-file.js";
import { countProblems, printJson, printResult, type Format } from "../terminal.js";

export interface DocsFlags {
  readonly out?: string;
  readonly format: Format;
}

const WRITERS = new Map([
  [".md", catalogueAsMarkdown],
  [".markdown", catalogueAsMarkdown],
  [".html", catalogueAsHtml],
  [".htm", catalogueAsHtml],
]);

/** The file's text whatever its line ends, which is empty if it is not there. */
function currentText(path: string, name: string): string {
  try {
    return isFile(path) ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : "";
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${causeOf(error)}.`);
  }
}

async function fail(problems: readonly Problem[], format: Format): Promise<number> {
  await printResult(problems, `Found ${countProblems(problems)}. Nothing was written.`, format);
  return 1;
}

export async function runDocs(manifest: string | undefined, { out, format }: DocsFlags): Promise<number> {
  const cwd = process.cwd();
  const write = out === undefined ? catalogueAsMarkdown : WRITERS.get(extname(out).toLowerCase());
  if (!write)
    throw new UsageError(`${quote(out ?? "")} must end in .md or .html, which chooses the catalogue's form.`);
  const { model, problems } = await loadProject(findManifest(manifest, cwd), { source: disk, cwd });
  if (!model) return fail(problems, format);

  const text = write(catalogueOf(model));
  if (out === undefined) {
    if (format === "json") printJson({ diagnostics: [], markdown: text });
    else process.stdout.write(text);
    return 0;
  }

  const path = resolve(cwd, out);
  const name = singleLine(displayPath(path, cwd));
  const current = currentText(path, name);
  if (current && !current.trimStart().startsWith(CATALOGUE_MARK)) {
    const message =
      "This file lacks the header of a catalogue, so it is left alone. Move it, or choose another with --out.";
    return fail([{ severity: "error", code: "output-conflict", place: wholeFile(path), message }], format);
  }
  if (current !== text) replaceFile(path, text, cwd);
  const counts = `${plural(model.allFeatures.length, "feature")}, ${plural(model.actions.length, "action")}`;
  await printResult(
    [],
    `${current === text ? `${name} is up to date` : `Wrote ${name}`} (${counts}).`,
    format,
  );
  return 0;
}
