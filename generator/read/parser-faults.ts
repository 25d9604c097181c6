// Where the `yaml` package misreads or refuses a file that has one plain meaning.

import type { YAMLError } from "yaml";

/**
 * The lexer takes the indentation of a line such as `#note` for that of the value below it, and an unquoted value then
 * swallows the entries that follow. White space after the `#` prevents that. We add a carriage return, which no decoded
 * file holds, so that `unmarkComments` can take it out again, even from a line that proves to be part of a text.
 */
export const markComments = (text: string): string => text.replace(/\n *#(?=[^ \t\n])/g, "$&\r");

export const unmarkComments = (lexeme: string): string =>
  lexeme.includes("\r") ? lexeme.replaceAll("\r", "") : lexeme;

/** Whether the parser reports an error where it has read the text correctly. */
export function isFalseAlarm({ code, pos: [start, end] }: YAMLError, text: string): boolean {
  // It counts the spaces between a key and its colon as part of the key.
  if (code === "KEY_OVER_1024_CHARS") return end - start <= 1024;
  // It refuses a comment at the start of a line inside `{ }` or `[ ]`.
  return code === "MISSING_CHAR" && text.startsWith("\n#", start - 1);
}
