import type { Manifest } from "../../schema/manifest.js";
import { reportInto, wholeFile, type Problem, type Report } from "../diagnostics/problem.js";
import { decodeFile } from "./decode.js";
import { locate } from "./locate.js";
import type { Located } from "./located.js";
import { checkSchema } from "./schema-check.js";
import { LimitError, parseSyntax } from "./syntax.js";

/** One file, read and checked against the schema. */
export interface ManifestDocument {
  readonly path: string;
  /** Absent when nothing could be made of the file. */
  readonly root: Located<Manifest> | undefined;
  readonly problems: readonly Problem[];
}

function readRoot(path: string, bytes: Uint8Array | "too-large", report: Report): Located | undefined {
  if (bytes === "too-large") {
    report("limit", wholeFile(path), "This file is larger than the limit of 8 MiB. Split it, using include.");
    return undefined;
  }
  const file = decodeFile(path, bytes, report);
  if (!file) return undefined;
  try {
    const syntax = parseSyntax(file, report);
    const root = syntax && locate(file, syntax, report);
    if (!root?.isBlank || root.broken) return root;
    report(
      "empty-file",
      wholeFile(path),
      'This file is empty. A manifest needs at least the key "features".',
    );
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    report("limit", { file, start: error.offset, end: error.offset + 1 }, error.message);
  }
  return undefined;
}

export function readDocument(path: string, bytes: Uint8Array | "too-large"): ManifestDocument {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  const root = readRoot(path, bytes, report);
  if (root) checkSchema(root, report);
  return { path, root: root?.broken ? undefined : (root as Located<Manifest> | undefined), problems };
}
