import { rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { onceReleased } from "../../runtime/ground/held-files.js";
import { singleLine } from "../../runtime/ground/text.js";
import { displayPath } from "../../schema/model/places.js";
import { plural } from "../../templates/plural.js";
import { checkManifest } from "../checker.js";
import { tidyProblems } from "../diagnostics/diagnostic.js";
import { cannotRead, hasErrors, reportInto, UsageError, type Problem } from "../diagnostics/problem.js";
import { createFile, isTaken } from "../init/create.js";
import { findLayout, SCHEMA_COPY } from "../init/layout.js";
import { installation, resolution } from "../init/next-steps.js";
import { schemaText } from "../installation.js";
import { findFormatters } from "../output/style.js";
import { DEFAULT_MANIFESTS, fileNamed, readIfThere } from "../read/files.js";
import { printResult, type Format } from "../terminal.js";
import { readContributed } from "../vscode/contributed.js";
import { filesOf } from "../vscode/import/files.js";
import { importManifest } from "../vscode/import/manifest.js";
import { packaging } from "../vscode/import/packaging.js";
import { readTexts, textsPathOf } from "../vscode/texts.js";
import { writeNothing } from "./files.js";

export interface ImportFlags {
  readonly format: Format;
}

const FOLDERS = ["actions", "actions-manifest"];

/** With Prettier we keep to its usual width, since it would break longer maps in braces less readably than we do. */
const WIDTHS = { usual: 120, prettier: 80 };

/** Writes all of them or none, so that a failed import can be run again. */
async function createAll(files: ReadonlyMap<string, string>, folder: string | undefined): Promise<void> {
  const written = folder === undefined ? [] : [folder];
  try {
    for (const [path, text] of files) {
      await createFile(path, text);
      written.push(path);
    }
  } catch (error) {
    for (const path of written) onceReleased(() => rmSync(path, { recursive: true, force: true }));
    throw error;
  }
}

export async function runImport(given: string, { format }: ImportFlags): Promise<number> {
  const cwd = process.cwd();
  const existing = DEFAULT_MANIFESTS.find(isTaken);
  if (existing)
    throw new UsageError(`${existing} is already here, and import never overwrites. Move it first.`);
  const path = statSync(given, { throwIfNoEntry: false })?.isDirectory()
    ? resolve(given, "package.json")
    : fileNamed(given, cwd);
  const source = displayPath(path, cwd);
  const bytes = readIfThere(path, cwd);
  if (!bytes) throw cannotRead(path, cwd);

  const mistakes: Problem[] = [];
  const contributed = readContributed(path, bytes, reportInto(mistakes));
  const texts = readTexts(textsPathOf(path), readIfThere(textsPathOf(path), cwd), reportInto(mistakes));
  if (!contributed || mistakes.length > 0) return writeNothing(mistakes, format);

  const imported = importManifest(contributed, texts);
  const folder = imported.isLarge ? FOLDERS.find((name) => !isTaken(name)) : undefined;
  if (imported.isLarge && folder === undefined)
    throw new UsageError(`${FOLDERS.join(" and ")} are already here, and import never overwrites. Move one.`);
  const layout = findLayout(cwd);
  const { prettier } = findFormatters({ dir: cwd, format: "auto" }, join(cwd, "actions.yaml"));
  const files = filesOf(imported, {
    layout,
    source,
    folder: folder ?? "",
    width: prettier ? WIDTHS.prettier : WIDTHS.usual,
  });
  const others = files.size > 1 ? ` and ${plural(files.size - 1, "file")} in ${folder}/` : "";
  if (layout.schema === SCHEMA_COPY && !isTaken(SCHEMA_COPY)) files.set(SCHEMA_COPY, schemaText());
  await createAll(files, folder);

  const { commands, menus, context, foreign } = imported;
  const counts = [
    plural(commands, "action"),
    plural(menus.size, "menu"),
    plural(context.size, "context key"),
  ];
  const problems = [
    ...tidyProblems(imported.problems),
    ...(await checkManifest(undefined, cwd, false)).problems,
  ];
  const lines = [
    `Wrote actions.yaml${others} (${counts.join(", ")}).`,
    foreign > 0 &&
      `Keybindings and menu items for commands that ${source} does not declare stay in it (${foreign}).`,
    ...[installation, resolution, packaging]
      .flatMap((stepsFor) => stepsFor(layout))
      .map(({ reason }) => reason),
    hasErrors(problems)
      ? "Mend the errors above, and build."
      : `Next, build. From now on, edit the manifest instead of those lists in ${source}.`,
    `  ${layout.manager.run("actions-gen build")}`,
  ];
  await printResult(problems, lines.flatMap((line) => (line ? singleLine(line) : [])).join("\n"), format);
  return hasErrors(problems) ? 1 : 0;
}
