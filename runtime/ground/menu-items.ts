/** One line of a menu as it stands now. It is plain data, which can be sent to another process. */
export type MenuItem =
  | ActionItem
  | {
      readonly type: "submenu";
      readonly title: string;
      readonly items: MenuItem[];
      /** What the host takes this submenu for, such as Electron's `help`. */
      readonly role?: string;
    }
  | { readonly type: "separator" }
  /** One of the host's own items, such as Electron's `copy`. Without a `label` it has the host's own. */
  | { readonly type: "role"; readonly role: string; readonly label?: string };

export interface ActionItem {
  readonly type: "action";
  /** What to give `invoke`. */
  readonly identifier: string;
  readonly title: string;
  readonly enabled: boolean;
  readonly icon?: string;
  readonly checked?: boolean;
  /** As a binding spells it, such as `Mod+Shift+K`. */
  readonly shortcut?: string;
  /** Why it is not enabled. */
  readonly reason?: string;
}

/** The items that `draw` gives for the entries, without empty submenus or separators that part nothing. */
export function drawItems<Entry>(
  entries: readonly Entry[],
  draw: (entry: Entry) => MenuItem | undefined,
): MenuItem[] {
  const items: MenuItem[] = [];
  let separator: MenuItem | undefined;
  for (const entry of entries) {
    const item = draw(entry);
    if (!item || (item.type === "submenu" && !item.items.length)) continue;
    if (item.type === "separator") separator = item;
    else {
      if (separator && items.length) items.push(separator);
      separator = undefined;
      items.push(item);
    }
  }
  return items;
}

/** A menu with only the items that pass the test, at every depth. */
export function keepItems(items: readonly MenuItem[], keep: (item: MenuItem) => boolean): MenuItem[] {
  return drawItems(items, (item) => {
    if (!keep(item)) return undefined;
    return item.type === "submenu" ? { ...item, items: keepItems(item.items, keep) } : item;
  });
}
