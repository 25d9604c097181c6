import { plural } from "../plural.js";
import { markdownCode, markdownLink, markdownText, mermaidLabel } from "./markdown-text.js";
import {
  CATALOGUE_HEADER,
  inReadingOrder,
  type Catalogue,
  type Entry,
  type FeatureSection,
  type Section,
} from "./outline.js";
import type { Phrase, Piece, Table } from "./wording.js";

/** Mermaid draws nothing past 500 edges or 50,000 characters. */
const MAX_NODES = 300;
const MAX_DIAGRAM_TEXT = 45_000;

function piece(part: Piece, inTable: boolean): string {
  if (typeof part === "string") return markdownText(part);
  if ("link" in part) return markdownLink(part.link, part.anchor);
  return markdownCode("code" in part ? part.code : part.press, inTable);
}

const phrase = (parts: Phrase, inTable = false): string => parts.map((part) => piece(part, inTable)).join("");

const factList = (facts: Entry["facts"]): string =>
  facts.map(([label, value]) => `- **${label}:** ${phrase(value)}`).join("\n");

function table({ headings, rows }: Table): string {
  const cells = rows.map((row) => row.map((cell) => phrase(cell, true)));
  return [headings, headings.map(() => "---"), ...cells].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function entryBlocks(
  { title, id, anchor, badges, description = "", facts, tables }: Entry,
  level: string,
): string[] {
  return [
    `${level} <a id="${anchor}"></a>${markdownText(title)}`,
    [...(id === undefined ? [] : [markdownCode(id)]), ...badges.map((badge) => `**${badge}**`)].join(" · "),
    ...description.split(/\n\s*\n/).map((paragraph) => markdownText(paragraph.trim())),
    factList(facts),
    ...tables.map(table),
  ];
}

function sectionBlocks(section: Section): string[] {
  return [...entryBlocks(section, "##"), ...section.entries.flatMap((entry) => entryBlocks(entry, "###"))];
}

/** Level by level, so that a tree too large to draw loses its deepest features. */
function diagram({ name, features }: Catalogue): string[] {
  const lines = ["flowchart LR", `  n0[${mermaidLabel(name)}]`];
  const queue = features.map((feature) => ({ feature, parent: 0 }));
  let [drawn, room] = [0, MAX_DIAGRAM_TEXT];
  for (const { feature, parent } of queue) {
    const { title, entries, badges, children } = feature;
    const label = mermaidLabel(entries.length > 0 ? `${title} (${entries.length})` : title);
    const line = `  n${parent} ${badges.length > 0 ? "-.->" : "-->"} n${drawn + 1}[${label}]`;
    if (drawn === MAX_NODES || (room -= line.length + 1) < 0) break;
    lines.push(line);
    drawn++;
    for (const child of children) queue.push({ feature: child, parent: drawn });
  }
  const all = inReadingOrder(features);
  const legend = [
    "The numbers count actions.",
    all.some(({ badges }) => badges.length > 0) &&
      "A dotted line leads to a feature that is not always available.",
    drawn < all.length && `The tree shows the outermost ${drawn} of ${plural(all.length, "feature")}.`,
  ];
  return [["```mermaid", ...lines, "```"].join("\n"), legend.filter(Boolean).join(" ")];
}

function contentsLines(sections: readonly (Section | FeatureSection)[], indent = ""): string[] {
  return sections.flatMap((section) => [
    `${indent}- ${markdownLink(section.title, section.anchor)}`,
    ...("children" in section ? contentsLines(section.children, `${indent}  `) : []),
  ]);
}

export function catalogueAsMarkdown(catalogue: Catalogue): string {
  const { title, summary, facts, appendices } = catalogue;
  const sections = [...inReadingOrder(catalogue.features), ...appendices];
  const blocks = [
    CATALOGUE_HEADER,
    `# ${markdownText(title)}`,
    summary,
    factList(facts),
    "## Contents",
    contentsLines([...catalogue.features, ...appendices]).join("\n"),
    ...diagram(catalogue),
    ...sections.flatMap(sectionBlocks),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
