import { createHash } from "node:crypto";
import {
  CATALOGUE_HEADER,
  inReadingOrder,
  type Catalogue,
  type Entry,
  type FeatureSection,
  type Section,
} from "./outline.js";
import { SCRIPT } from "./page-script.js";
import { STYLE } from "./page-style.js";
import type { Phrase, Piece, Table } from "./wording.js";

const escape = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const each = <Item>(items: readonly Item[], write: (item: Item) => string): string =>
  items.map(write).join("");

const sourceOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

function piece(part: Piece): string {
  if (typeof part === "string") return escape(part);
  if ("link" in part) return `<a href="#${escape(part.anchor)}">${escape(part.link)}</a>`;
  return "code" in part ? `<code>${escape(part.code)}</code>` : `<kbd>${escape(part.press)}</kbd>`;
}

const phrase = (parts: Phrase): string => each(parts, piece);

function factList(facts: Entry["facts"]): string {
  const items = each(facts, ([label, value]) => `<dt>${label}</dt> <dd>${phrase(value)}</dd> `);
  return items && `<dl>${items}</dl>`;
}

function table({ headings, rows }: Table): string {
  const body = each(rows, (row) => `<tr>${each(row, (cell) => `<td>${phrase(cell)}</td> `)}</tr>`);
  return `<table><thead><tr>${each(headings, (heading) => `<th>${heading}</th> `)}</tr></thead><tbody>${body}</tbody></table>`;
}

function entryBody(
  { title, id, anchor, badges, description, facts, tables }: Entry,
  heading: string,
): string {
  return [
    `<div class="title"><${heading}>${piece({ link: title, anchor })}</${heading}>`,
    each(badges, (badge) => `<span class="badge ${badge.toLowerCase()}">${badge}</span> `),
    `${id === undefined ? "" : piece({ code: id })}</div>`,
    description ? `<p>${escape(description.trim())}</p>` : "",
    factList(facts),
    each(tables, table),
  ].join(" ");
}

function sectionOf(section: Section): string {
  const entries = each(
    section.entries,
    (entry) => `<article id="${escape(entry.anchor)}">${entryBody(entry, "h3")}</article>\n`,
  );
  return `<section id="${escape(section.anchor)}"><header>${entryBody(section, "h2")}</header>\n${entries}</section>\n`;
}

function contents(sections: readonly (Section | FeatureSection)[]): string {
  const items = each(sections, (section) => {
    const { anchor, title, entries } = section;
    const link = `<a href="#${escape(anchor)}">${escape(title)} <span>${entries.length || ""}</span></a>`;
    return `<li>${link}${"children" in section ? contents(section.children) : ""}</li>\n`;
  });
  return items && `<ul>${items}</ul>`;
}

/** One file that loads nothing. Its policy lets only its own script and style run. */
export function catalogueAsHtml({ title, summary, facts, features, appendices }: Catalogue): string {
  const sections = inReadingOrder(features);
  return `${CATALOGUE_HEADER}
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${sourceOf(STYLE)}; script-src ${sourceOf(SCRIPT)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<nav aria-label="Contents">
<div role="search"><input type="search" aria-label="Search" placeholder="Search (press /)"><p role="status"></p></div>
${contents([...features, ...appendices])}
</nav>
<main>
<h1>${escape(title)}</h1>
<p>${summary}</p>
${factList(facts)}
${each([...sections, ...appendices], sectionOf)}</main>
<script type="module">${SCRIPT}</script>
</body>
</html>
`;
}
