import { extname } from "node:path";
import { catalogueOf } from "../../templates/catalogue/catalogue.js";
import { catalogueAsHtml } from "../../templates/catalogue/html.js";
import { catalogueAsMarkdown } from "../../templates/catalogue/markdown.js";
import { CATALOGUE_MARK } from "../../templates/catalogue/outline.js";
import { plural } from "../../templates/plural.js";
import { quote, UsageError } from "../diagnostics/problem.js";
import { loadProject } from "../load.js";
import { disk, findManifest } from "../read/files.js";
import { printJson, type Format } from "../terminal.js";
import { writeNothing, writeOut } from "./files.js";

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

export async function runDocs(manifest: string | undefined, { out, format }: DocsFlags): Promise<number> {
  const cwd = process.cwd();
  const write = out === undefined ? catalogueAsMarkdown : WRITERS.get(extname(out).toLowerCase());
  if (!write)
    throw new UsageError(`${quote(out ?? "")} must end in .md or .html, which chooses the catalogue's form.`);
  const { model, problems } = await loadProject(findManifest(manifest, cwd), { source: disk, cwd });
  if (!model) return writeNothing(problems, format);

  const text = write(catalogueOf(model));
  if (out === undefined) {
    if (format === "json") printJson({ diagnostics: [], markdown: text });
    else process.stdout.write(text);
    return 0;
  }

  const counts = `${plural(model.allFeatures.length, "feature")}, ${plural(model.actions.length, "action")}`;
  const mayReplace = (current: string): boolean => current.trimStart().startsWith(CATALOGUE_MARK);
  const refusal =
    "This file lacks the header of a catalogue, so it is left alone. Move it, or choose another with --out.";
  return writeOut(out, { text, counts, mayReplace, refusal }, format);
}
