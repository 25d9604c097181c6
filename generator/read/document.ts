import type { Manifest } from "../../schema/manifest.js";
import type { SourceFile } from "../../schema/model/places.js";
import { reportInto, wholeFile, type Problem, type Report } from "../diagnostics/problem.js";
import { AllowanceError, LimitError, type Allowance, type Spending } from "./allowance.js";
import { spendOnDeclarations } from "./count-declarations.js";
import { decodeFile } from "./decode.js";
import { readYaml } from "./locate.js";
import type { Located } from "./located.js";
import { checkSchema } from "./schema-check.js";

/** One file, read and checked against the schema. */
export interface ManifestDocument {
  readonly path: string;
  /** Absent when nothing could be made of the file. */
  readonly root: Located<Manifest> | undefined;
  readonly hasAliases?: boolean | undefined;
  readonly problems: readonly Problem[];
  /** What it took of the allowance. Absent if that ran out. */
  readonly spent: Spending | undefined;
}

type Contents = Pick<ManifestDocument, "root" | "hasAliases">;

/** Throws `LimitError`. */
function readContents(file: SourceFile, allowance: Allowance, report: Report): Contents | undefined {
  allowance.spend("characters", file.text.length, 0);
  const yaml = readYaml(file, allowance, report);
  if (!yaml) return undefined;
  const root = yaml.root as Located<Manifest>;
  if (root.isBlank && !root.broken) {
    report(
      "empty-file",
      wholeFile(file.path),
      'This file is empty. A manifest needs at least the key "features".',
    );
    return undefined;
  }
  spendOnDeclarations(root, allowance);
  checkSchema(root, report);
  return root.broken ? undefined : { root, hasAliases: yaml.hasAliases };
}

export function readDocument(
  path: string,
  bytes: Uint8Array | "too-large",
  allowance: Allowance,
): ManifestDocument {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  const before = { ...allowance.spent };
  let contents: Contents | undefined;
  if (bytes === "too-large") {
    report("limit", wholeFile(path), "This file is larger than the limit of 8 MiB. Split it, using include.");
  } else {
    const file = decodeFile(path, bytes, report);
    try {
      contents = file && readContents(file, allowance, report);
    } catch (error) {
      if (!(error instanceof LimitError) || !file) throw error;
      report("limit", { file, start: error.offset, end: error.offset + 1 }, error.message);
      if (error instanceof AllowanceError) return { path, root: undefined, problems, spent: undefined };
    }
  }
  return { path, root: undefined, ...contents, problems, spent: allowance.since(before) };
}
