/** Makes an author's text safe in a doc comment: it cannot end the comment or become a tag. */
export function docText(text: string): string {
  return (
    text
      .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
      .replace(/[^\P{Cc}\n\t]|[\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, "\uFFFD")
      .replace(/.+/g, (line) => line.trimEnd())
      .replaceAll("*/", "*\\/")
      .replace(/(?<![\w\\])@/g, "\\@")
      // `stripInternal` drops a declaration for these letters anywhere in its comment.
      .replace(/\\?@internal/g, "&#64;internal")
      .trim()
  );
}

/** A whole comment, for the members of inline types, which ts-morph takes as text. */
export function docComment(text: string): string {
  const lines = docText(text).split("\n");
  if (lines.length === 1) return `/** ${lines.join("")} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}
