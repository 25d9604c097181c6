import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import type { Place, SourceFile } from "../../schema/model/places.js";
import { wholeFile, type Report } from "../diagnostics/problem.js";
import { decodeFile } from "../read/decode.js";
import { MAX_FILE_BYTES } from "../read/files.js";

export interface JsonFile {
  /** Unlike a manifest's, its text keeps its line ends, so that it can be written back. */
  readonly file: SourceFile;
  readonly hasMark: boolean;
  readonly root: Node;
}

export type Members = Readonly<Record<string, unknown>>;

const MISTAKES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: "expected a name in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "expected the end of the file",
  InvalidCommentToken: "it cannot have comments",
  UnexpectedEndOfString: "a quote is not closed",
  InvalidEscapeCharacter: "this text has an unknown escape; write a backslash twice",
};

export const placeOf = (file: SourceFile, { offset, length }: Pick<Node, "offset" | "length">): Place => ({
  file,
  start: offset,
  end: offset + length,
});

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
  const errors: ParseError[] = [];
  const root = parseTree(file.text, errors, { disallowComments: !lenient, allowTrailingComma: lenient });
  const [first] = errors;
  if (!first && root?.type === "object") return { file, hasMark: bytes[0] === 0xef, root };
  const mistake = first
    ? (MISTAKES[printParseErrorCode(first.error)] ?? "this is not expected")
    : "expected an object";
  report("syntax", placeOf(file, first ?? { offset: 0, length: 1 }), `This is not valid JSON: ${mistake}.`);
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
