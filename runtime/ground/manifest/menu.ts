/** One entry of a menu. The build has put them in order, with separators between their groups. */
export type MenuEntry = {
  readonly when?: string;
  /** On the first entry of a named group, which runs to the next separator. */
  readonly group?: string;
  /** Never read. Code that version 0.1.0 generated may have it, and must still compile. */
  readonly firstTest?: string;
} & (
  | {
      readonly type: "action";
      /** As the manifest spells it, with its arguments. */
      readonly identifier: string;
      readonly title?: string;
      readonly icon?: string;
      /** The field for each of whose values there is an item. */
      readonly each?: string;
      readonly keepOpen?: true;
    }
  /** Another of the manifest's menus, whose items stand in its place. */
  | { readonly type: "include"; readonly menu: string }
  | { readonly type: "submenu"; readonly title: string; readonly items: MenuEntries; readonly role?: string }
  /** Another of the manifest's menus, as a submenu. */
  | { readonly type: "menu"; readonly title: string; readonly menu: string; readonly role?: string }
  | { readonly type: "role"; readonly role: string; readonly title?: string }
  | { readonly type: "separator" }
);

/** The empty tuple keeps the compiler from comparing each entry of a long list with every other, which it gives up on. */
export type MenuEntries = readonly [] | readonly MenuEntry[];
