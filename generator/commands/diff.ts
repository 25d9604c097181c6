import { singleLine } from "../../runtime/ground/text.js";
import { displayPath } from "../../schema/model/places.js";
import { schemasOf } from "../../schema/model/shape-queries.js";
import { plural } from "../../templates/plural.js";
import { colorsFor } from "../colors.js";
import { displayPlace, positionOf, toDiagnostic } from "../diagnostics/diagnostic.js";
import type { Problem } from "../diagnostics/problem.js";
import { loadBase } from "../diff/base.js";
import type { Change } from "../diff/change.js";
import { compareModels } from "../diff/compare.js";
import { changesAsMarkdown, problemsAsMarkdown } from "../diff/markdown.js";
import { loadModel } from "../load.js";
import { disk, findManifest } from "../read/files.js";
import { annotate, countProblems, printJson, printResult, type Format } from "../terminal.js";

export interface DiffFlags {
  readonly format: Format | "markdown";
}

const MAX_NAMED_SCHEMAS = 10;

const asProblem = ({ code, message, place }: Change): Problem => ({
  severity: "error",
  code,
  message,
  place,
});

function summarise(changes: readonly Change[], base: string): string {
  const count = (impact: Change["impact"]): number =>
    changes.filter((change) => change.impact === impact).length;
  if (changes.length === 0) return `No changes since ${base}.`;
  const parts = [
    count("breaking") > 0 ? plural(count("breaking"), "breaking change") : "nothing breaking",
    count("code") > 0 && `${plural(count("code"), "change")} to code only`,
    count("note") > 0 && plural(count("note"), "note"),
  ];
  return `Since ${base}: ${parts.filter(Boolean).join(", ")}.`;
}

/** A change inside a schema could break anything, so a clean result must not be taken to cover it. */
function unseenRemark(schemas: readonly string[]): string {
  if (schemas.length === 0) return "";
  const rest = schemas.length - MAX_NAMED_SCHEMAS;
  const names = [...schemas.slice(0, MAX_NAMED_SCHEMAS), ...(rest > 0 ? [`${rest} more`] : [])].join(", ");
  return ` diff cannot see into schemas, so review changes to these yourself: ${names}.`;
}

function printNotes(notes: readonly Change[], cwd: string): void {
  const { cyan, dim, bold } = colorsFor(process.stdout);
  const lines = notes.map(({ place, message, code }) => {
    return `${cyan(singleLine(displayPlace(place, cwd)))} ${bold("note")} ${singleLine(message)} ${dim(`[${code}]`)}\n`;
  });
  if (lines.length > 0) process.stdout.write(`${lines.join("")}\n`);
}

async function printChanges(
  changes: readonly Change[],
  counts: string,
  schemas: readonly string[],
  { format }: DiffFlags,
): Promise<void> {
  const cwd = process.cwd();
  const summary = counts + unseenRemark(schemas);
  const problems = changes.filter(({ impact }) => impact === "breaking").map(asProblem);
  const notes = changes.filter(({ impact }) => impact !== "breaking");
  if (format === "markdown") process.stdout.write(changesAsMarkdown(changes, summary, cwd));
  else if (format === "json") {
    printJson({
      diagnostics: problems.map((problem) => toDiagnostic(problem, cwd)),
      changes: changes.map(({ place, ...change }) => ({
        file: displayPath(place.file.path, cwd),
        ...positionOf(place),
        ...change,
      })),
      ...(schemas.length > 0 && { unseenSchemas: schemas }),
    });
  } else {
    if (format === "github") annotate(notes.map(asProblem), "notice");
    else printNotes(notes, cwd);
    await printResult(problems, summary, format);
  }
}

async function printProblems(problems: readonly Problem[], { format }: DiffFlags): Promise<void> {
  const cwd = process.cwd();
  const summary = `Found ${countProblems(problems)}, so nothing was compared.`;
  if (format === "markdown") process.stdout.write(problemsAsMarkdown(problems, summary, cwd));
  else if (format !== "json") await printResult(problems, summary, format);
  else printJson({ diagnostics: problems.map((problem) => toDiagnostic(problem, cwd)), changes: [] });
}

export async function runDiff(base: string, given: string | undefined, flags: DiffFlags): Promise<number> {
  const cwd = process.cwd();
  const manifest = findManifest(given, cwd);
  const after = loadModel(manifest, { source: disk, cwd });
  const before = loadBase(base, manifest, after.inputs, cwd);
  const name = singleLine(base);
  if (!after.model) await printProblems(after.problems, flags);
  else if (before && !before.model) {
    const located = before.problems.map((problem) => ({
      ...problem,
      message: `In ${name}: ${problem.message}`,
    }));
    const causes = before.uncompared.filter(({ impact }) => impact === "breaking").map(asProblem);
    await printProblems([...causes, ...located], flags);
  } else {
    const changes = compareModels(before?.model, after.model, before?.uncompared);
    const counts = summarise(changes, before ? name : `${name}, which has no manifest`);
    const schemas = [...new Set(schemasOf(after.model).map(({ type }) => type.name))];
    await printChanges(changes, counts, schemas, flags);
    return changes.some(({ impact }) => impact === "breaking") ? 1 : 0;
  }
  return 1;
}
