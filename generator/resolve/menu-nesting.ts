import type { Menu, MenuItem } from "../../schema/model/model.js";
import { quote, type Report } from "../diagnostics/problem.js";
import { MAX_NESTING } from "../read/allowance.js";

/** Menus that each show the next one twice would double at every level. */
const MAX_ITEMS = 100_000;

/** A menu with all its submenus open. */
interface Extent {
  readonly items: number;
  readonly depth: number;
}

const NOTHING: Extent = { items: 0, depth: 0 };

/** Reports menus that could never be drawn in full: those that hold themselves, and those past a limit. */
export function checkNesting(menus: ReadonlyMap<string, Menu>, report: Report): void {
  const extents = new Map<Menu, Extent>();
  const open: string[] = [];

  function measureItems(items: readonly MenuItem[]): Extent {
    return items
      .map(measureInside)
      .reduce(
        (sum, inner) => ({ items: sum.items + inner.items + 1, depth: Math.max(sum.depth, inner.depth + 1) }),
        NOTHING,
      );
  }

  function measureInside(item: MenuItem): Extent {
    if (item.kind === "submenu") return measureItems(item.items);
    const menu = "menu" in item && menus.get(item.menu);
    if (!menu) return NOTHING;
    if (!open.includes(menu.name)) return measureMenu(menu);
    const ring = [...open.slice(open.indexOf(menu.name)), menu.name].map(quote).join(" → ");
    report("invalid-menu", item.place, `The menu ${quote(menu.name)} holds itself: ${ring}.`);
    return NOTHING;
  }

  function measureMenu(menu: Menu): Extent {
    const known = extents.get(menu);
    if (known) return known;
    // Going on could overflow the stack, and the menus that are open are too deep already.
    if (open.length > MAX_NESTING) return { items: 0, depth: Infinity };
    open.push(menu.name);
    const extent = measureItems(menu.items);
    open.pop();
    extents.set(menu, extent);
    return extent;
  }

  const tooLarge = [...menus.values()]
    .map((menu) => ({ menu, ...measureMenu(menu) }))
    .find(({ items, depth }) => items > MAX_ITEMS || depth > MAX_NESTING);
  if (!tooLarge) return;
  const { menu, depth } = tooLarge;
  const limit = depth > MAX_NESTING ? `${MAX_NESTING} levels` : `${MAX_ITEMS.toLocaleString("en-US")} items`;
  report(
    "limit",
    menu.place,
    `With its submenus, the menu ${quote(menu.name)} passes the limit of ${limit}.`,
  );
}
