import type { Node } from "jsonc-parser";
import type { SourceFile } from "../../schema/model/places.js";
import { wholeFile, type Report } from "../diagnostics/problem.js";
import { decodeFile } from "../read/decode.js";
import { MAX_FILE_BYTES } from "../read/files.js";
import { parseJson } from "../read/json.js";

export interface JsonFile {
  /** Unlike a manifest's, its text keeps its line ends, so that it can be written back. */
  readonly file: SourceFile;
  readonly hasMark: boolean;
  readonly root: Node;
}

export type Members = Readonly<Record<string, unknown>>;

/** Reads a file that holds a JSON object. Comments and trailing commas pass only if it is `lenient`. */
export function readJson(
  path: string,
  bytes: Uint8Array | "too-large",
  report: Report,
  lenient = false,
): JsonFile | undefined {
  if (bytes === "too-large") {
    report(
      "limit",
      wholeFile(path),
      `This file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.`,
    );
    return undefined;
  }
  if (!decodeFile(path, bytes, report)) return undefined;
  if (bytes.subarray(0, 4).includes(0)) {
    report("encoding", wholeFile(path), "VS Code reads this file as UTF-8. Save it as that.");
    return undefined;
  }
  const file = { path, text: new TextDecoder().decode(bytes) };
  const root = parseJson(file, (place, message) => report("syntax", place, message), lenient);
  if (root?.type === "object") return { file, hasMark: bytes[0] === 0xef, root };
  if (root) report("syntax", { file, start: 0, end: 1 }, "This is not valid JSON: expected an object.");
  return undefined;
}

/** An object's values by name. Of two with one name, the later counts. */
export function membersOf(node: Node | undefined): Map<string, Node> {
  const properties = node?.type === "object" ? (node.children ?? []) : [];
  return new Map(
    properties.flatMap(({ children: [name, value] = [] }) => (value ? [[String(name?.value), value]] : [])),
  );
}

export const textAt = ({ text }: SourceFile, { offset, length }: Node): string =>
  text.slice(offset, offset + length);
