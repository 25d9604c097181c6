// Keeps an author's text from being read as Markdown, HTML or Mermaid.

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");

/** Text for a paragraph, a heading, a list item or a table cell. */
export function markdownText(text: string): string {
  return (
    oneLine(text)
      .replace(/[\\`*[\]<>|~&#${}]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=^ ?)[-+=]|!$/gu, "\\$&")
      .replace(/^( ?\d+)([.)])(?= |$)/, "$1\\$2")
      // GitHub notifies whoever follows an @, even an escaped one. A word joiner parts them unseen.
      .replace(/(?<!\w)@(?=\w)/g, "@&#8288;")
  );
}

/** Some renderers undo the escape of a bracket inside a link's text, but none reads an entity as markup. */
export function markdownLink(text: string, anchor: string): string {
  return `[${markdownText(text).replace(/\\([[\]])/g, (_, mark: string) => `&#${mark.charCodeAt(0)};`)}](#${anchor})`;
}

/** A code span, with a fence longer than any run of backticks inside. A table needs its bars escaped even there. */
export function markdownCode(text: string, inTable = false): string {
  const line = oneLine(text).trim() || " ";
  // No escape can keep a bar inside a table's code span once a backslash stands before it.
  if (inTable && line.includes("\\|")) return `<code>${markdownText(line)}</code>`;
  const longest = (line.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + pad + (inTable ? line.replaceAll("|", "\\|") : line) + pad + fence;
}

/** A quoted label in which all but letters, digits and plain marks are Mermaid's numeric entities. */
export function mermaidLabel(text: string): string {
  const escaped = oneLine(text).replace(/[^\p{L}\p{N} ,.()-]/gu, (mark) => `#${mark.codePointAt(0)};`);
  return `"${escaped || " "}"`;
}
