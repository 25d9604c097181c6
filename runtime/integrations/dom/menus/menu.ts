import type { ActionItem } from "../../../ground/menu-items.js";
import type { Cascade } from "./cascade.js";

/** What the keyboard and the pointer work: a menu bar, or a menu that has popped up. */
export interface Menu {
  readonly cascade: Cascade;
  readonly isBar: boolean;
  /** Told before the user opens one of a bar's menus. */
  readonly begin?: () => void;
  /** Closes all that has popped up, and gives the focus back. */
  readonly close: () => void;
  readonly choose: (item: ActionItem) => void;
}

/** Opens the submenu of a level's current row, and moves the focus to its first or last item. */
export function enter(menu: Menu, level: number, at: 0 | -1 = 0): void {
  if (menu.cascade.panels[level]?.current?.item.type !== "submenu") return;
  menu.begin?.();
  const panel = menu.cascade.expand(level);
  if (panel) reveal(menu, level + 1, at);
}

/** Moves the focus to a row, counting round the ends, and scrolls its list to show it. */
export function reveal({ cascade }: Menu, level: number, index: number): void {
  const rows = cascade.panels[level]?.rows ?? [];
  const row = rows.at(index % rows.length);
  cascade.point(level, row);
  row?.element.scrollIntoView?.({ block: "nearest", inline: "nearest" });
}

/** Does what a click or Enter on a level's current row does. */
export function activate(menu: Menu, level: number): void {
  const item = menu.cascade.panels[level]?.current?.item;
  if (item?.type === "action") menu.choose(item);
  else enter(menu, level);
}
