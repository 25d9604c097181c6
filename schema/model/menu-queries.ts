import type { MenuItem } from "./model.js";

/** The items of a menu and of the submenus written inside it. */
export function allItems({ items }: { readonly items: readonly MenuItem[] }): MenuItem[] {
  return items.flatMap((item) => (item.kind === "submenu" ? [item, ...allItems(item)] : item));
}

/** The runs of items that separators stand between, in the order that they are drawn. */
export function sectionsOf(items: readonly MenuItem[]): MenuItem[][] {
  const sections: MenuItem[][] = [];
  const groups = new Map<string, MenuItem[]>();
  let open: MenuItem[] | undefined;
  for (const item of items) {
    const name = item.group?.name;
    const group = name === undefined ? undefined : groups.get(name);
    if (item.kind === "separator") open = undefined;
    else if (group) group.push(item);
    else if (name === undefined && open) open.push(item);
    else {
      const section = [item];
      sections.push(section);
      if (name !== undefined) groups.set(name, section);
      open = name === undefined ? section : undefined;
    }
  }
  // As in VS Code, an item without a number counts as 0.
  return sections.map((section) => section.sort((a, b) => (a.group?.order ?? 0) - (b.group?.order ?? 0)));
}

/** The items as they are drawn: grouped and sorted, with one separator between sections. */
export function drawnOrder(items: readonly MenuItem[]): MenuItem[] {
  return sectionsOf(items).flatMap((section, index) => {
    const { place } = section[0] as MenuItem;
    return index > 0
      ? [{ kind: "separator", when: undefined, group: undefined, place }, ...section]
      : section;
  });
}
