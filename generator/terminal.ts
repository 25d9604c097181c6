import picocolors from "picocolors";
import { displayPath, toDiagnostic } from "./diagnostics/diagnostic.js";
import { renderGitHub } from "./diagnostics/github.js";
import type { Problem } from "./diagnostics/problem.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

export const FORMATS = ["pretty", "json", "github"] as const;

export type Format = (typeof FORMATS)[number];

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && wanted === true);
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function countProblems(problems: readonly Problem[]): string {
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return count ? [plural(count, severity)] : [];
  });
  return counts.join(" and ");
}

/** Prints a command's problems and its closing line. Programs read stdout; people read both. */
export async function printResult(
  problems: readonly Problem[],
  summary: string,
  format: Format,
): Promise<void> {
  const cwd = process.cwd();
  if (format === "json") {
    const diagnostics = problems.map((problem) => toDiagnostic(problem, cwd));
    process.stdout.write(`${JSON.stringify({ diagnostics }, null, 2)}\n`);
    return;
  }
  if (format === "github") {
    // GitHub finds files from the repository's root, wherever the step runs.
    const root = process.env["GITHUB_WORKSPACE"] ?? cwd;
    const annotate = (problem: Problem): ReturnType<typeof toDiagnostic> => {
      const { path } = problem.place.file;
      return toDiagnostic(problem, displayPath(path, root).startsWith("../") ? cwd : root);
    };
    process.stdout.write(renderGitHub(problems.map(annotate)));
  } else if (problems.length > 0) {
    const { renderPretty } = await import("./diagnostics/pretty.js");
    process.stderr.write(renderPretty(problems, cwd, colorsFor(process.stderr)));
  }
  (problems.length > 0 ? process.stderr : process.stdout).write(`${summary}\n`);
}
