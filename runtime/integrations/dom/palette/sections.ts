import type { Line, Section } from "./row.js";
import type { Words } from "./words.js";

function sectionOf({ enabled, recent, group = "" }: Line, words: Words): Section {
  if (!enabled) return { kind: "unavailable", title: words.text("unavailable") };
  return recent ? { kind: "recent", title: words.text("recent") } : { kind: "group", title: group };
}

/** Brings the results of each section together, where its first one stands. */
export function inSections(results: readonly Line[], words: Words): Line[] {
  const sections = new Map<string, Line[]>();
  for (const result of results) {
    const section = sectionOf(result, words);
    const name = `${section.kind} ${section.title}`;
    const members = sections.get(name) ?? [];
    members.push({ ...result, section: members[0]?.section ?? section });
    sections.set(name, members);
  }
  return [...sections.values()].flat();
}
