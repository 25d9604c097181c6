import { resolve } from "node:path";
import { displayPath } from "../schema/model/places.js";
import { buildOnce } from "./builder.js";
import { toDiagnostic, type Diagnostic } from "./diagnostics/diagnostic.js";
import { hasErrors } from "./diagnostics/problem.js";
import type { Edit } from "./vscode/edited.js";

export type { Diagnostic, Edit };

/** What `build` and `check` both take. */
interface Options {
  /** The path of the manifest, by default `actions.yaml` or `actions.yml`. */
  readonly manifest?: string | undefined;
  /** What relative paths, given and reported, start from. By default the working folder. */
  readonly cwd?: string | undefined;
}

/** The options of `build`, which match the flags of the command. */
export interface BuildOptions extends Options {
  /** Replaces the manifest's `output.dir`. */
  readonly out?: string | undefined;
  /** Writes nothing, and reports each stale, missing or orphaned file as an error. */
  readonly check?: boolean | undefined;
}

/** The options of `check`, which match the flags of the command. */
export interface CheckOptions extends Options {
  /** Makes warnings fail the check, unless they are only advice. */
  readonly strict?: boolean | undefined;
}

/** What `check` found. */
export interface CheckResult {
  /** Whether it passed, which it can with warnings unless it was strict. */
  readonly ok: boolean;
  /** Every error and warning, each with its place in a file. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What `build` found, and what it did to the output folder. */
export interface BuildResult extends CheckResult {
  /** The absolute paths of the files that were new or had changed. */
  readonly written: readonly string[];
  /** The absolute paths of generated files that were deleted, since the manifest has no use for them. */
  readonly removed: readonly string[];
  /** The absolute paths of the files that were already up to date. */
  readonly unchanged: readonly string[];
  /** Present if the build changed the file that `output.vscode` names. */
  readonly edited?: {
    /** The extension's package.json, named as in a diagnostic. */
    readonly file: string;
    /** What was done to each entry that changed. */
    readonly changes: readonly Edit[];
  };
}

function withManifest<Given extends Options>(given: Given | string): Partial<Given> & Options {
  return typeof given === "string" ? ({ manifest: given } as Given) : given;
}

/**
 * Generates code from a manifest, as `actions-gen build` does. Mistakes in the manifest are diagnostics in the
 * result, and it rejects only if a file cannot be read or written.
 *
 * @example
 * const { ok, diagnostics } = await build({ manifest: "actions.yaml" });
 * if (!ok) console.error(diagnostics.map(({ line, message }) => `${line}: ${message}`));
 */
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
