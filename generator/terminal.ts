import { singleLine } from "../runtime/ground/text.js";
import { displayPath } from "../schema/model/places.js";
import { plural } from "../templates/plural.js";
import type { BuildReport } from "./builder.js";
import { colorsFor, isTerminal } from "./colors.js";
import { toDiagnostic, type Diagnostic } from "./diagnostics/diagnostic.js";
import { renderGitHub } from "./diagnostics/github.js";
import { causeOf, hasErrors, UsageError, type Problem } from "./diagnostics/problem.js";

/** A shorter build is over before anyone could read its progress. */
const PROGRESS_AFTER_MS = 500;

export const FORMATS = ["pretty", "json", "github"] as const;

export type Format = (typeof FORMATS)[number];

export function countProblems(problems: readonly Problem[]): string {
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return count ? [plural(count, severity)] : [];
  });
  return counts.join(" and ");
}

export function summariseBuild(report: BuildReport, cwd: string): string {
  const { problems, edited, written } = report;
  if (hasErrors(problems)) return `Found ${countProblems(problems)}. Nothing was written.`;
  const summary = summariseFolder(
    { ...report, written: written.filter((path) => path !== edited?.path) },
    cwd,
  );
  if (!edited) return summary;
  const lines = [
    `Updated ${displayPath(edited.path, cwd)}:`,
    ...edited.summary.map((change) => `  ${change}`),
  ];
  return [...lines.map(singleLine), summary].join("\n");
}

function summariseFolder(report: BuildReport, cwd: string): string {
  const { dir = cwd, actions, written, removed, unchanged } = report;
  const where = singleLine(displayPath(dir, cwd));
  if (written.length + removed.length === 0) {
    return `${where} is up to date (${plural(actions, "action")}, ${plural(unchanged.length, "file")}).`;
  }
  const details = [
    plural(actions, "action"),
    removed.length > 0 && `${removed.length} removed`,
    unchanged.length > 0 && `${unchanged.length} unchanged`,
  ];
  return [
    ...removed.map((path) => `Removed ${singleLine(displayPath(path, cwd))}.`),
    `Wrote ${plural(written.length, "file")} to ${where} (${details.filter(Boolean).join(", ")}).`,
  ].join("\n");
}

export interface Progress {
  readonly update: (done: number, total: number) => void;
  readonly clear: () => void;
}

/** One line that rewrites itself. A pipe or a log file gets nothing. */
export function startProgress(stream: NodeJS.WriteStream): Progress {
  const started = performance.now();
  let shown = false;
  return {
    update(done, total) {
      shown ||= isTerminal(stream) && performance.now() - started >= PROGRESS_AFTER_MS;
      if (shown) stream.write(`\rGenerating: ${done} of ${plural(total, "file")}\x1b[K`);
    },
    clear() {
      if (shown) stream.write("\r\x1b[K");
      shown = false;
    },
  };
}

/** On one line, so that under `--watch` each line is one build. */
export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** GitHub finds files from the repository's root, wherever the step runs. */
function annotationRoot(path: string, cwd: string): string {
  const root = process.env["GITHUB_WORKSPACE"] || cwd;
  return displayPath(path, root).startsWith("../") ? cwd : root;
}

export function annotate(problems: readonly Problem[], level?: "notice"): void {
  const diagnostics = problems.map((problem) =>
    toDiagnostic(problem, annotationRoot(problem.place.file.path, process.cwd())),
  );
  process.stdout.write(renderGitHub(diagnostics, level));
}

/** Prints a command's problems and its closing line. Programs read stdout; people read both. */
export async function printResult(
  problems: readonly Problem[],
  summary: string,
  format: Format,
): Promise<void> {
  const cwd = process.cwd();
  if (format === "json") {
    printJson({ diagnostics: problems.map((problem) => toDiagnostic(problem, cwd)) });
    return;
  }
  if (format === "github") annotate(problems);
  else if (problems.length > 0) {
    const { renderPretty } = await import("./diagnostics/pretty.js");
    process.stderr.write(renderPretty(problems, cwd, colorsFor(process.stderr)));
  }
  (problems.length > 0 ? process.stderr : process.stdout).write(`${summary}\n`);
}

/** Like `printResult`, and tells programs too what the build did to an extension's package.json. */
export async function printBuild(report: BuildReport, format: Format): Promise<void> {
  const { problems, edited } = report;
  const cwd = process.cwd();
  if (edited && format === "json") {
    const diagnostics = problems.map((problem) => toDiagnostic(problem, cwd));
    return printJson({
      diagnostics,
      edited: { file: displayPath(edited.path, cwd), changes: edited.changes },
    });
  }
  if (edited && format === "github") {
    const file = displayPath(edited.path, annotationRoot(edited.path, cwd));
    const notices = edited.changes.flatMap(({ kind, subject, line }): Diagnostic | [] => {
      const message = `The build ${kind} ${subject}.`;
      return line ? { file, line, column: 1, severity: "warning", code: "stale-output", message } : [];
    });
    process.stdout.write(renderGitHub(notices, "notice"));
  }
  return printResult(problems, summariseBuild(report, cwd), format);
}

export function describeFailure(error: unknown): string {
  return error instanceof UsageError
    ? error.message
    : `actions-gen has a fault of its own: ${causeOf(error)}`;
}

/** Tells a program on stdout why a command could not do its work. `file` is the manifest as it was named. */
export function printFailureFor(format: string | undefined, message: string, file: string): void {
  const diagnostic = { file, line: 1, column: 1, severity: "error", code: "cannot-run", message } as const;
  if (format === "json") printJson({ diagnostics: [diagnostic] });
  if (format === "github") process.stdout.write(renderGitHub([diagnostic]));
}

export function printFailure(error: unknown, format: string | undefined, file: string): void {
  const message = describeFailure(error);
  process.stderr.write(`${colorsFor(process.stderr).red("error")} ${singleLine(message)}\n`);
  printFailureFor(format, message, file);
}
