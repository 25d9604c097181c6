import { getMember } from "../../shapes/objects.js";
import type { Table } from "../../shapes/shape.js";
import type { MenuEntries, MenuEntry } from "../menu.js";

function sectionsOf(entries: MenuEntries): MenuEntry[][] {
  const sections: MenuEntry[][] = [[]];
  for (const entry of entries) {
    if (entry.type === "separator") sections.push([]);
    else sections.at(-1)?.push(entry);
  }
  return sections.filter((section) => section.length);
}

/** The menu that the manifest would give if the added items had been written after the others. */
export function joinMenu(earlier: MenuEntries, added: MenuEntries): MenuEntries {
  const sections = sectionsOf(earlier);
  for (const [index, section] of sectionsOf(added).entries()) {
    const group = section[0]?.group;
    // Items without a group continue a last section that has none.
    const candidates = group === undefined ? (index ? [] : sections.slice(-1)) : sections;
    const joined = candidates.find(([first]) => first?.group === group);
    if (joined) for (const entry of section) joined.push(entry);
    else sections.push(section);
  }
  const entries: MenuEntry[] = [];
  for (const section of sections) {
    if (entries.length) entries.push({ type: "separator" });
    for (const entry of section) entries.push(entry);
  }
  return entries;
}

const menusIn = (entries: MenuEntries = []): string[] =>
  entries.flatMap((entry) => ("menu" in entry ? entry.menu : "items" in entry ? menusIn(entry.items) : []));

/** Finds a menu that would be inside itself. Neither manifest has one alone, so it holds one of the added entries. */
export function findMenuCycle(earlier: Table<MenuEntries>, added: Table<MenuEntries>): string | undefined {
  const inside = (name: string): string[] => [
    ...menusIn(getMember(earlier, name)),
    ...menusIn(getMember(added, name)),
  ];
  return Object.keys(added).find((name) => {
    const reached = new Set(menusIn(added[name]));
    for (const each of reached) for (const next of inside(each)) reached.add(next);
    return reached.has(name);
  });
}
