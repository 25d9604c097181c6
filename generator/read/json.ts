import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import type { Place, SourceFile } from "../../schema/model/places.js";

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

/** Gives the file's value, or else reports its first mistake. Comments and trailing commas pass only if `lenient`. */
export function parseJson(
  file: SourceFile,
  report: (place: Place, message: string) => void,
  lenient = false,
): Node | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(file.text, errors, { disallowComments: !lenient, allowTrailingComma: lenient });
  const [first] = errors;
  if (!first) return root;
  const mistake = MISTAKES[printParseErrorCode(first.error)] ?? "this is not expected";
  report(placeOf(file, first), `This is not valid JSON: ${mistake}.`);
  return undefined;
}
