/** One entry of a menu. The build has put them in order, with separators between their groups. */
export type MenuEntry = {
  /** The condition under which the entry is shown. */
  readonly when?: string;
  /** On the first entry of a named group, which runs to the next separator. */
  readonly group?: string;
  /** Never read. Code that version 0.1.0 generated may have it, and must still compile. */
  readonly firstTest?: string;
} & (
  | {
      /** Says which kind of entry it is, and so which other members it has. */
      readonly type: "action";
      /** As the manifest spells it, with its arguments. */
      readonly identifier: string;
      /** What people read for the entry, untranslated. */
      readonly title?: string;
      /** The name of an icon to draw in place of the action's own. */
      readonly icon?: string;
      /** The field for each of whose values there is an item. */
      readonly each?: string;
      /** The menu stays open after the entry is chosen. */
      readonly keepOpen?: true;
    }
  /** Another of the manifest's menus, whose items stand in its place. */
  | {
      /** Says which kind of entry it is, and so which other members it has. */
      readonly type: "include";
      /** The name of the other menu, whose items are used here. */
      readonly menu: string;
    }
  | {
      /** Says which kind of entry it is, and so which other members it has. */
      readonly type: "submenu";
      /** What people read for the entry, untranslated. */
      readonly title: string;
      /** The entries of the submenu. */
      readonly items: MenuEntries;
      /** What a host such as Electron takes the entry for, such as `copy` or `help`. */
      readonly role?: string;
    }
  /** Another of the manifest's menus, as a submenu. */
  | {
      /** Says which kind of entry it is, and so which other members it has. */
      readonly type: "menu";
      /** What people read for the entry, untranslated. */
      readonly title: string;
      /** The name of the other menu, whose items are used here. */
      readonly menu: string;
      /** What a host such as Electron takes the entry for, such as `copy` or `help`. */
      readonly role?: string;
    }
  | {
      /** Says which kind of entry it is, and so which other members it has. */
      readonly type: "role";
      /** What a host such as Electron takes the entry for, such as `copy` or `help`. */
      readonly role: string;
      /** What people read for the entry, untranslated. */
      readonly title?: string;
    }
  | {
      /** Says which kind of entry it is, and so which other members it has. */
      readonly type: "separator";
    }
);

/** The empty tuple keeps the compiler from comparing each entry of a long list with every other, which it gives up on. */
export type MenuEntries = readonly [] | readonly MenuEntry[];
