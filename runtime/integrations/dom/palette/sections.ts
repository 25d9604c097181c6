import type { Result } from "./catalogue.js";
import type { PaletteLabels } from "./options.js";

export interface Section {
  readonly kind: "recent" | "group" | "unavailable";
  readonly title: string;
}

/** A result, and the heading that it stands under if the list has any. */
export interface Placed extends Result {
  readonly section?: Section;
}

function sectionOf({ command, recent }: Result, labels: PaletteLabels): Section {
  if (command.reason !== undefined) return { kind: "unavailable", title: labels.unavailable ?? "" };
  return recent ? { kind: "recent", title: labels.recent } : { kind: "group", title: command.group };
}

/** Brings the results of each section together, where its first one stands. */
export function inSections(results: readonly Result[], labels: PaletteLabels): Placed[] {
  const sections = new Map<string, Placed[]>();
  for (const result of results) {
    const section = sectionOf(result, labels);
    const name = `${section.kind} ${section.title}`;
    const members = sections.get(name) ?? [];
    members.push({ ...result, section: members[0]?.section ?? section });
    sections.set(name, members);
  }
  return [...sections.values()].flat();
}
