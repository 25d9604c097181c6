import type { Result } from "./catalogue.js";
import type { Words } from "./words.js";

export interface Section {
  readonly kind: "recent" | "group" | "unavailable";
  readonly title: string;
}

/** A result, and the heading that it stands under if the list has any. */
export interface Placed extends Result {
  readonly section?: Section;
}

function sectionOf({ command, recent }: Result, words: Words): Section {
  if (command.reason !== undefined) return { kind: "unavailable", title: words.text("unavailable") };
  return recent ? { kind: "recent", title: words.text("recent") } : { kind: "group", title: command.group };
}

/** Brings the results of each section together, where its first one stands. */
export function inSections(results: readonly Result[], words: Words): Placed[] {
  const sections = new Map<string, Placed[]>();
  for (const result of results) {
    const section = sectionOf(result, words);
    const name = `${section.kind} ${section.title}`;
    const members = sections.get(name) ?? [];
    members.push({ ...result, section: members[0]?.section ?? section });
    sections.set(name, members);
  }
  return [...sections.values()].flat();
}
