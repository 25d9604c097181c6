import { relative, sep } from "node:path";

export interface SourceFile {
  /** Absolute. */
  readonly path: string;
  /** Decoded, with `\n` line ends. */
  readonly text: string;
}

/** A stretch of a file, as offsets into its text. */
export interface Place {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export function displayPath(path: string, from: string): string {
  return relative(from, path).split(sep).join("/") || ".";
}
