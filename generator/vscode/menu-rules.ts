// How VS Code reads and sorts a menu.

import type { MenuGroup } from "../../schema/model/model.js";

/** VS Code's menu that only says when to hide a command. */
export const PALETTE = "commandPalette";

/** VS Code takes these from the command, whatever a menu's item says. */
export const IGNORED_IN_MENUS: readonly string[] = ["title", "shortTitle", "category", "icon"];

export function splitGroup(group: string): MenuGroup {
  const at = group.lastIndexOf("@");
  if (at <= 0) return { name: group, order: undefined };
  return { name: group.slice(0, at), order: Number(group.slice(at + 1)) || 0 };
}

/** VS Code draws these groups first or as buttons, so they keep their names wherever they are written. */
export const isPlacedByEditor = (group: string): boolean => /^(navigation$|navigation\/|inline)/.test(group);

/** Whether a group is plainly VS Code's. Other extensions put their items in it too, so it cannot be renamed. */
export const isSharedGroup = (name: string): boolean =>
  /^(\d|(remote|virtualfs)_\d|(navigation|primary|secondary|z_commands)$)/.test(name);

let collator: Intl.Collator | undefined;

/** As an English VS Code sorts titles. */
export const compareNames = (left: string, right: string): number =>
  (collator ??= new Intl.Collator("en")).compare(left, right);

/** VS Code's order of groups: `navigation`, the others by name, and then the items that have none. */
export function compareGroups(left: string, right: string): number {
  const rankOf = (name: string): number => (name === "navigation" ? 0 : name ? 1 : 2);
  return rankOf(left) - rankOf(right) || compareNames(left, right);
}
