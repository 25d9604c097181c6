import { byCodeUnits } from "../../schema/model/names.js";
import { displayPath, type Place, type SourceFile } from "../../schema/model/places.js";
import type { Problem } from "./problem.js";

/** A problem as scripts and `--format json` get it. Lines and columns count from 1. */
export interface Diagnostic {
  /** The file that has the problem, relative to the working folder and with forward slashes. */
  readonly file: string;
  /** The line on which the problem starts, counting from 1. */
  readonly line: number;
  /** The column at which the problem starts, counting from 1. */
  readonly column: number;
  /** An error fails the command. A warning fails only a strict check, and not even that if it is advice. */
  readonly severity: "error" | "warning";
  /** A stable name for the kind of problem, under which the reference of diagnostics explains it. */
  readonly code: string;
  /** Says what is wrong, and usually how to correct it. */
  readonly message: string;
}

const lineStartsByFile = new WeakMap<SourceFile, number[]>();

export function lineStarts(file: SourceFile): number[] {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    starts = [0];
    for (let at = file.text.indexOf("\n"); at >= 0; at = file.text.indexOf("\n", at + 1)) starts.push(at + 1);
    lineStartsByFile.set(file, starts);
  }
  return starts;
}

export function positionOf({ file, start }: Place): { line: number; column: number } {
  const starts = lineStarts(file);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((starts[middle] ?? 0) <= start) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: start - (starts[low] ?? 0) + 1 };
}

export function displayPlace(place: Place, cwd: string): string {
  const { line, column } = positionOf(place);
  return `${displayPath(place.file.path, cwd)}:${line}:${column}`;
}

/** In reading order, and once each: an anchor's mistake is found again at every alias. */
export function tidyProblems(problems: readonly Problem[]): Problem[] {
  const unique = new Map<string, Problem>();
  for (const problem of problems) {
    const key = [problem.place.file.path, problem.place.start, problem.code, problem.message].join("\0");
    if (!unique.has(key)) unique.set(key, problem);
  }
  return [...unique.values()].sort(
    (a, b) => byCodeUnits(a.place.file.path, b.place.file.path) || a.place.start - b.place.start,
  );
}

export function toDiagnostic({ place, severity, code, message, other }: Problem, cwd: string): Diagnostic {
  return {
    file: displayPath(place.file.path, cwd),
    ...positionOf(place),
    severity,
    code,
    message: other ? `${message} The other is at ${displayPlace(other, cwd)}.` : message,
  };
}
