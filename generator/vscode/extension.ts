// What `output.vscode` adds to a build and to a check.

import { statSync } from "node:fs";
import type { Model, VSCodeOutput } from "../../schema/model/model.js";
import { displayPath } from "../../schema/model/places.js";
import { quote, reportInto, type Problem } from "../diagnostics/problem.js";
import { hashOf } from "../hash.js";
import { replaceFile } from "../output/folder.js";
import { disk, readIfThere } from "../read/files.js";
import type { Inputs } from "../read/includes.js";
import { readContributed } from "./contributed.js";
import type { Edit } from "./edited.js";
import { describeChanges, differencesOf, listChanges } from "./export/changes.js";
import { contributionsOf, type Contributions } from "./export/contributions.js";
import { updateOf } from "./export/update.js";
import { readTexts, textsPathOf, withTexts } from "./texts.js";

function withInput(inputs: Inputs, path: string, content: Uint8Array | string | undefined): Inputs {
  if (content === undefined) return { ...inputs, absent: [...(inputs.absent ?? []), path] };
  return { ...inputs, files: [...inputs.files, { path, hash: hashOf(content) }] };
}

export interface Extension {
  /** Reads package.json, which is best done just before writing, since other tools write to it too. */
  plan(): PackagePlan;
}

/** Translates the manifest, without looking at package.json. The model that it gives has each `%key%` looked up. */
export function translateExtension(
  model: Model,
  output: VSCodeOutput,
  others: Inputs,
  cwd: string,
): {
  readonly model: Model;
  readonly problems: Problem[];
  readonly inputs: Inputs;
  readonly extension: Extension;
} {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  const path = textsPathOf(output.path);
  const bytes = readIfThere(path, cwd);
  const texts = readTexts(path, bytes, report);
  const contributions = contributionsOf(model, texts, report);
  const inputs = withInput(others, path, bytes);
  const extension = { plan: () => planPackage(output, contributions, inputs, cwd) };
  return { model: withTexts(model, texts), problems, inputs, extension };
}

export interface EditedFile {
  readonly path: string;
  readonly changes: readonly Edit[];
  /** Few enough to read, such as `removed the command "notes.add", at line 12`. */
  readonly summary: readonly string[];
}

export interface PackagePlan {
  readonly problems: readonly Problem[];
  readonly inputs: Inputs;
  /** What `--check` says. */
  readonly differences: () => Problem[];
  /** Gives the inputs as they then are, and what changed if anything did. */
  readonly write: () => { readonly inputs: Inputs; readonly edited?: EditedFile };
}

function planPackage(
  { path, place }: VSCodeOutput,
  contributions: Contributions,
  others: Inputs,
  cwd: string,
): PackagePlan {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  const bytes = readIfThere(path, cwd);
  if (!bytes) {
    const message = `There is no file ${quote(displayPath(path, cwd))}. Name the extension's package.json, relative to this file.`;
    report("invalid-value", place, message);
  }
  const current = bytes && readContributed(path, bytes, report);
  const { changes = [], text } = current ? updateOf(current, contributions) : {};
  const inputs = withInput(others, path, bytes);
  return {
    problems,
    inputs,
    differences: () => differencesOf(changes),
    write() {
      if (text === undefined) return { inputs };
      // A link stays a link, and the file keeps its permissions.
      replaceFile(disk.identify(path), text, cwd, statSync(path).mode);
      return {
        inputs: withInput(others, path, text),
        edited: { path, changes: listChanges(changes), summary: describeChanges(changes) },
      };
    },
  };
}
