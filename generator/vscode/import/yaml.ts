// Lays a manifest out as a person would.

import { Document, isMap, isScalar, isSeq, visit, type Node, type Scalar } from "yaml";

const OPTIONS = {
  lineWidth: 0,
  flowCollectionPadding: true,
  doubleQuotedMinMultiLineLength: Infinity,
} as const;

/** Sections, and the things in them that have a name, always get lines of their own. */
function mustBeBlock(names: readonly unknown[]): boolean {
  const [section] = names;
  if (names.length <= 1) return true;
  return section === "menus"
    ? names.length === 2
    : section === "features" &&
        names.every((name, index) => index % 2 === 1 || name === "features" || name === "actions");
}

/** A comment would end the line, and a backslash would have to be doubled inside the quotes that braces need. */
const needsOwnLine = (node: unknown): boolean =>
  isScalar(node) && (!!node.comment || (typeof node.value === "string" && node.value.includes("\\")));

function holdsOnlyScalars(node: Node): boolean {
  const items = isMap(node) ? node.items.map(({ value }) => value) : isSeq(node) ? node.items : [];
  return items.every((item) => isScalar(item) && !needsOwnLine(item));
}

const textOf = (node: unknown): string => new Document(node).toString(OPTIONS).trimEnd();

function chooseQuotes(scalar: Scalar): void {
  const { value } = scalar;
  if (typeof value !== "string") return;
  if (/[\n\r]/.test(value)) scalar.type = "QUOTE_DOUBLE";
  else if (value.includes("\\") && /^[^\p{C}']*$/u.test(value) && textOf(value) !== value)
    scalar.type = "QUOTE_SINGLE";
}

/** `width` is the most that a line may have for its map to be written in braces. */
export function printYaml(content: object, comment: string, width: number): string {
  // One condition may stand under several platforms, where an alias would be harder to read.
  const document = new Document(content, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar: (_, scalar) => chooseQuotes(scalar),
    Collection(_, node, path) {
      const names = path.flatMap((step) =>
        "key" in step ? [isScalar(step.key) ? step.key.value : step.key] : [],
      );
      const isItem = isSeq(path.at(-1));
      if ((mustBeBlock(names) && !isItem) || !holdsOnlyScalars(node)) return;
      const lead =
        2 * (path.filter((step) => isMap(step) || isSeq(step)).length - 1) +
        (isItem ? 2 : String(names.at(-1)).length + 2);
      node.flow = true;
      node.flow = lead + textOf(node).length <= width;
    },
  });
  for (const { key } of isMap(document.contents) ? document.contents.items.slice(1) : []) {
    if (isScalar(key) && !["app", "output", "include"].includes(String(key.value))) key.spaceBefore = true;
  }
  return `${comment}\n${document.toString(OPTIONS)}`;
}
