import type { Model } from "../schema/model/model.js";
import { tidyProblems } from "./diagnostics/diagnostic.js";
import { hasErrors, reportInto, type Problem } from "./diagnostics/problem.js";
import type { ManifestDocument } from "./read/document.js";
import { readDocuments, type Inputs, type ReadOptions } from "./read/includes.js";
import { spendOnDefaults } from "./resolve/defaults.js";
import { resolveModel } from "./resolve/manifest.js";
import type { FeatureMemo } from "./resolve/memo.js";
import type { Extension } from "./vscode/extension.js";

export interface Loaded {
  /** Absent when there are errors. */
  readonly model: Model | undefined;
  readonly problems: readonly Problem[];
  readonly inputs: Inputs;
  readonly documents: readonly ManifestDocument[];
}

/** From a manifest's absolute path to its model. Throws `UsageError` if a file cannot be read. */
export function loadModel(manifest: string, options: ReadOptions, memo?: FeatureMemo): Loaded {
  const found: Problem[] = [];
  const report = reportInto(found);
  const read = readDocuments(manifest, options, report);
  const model = read.allowance && resolveModel(manifest, read, report, memo);
  if (model && read.allowance) spendOnDefaults(model, read.allowance, report);
  const problems = tidyProblems([...read.documents.flatMap((document) => document.problems), ...found]);
  return {
    model: hasErrors(problems) ? undefined : model,
    problems,
    inputs: read.inputs,
    documents: read.documents,
  };
}

/** Like `loadModel`, with what `output.vscode` adds. Other manifests never load the code for that. */
export async function loadProject(
  manifest: string,
  options: ReadOptions,
  memo?: FeatureMemo,
): Promise<Loaded & { readonly extension?: Extension }> {
  const loaded = loadModel(manifest, options, memo);
  if (!loaded.model?.vscode) return loaded;
  const { translateExtension } = await import("./vscode/extension.js");
  const {
    model,
    inputs,
    extension,
    problems: found,
  } = translateExtension(loaded.model, loaded.model.vscode, loaded.inputs, options.cwd);
  const problems = tidyProblems([...loaded.problems, ...found]);
  return { ...loaded, model: hasErrors(problems) ? undefined : model, problems, inputs, extension };
}
