import { markdownCode, markdownText } from "../../templates/catalogue/markdown-text.js";
import { plural } from "../../templates/plural.js";
import { displayPlace, toDiagnostic } from "../diagnostics/diagnostic.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Change, Impact } from "./change.js";

/** Lets a workflow find its own earlier comment. */
const MARKER = "<!-- actions-gen diff -->";

/** GitHub refuses a comment of more than 65,536 characters. */
const ROOM = 60_000;

/** More notes than this are folded away. */
const OPEN_NOTES = 10;

const HEADINGS: Record<Impact, string> = { breaking: "Breaking", code: "Code only", note: "Notes" };

type Item = Pick<Change, "message" | "place">;

/** Writes lists until the comment is full, and then only counts. */
function createLister(cwd: string): (items: readonly Item[]) => string {
  let room = ROOM;
  return (items) => {
    const lines = items
      .map(({ message, place }) => `- ${markdownText(message)} (${markdownCode(displayPlace(place, cwd))})`)
      .filter((line) => (room -= line.length + 1) >= 0);
    const rest = items.length - lines.length;
    return [...lines, ...(rest > 0 ? [`- …and ${rest} more`] : [])].join("\n");
  };
}

const comment = (blocks: readonly string[]): string =>
  `${[MARKER, "### Manifest changes", ...blocks].join("\n\n")}\n`;

export function changesAsMarkdown(changes: readonly Change[], summary: string, cwd: string): string {
  const list = createLister(cwd);
  const sections = Object.entries(HEADINGS).flatMap(([impact, heading]) => {
    const items = changes.filter((change) => change.impact === impact);
    if (items.length === 0) return [];
    if (impact !== "note" || items.length <= OPEN_NOTES) return [`#### ${heading}`, list(items)];
    return [`<details><summary>${plural(items.length, "note")}</summary>`, list(items), "</details>"];
  });
  return comment([markdownText(summary), ...sections]);
}

export function problemsAsMarkdown(problems: readonly Problem[], summary: string, cwd: string): string {
  const items = problems.map((problem) => ({
    place: problem.place,
    message: toDiagnostic(problem, cwd).message,
  }));
  return comment([markdownText(summary), createLister(cwd)(items)]);
}
