import { displayPath, type Place } from "../../schema/model/places.js";

/** An error or a warning, before it is formatted for a terminal, for JSON or for GitHub. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly place: Place;
  /** If two declarations clash, the place of the other one. */
  readonly other?: Place;
}

export type Report = (code: string, place: Place, message: string, other?: Place) => void;

export function reportInto(problems: Problem[], severity: Problem["severity"] = "error"): Report {
  return (code, place, message, other) => {
    problems.push({ severity, code, place, message, ...(other && { other }) });
  };
}

export function hasErrors(problems: readonly Pick<Problem, "severity">[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}

/** For a problem with a file as a whole. */
export function wholeFile(path: string): Place {
  return { file: { path, text: "" }, start: 0, end: 0 };
}

/** An author's text inside a message: quoted, on one line, and not endless. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}…` : text);
}

/** Wrong usage, or a file or ref that cannot be read or written. The command exits with 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

const SYSTEM_CAUSES = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "part of its path is a file"],
  ["EEXIST", "part of its path is a file"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied, or another program has it open"],
  ["EBUSY", "another program has it open"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ENAMETOOLONG", "its name is too long"],
]);

/** Why an operation failed, as a phrase that can follow a colon. */
export function causeOf(error: unknown): string {
  const { code = "", message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  return SYSTEM_CAUSES.get(code) ?? message.split("\n", 1).join("");
}

/** If no error is given, the message says that the file is missing. */
export function cannotRead(path: string, cwd: string, error: unknown = { code: "ENOENT" }): UsageError {
  return new UsageError(`Cannot read ${displayPath(path, cwd)}: ${causeOf(error)}.`);
}
