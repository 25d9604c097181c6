import type { MenuItem } from "../../../index.js";
import { create, setAttribute } from "../create.js";
import type { MenuRoot } from "./root.js";
import { createRow, type Row } from "./row.js";

/** One level of a menu: a list, or the bar. */
export interface Panel {
  readonly element: HTMLElement;
  readonly rows: readonly Row[];
  /** The row that has the focus, or would get it. */
  readonly current: Row | undefined;
  /** Whether the current row has only inherited the focus from one that went. Enter does not choose it. */
  readonly isStray: () => boolean;
  readonly draw: (items: readonly MenuItem[]) => void;
  readonly focus: (row: Row | undefined) => void;
  readonly remove: () => void;
}

/** For each item, the action whose radio group it is in. */
function radioGroupsOf({ surface }: MenuRoot, items: readonly MenuItem[]): (string | undefined)[] {
  return items.map((item) => {
    const found = item.type === "action" && item.radio && surface.session.resolve(item.identifier);
    return found && found.ok ? found.action.id : undefined;
  });
}

/** What tells an item from the others from one drawing to the next. */
function keysOf(items: readonly MenuItem[]): string[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const name = `${item.type} ${"identifier" in item ? item.identifier : "title" in item ? item.title : ""}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return `${count} ${name}`;
  });
}

const contentsOf = (item: MenuItem): string =>
  item.type === "submenu"
    ? `[${item.items.map(contentsOf).join()}]`
    : item.type === "action"
      ? item.identifier
      : "";

/** Takes the row of a submenu that has only changed its title, as in another language, so that it stays open. */
function takeRetitled(rows: Map<string, Row>, keys: readonly string[], item: MenuItem): Row | undefined {
  if (item.type !== "submenu") return undefined;
  for (const [key, row] of rows)
    if (!keys.includes(key) && contentsOf(row.item) === contentsOf(item) && rows.delete(key)) return row;
  return undefined;
}

export function createPanel(root: MenuRoot, host: Element, element: HTMLElement): Panel {
  const orientation = element.matches("[role=menu]") ? undefined : "vertical";
  let known = new Map<string, Row>();
  let rows: Row[] = [];
  let current: Row | undefined;
  let layout = "";

  function makeCurrent(row: Row | undefined): void {
    if (current) setAttribute(current.element, "tabindex", "-1");
    current = row;
    if (current) setAttribute(current.element, "tabindex", "0");
  }

  const isStray = (): boolean => element.classList.contains("stray");
  // The user has come to a row by other means, such as Tab.
  element.addEventListener("focusin", () => element.classList.remove("stray"));

  function focus(row: Row | undefined): void {
    const staysStray = !row && isStray();
    makeCurrent(row ?? current);
    current?.element.focus({ preventScroll: true });
    element.classList.toggle("stray", staysStray);
  }

  function arrange(keys: readonly string[], groups: readonly (string | undefined)[]): void {
    let parent = element;
    element.replaceChildren();
    for (const [index, key] of keys.entries()) {
      if (!groups[index]) parent = element;
      else if (groups[index] !== groups[index - 1])
        parent = element.appendChild(create("div", { role: "group" }));
      parent.append(
        known.get(key)?.element ??
          create("div", { role: "separator", part: "separator", "aria-orientation": orientation }),
      );
    }
  }

  function draw(items: readonly MenuItem[]): void {
    const before = known;
    const keys = keysOf(items);
    const groups = radioGroupsOf(root, items);
    const place = current ? rows.indexOf(current) : 0;
    const reasons = new Map<string, string>();
    known = new Map();
    for (const [index, key] of keys.entries()) {
      const item = items[index];
      if (!item || !("title" in item)) continue;
      const row = before.get(key) ?? takeRetitled(before, keys, item) ?? createRow(root, host, item);
      const isChoice = item.type === "action" && item.checked !== undefined;
      row.draw(item, groups[index] ? "menuitemradio" : isChoice ? "menuitemcheckbox" : "menuitem", reasons);
      known.set(key, row);
    }
    for (const [key, row] of before) if (!known.has(key)) row.remove();
    rows = [...known.values()];

    const nextLayout = JSON.stringify([keys, groups]);
    if (nextLayout === layout) return;
    layout = nextLayout;
    const hadFocus = element.contains(host.shadowRoot?.activeElement ?? null);
    arrange(keys, groups);
    if (current && !rows.includes(current)) element.classList.add("stray");
    if (!current || !rows.includes(current)) makeCurrent(rows[Math.min(Math.max(place, 0), rows.length - 1)]);
    if (hadFocus) focus(undefined);
  }

  return {
    element,
    get rows() {
      return rows;
    },
    get current() {
      return current;
    },
    isStray,
    draw,
    focus,
    remove() {
      for (const row of rows) row.remove();
      element.remove();
    },
  };
}
