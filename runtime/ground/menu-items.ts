/** One line of a menu as it stands now. It is plain data, which can be sent to another process. */
export type MenuItem =
  | ActionItem
  | {
      /** A line that opens more items. */
      readonly type: "submenu";
      /** The text to draw, in the app's language. */
      readonly title: string;
      /** The lines of the submenu. */
      readonly items: MenuItem[];
      /** What the host takes this submenu for, such as Electron's `help`. */
      readonly role?: string;
    }
  | {
      /** A line between two groups of items. */
      readonly type: "separator";
    }
  /** One of the host's own items, such as Electron's `copy`. Without a `label` it has the host's own. */
  | {
      /** One of the host's own items, such as Electron's `copy`. */
      readonly type: "role";
      /** Which of the host's own items it is. */
      readonly role: string;
      /** The text to draw in place of the host's own. */
      readonly label?: string;
    };

/** An item of a menu that performs an action. */
export interface ActionItem {
  /** Tells it from the other kinds of `MenuItem`. */
  readonly type: "action";
  /** What to give `invoke`. */
  readonly identifier: string;
  /** What to draw. It is the label for an item of `each`, and for items that would otherwise read the same. */
  readonly title: string;
  /** Whether it can be chosen now. */
  readonly enabled: boolean;
  /** What people read for the identifier's arguments, such as "Left edge". */
  readonly label?: string;
  /** For tight places such as toolbars, where it differs from the title. */
  readonly shortTitle?: string;
  /** The name of its icon. */
  readonly icon?: string;
  /** Absent unless it can be checked. */
  readonly checked?: boolean;
  /** As a binding spells it, such as `Mod+Shift+K`. */
  readonly shortcut?: string;
  /** The shortcut as the platform writes it, such as `⇧⌘K`. */
  readonly shortcutText?: string;
  /** Why it is not enabled. */
  readonly reason?: string;
  /** The action is marked `destructive`. */
  readonly destructive?: true;
  /** The identifier lacks input that a person must be asked for. */
  readonly needsInput?: true;
  /** It is one of several checkable items of one action, of which at most one is checked. */
  readonly radio?: true;
  /** The menu should stay open after it is chosen, and be drawn again. */
  readonly keepOpen?: true;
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
