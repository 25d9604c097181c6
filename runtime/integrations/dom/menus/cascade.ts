import type { MenuItem } from "../../../index.js";
import { create, setAttribute } from "../create.js";
import type { Host } from "./host.js";
import { beginShowing } from "./showing.js";
import { createPanel, type Panel } from "./panel.js";
import { place, windowBoxOf, type Box, type Side } from "./place.js";
import type { MenuRoot } from "./root.js";
import type { Row } from "./row.js";

/** A bar or a list, and the submenus that are open from it. */
export interface Cascade {
  /** Outermost first. Each but the last has the next open from its current row. */
  readonly panels: readonly Panel[];
  /** Where an event's row is, or else its panel. */
  readonly locate: (event: Event) => Spot | undefined;
  /** Gives a row the focus, and closes what was open from the others. */
  readonly point: (level: number, row: Row | undefined) => void;
  /** Opens the submenu of a level's current row, if it has one. */
  readonly expand: (level: number) => Panel | undefined;
  /** Closes all that is deeper than a level. */
  readonly collapse: (level: number) => void;
  readonly draw: (items: readonly MenuItem[]) => void;
  readonly remove: () => void;
}

export interface Spot {
  readonly level: number;
  readonly row: Row | undefined;
}

export function createList(label: string | undefined): HTMLElement {
  return create("div", { role: "menu", part: "menu", popover: "manual", "aria-label": label });
}

/** `top` is a list, which is placed by `anchor`, or else a bar. `sender` is the element that the menu is about. */
export function createCascade(
  root: MenuRoot,
  host: Host,
  sender: Element,
  top: HTMLElement,
  anchor?: () => readonly [Box, Side],
): Cascade {
  const panels: Panel[] = [];
  const openers: Row[] = [];
  /** The level of the outermost list. */
  const first = anchor ? 0 : 1;
  let endShowing: (() => void) | undefined;

  function add(element: HTMLElement): Panel {
    const panel = createPanel(root, host, element);
    if (panels.length === first) endShowing = beginShowing(root, host, sender);
    panels.push(panel);
    host.shadowRoot.append(element);
    // The top layer is above any dialog, and no ancestor clips it. jsdom has none.
    if (element.hasAttribute("popover")) element.showPopover?.();
    return panel;
  }

  function position(level: number): void {
    const list = panels[level]?.element;
    const opener = openers[level - 1]?.element;
    if (list && opener) place(list, windowBoxOf(opener), level === 1 && !anchor ? "below" : "beside");
    else if (list && anchor) place(list, ...anchor());
  }

  function collapse(level: number): void {
    const focused = host.shadowRoot.activeElement ?? null;
    const closing = panels.splice(level + 1);
    if (closing.some(({ element }) => element.contains(focused))) panels[level]?.focus(undefined);
    for (const panel of closing) panel.remove();
    if (closing.length && level < first) endShowing?.();
    for (const { element } of openers.splice(Math.max(level, 0))) {
      element.setAttribute("aria-expanded", "false");
      element.removeAttribute("aria-controls");
    }
  }

  function expand(level: number): Panel | undefined {
    const row = panels[level]?.current;
    if (row?.item.type !== "submenu") return undefined;
    if (openers[level] === row) return panels[level + 1];
    collapse(level);
    openers.push(row);
    const panel = add(createList(row.item.title));
    panel.element.id = `${row.element.id}-menu`;
    row.element.setAttribute("aria-expanded", "true");
    row.element.setAttribute("aria-controls", panel.element.id);
    panel.draw(row.item.items);
    position(level + 1);
    return panel;
  }

  function draw(items: readonly MenuItem[], level = 0): void {
    const panel = panels[level];
    const opener = openers[level];
    panel?.draw(items);
    position(level);
    const inner = panels[level + 1];
    if (!inner || opener?.item.type !== "submenu" || !panel?.rows.includes(opener)) return collapse(level);
    setAttribute(inner.element, "aria-label", opener.item.title);
    draw(opener.item.items, level + 1);
  }

  add(top);
  return {
    panels,
    locate(event) {
      const path = event.composedPath();
      const level = panels.findIndex(({ element }) => path.includes(element));
      const row = panels[level]?.rows.find(({ element }) => path.includes(element));
      return level < 0 ? undefined : { level, row };
    },
    point(level, row) {
      panels[level]?.focus(row);
      collapse(openers[level] === panels[level]?.current ? level + 1 : level);
    },
    expand,
    collapse,
    draw,
    remove: () => collapse(-1),
  };
}
