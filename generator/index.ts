import { resolve } from "node:path";
import { displayPath } from "../schema/model/places.js";
import { buildOnce } from "./builder.js";
import { toDiagnostic, type Diagnostic } from "./diagnostics/diagnostic.js";
import { hasErrors } from "./diagnostics/problem.js";
import type { Edit } from "./vscode/edited.js";

export type { Diagnostic, Edit };

interface Options {
  /** By default `actions.yaml` or `actions.yml`. */
  readonly manifest?: string | undefined;
  /** What relative paths, given and reported, start from. By default the working folder. */
  readonly cwd?: string | undefined;
}

export interface BuildOptions extends Options {
  /** Replaces the manifest's `output.dir`. */
  readonly out?: string | undefined;
  /** Writes nothing, and reports each stale, missing or orphaned file as an error. */
  readonly check?: boolean | undefined;
}

export interface CheckOptions extends Options {
  /** Makes warnings fail the check, unless they are only advice. */
  readonly strict?: boolean | undefined;
}

export interface CheckResult {
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** The paths are absolute. */
export interface BuildResult extends CheckResult {
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
  /** Present if `output.vscode` was changed. `file` is named as in a diagnostic. */
  readonly edited?: { readonly file: string; readonly changes: readonly Edit[] };
}

function withManifest<Given extends Options>(given: Given | string): Partial<Given> & Options {
  return typeof given === "string" ? ({ manifest: given } as Given) : given;
}

/** Generates code. Mistakes in the manifest are diagnostics; it rejects only if a file cannot be read or written. */
export async function build(options: BuildOptions | string = {}): Promise<BuildResult> {
  const { manifest, out, check: checkOnly, cwd = "." } = withManifest(options);
  const { problems, written, removed, unchanged, edited } = await buildOnce({
    manifest,
    out,
    check: checkOnly,
    cwd,
  });
  const diagnostics = problems.map((problem) => toDiagnostic(problem, resolve(cwd)));
  return {
    ok: !hasErrors(problems),
    diagnostics,
    written,
    removed,
    unchanged,
    ...(edited && { edited: { file: displayPath(edited.path, resolve(cwd)), changes: edited.changes } }),
  };
}

/** Validates and lints a manifest. It rejects only if a file cannot be read. */
export async function check(options: CheckOptions | string = {}): Promise<CheckResult> {
  const { manifest, strict = false, cwd = "." } = withManifest(options);
  const { checkManifest } = await import("./checker.js");
  const { ok, problems } = await checkManifest(manifest, resolve(cwd), strict);
  return { ok, diagnostics: problems.map((problem) => toDiagnostic(problem, resolve(cwd))) };
}
