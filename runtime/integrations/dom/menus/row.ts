import type { MenuItem } from "../../../index.js";
import { create, setAttribute, setText } from "../create.js";
import { ariaShortcuts } from "../../../ground/keys/format.js";
import { addIcon, createIconSlot } from "../icons.js";
import type { MenuRoot } from "./root.js";

/** An item that can have the focus. */
export type Choosable = Extract<MenuItem, { title: string }>;

export interface Row {
  readonly element: HTMLElement;
  readonly item: Choosable;
  /**
   * Shows an item in place, so that the focus and a click under way are kept. `reasons` has the ids of the reasons
   * that its list shows so far, by their texts, since a list shows each only once.
   */
  readonly draw: (item: Choosable, role: string, reasons: Map<string, string>) => void;
  readonly remove: () => void;
}

let lastId = 0;

const leadsNowhere = (item: MenuItem): boolean =>
  item.type === "submenu" ? item.items.every(leadsNowhere) : item.type !== "action" || !item.enabled;

export function createRow(root: MenuRoot, host: Element, first: Choosable): Row {
  const id = `item-${++lastId}`;
  const picture = createIconSlot(id);
  const title = create("span", { part: "title", dir: "auto" });
  // The reason and the shortcut are kept out of the item's name, since a screen reader gets them from ARIA attributes.
  const reason = create("span", { part: "reason", dir: "auto", id: `${id}-reason`, "aria-hidden": "true" });
  const keys = create("kbd", { dir: "ltr" });
  const shown = create("span", { part: "key", "aria-hidden": "true" }, keys);
  const element = create("div", { id, tabindex: "-1" }, picture, title, shown, reason);
  let item = first;
  let iconName: string | undefined;
  let icon: HTMLElement | undefined;

  function drawIcon(name: string | undefined): void {
    if (name === iconName) return;
    iconName = name;
    icon?.remove();
    icon = addIcon(host, id, () => name && root.icon?.(name), root.surface.report);
    element.classList.toggle("pictured", !!icon);
  }

  function draw(next: Choosable, role: string, reasons: Map<string, string>): void {
    item = next;
    const action = next.type === "action" ? next : undefined;
    const { checked, shortcut, destructive, needsInput, reason: why, enabled = true } = action ?? {};
    const repeated = why && reasons.get(why);
    if (why && !repeated) reasons.set(why, reason.id);
    const platform = shortcut ? root.keyPlatform() : undefined;
    const attributes = {
      role,
      part: `item${enabled ? "" : " unavailable"}${checked ? " checked" : ""}${destructive ? " destructive" : ""}`,
      title: repeated ? why : undefined,
      "aria-disabled": !enabled && "true",
      "aria-checked": checked === undefined ? undefined : String(checked),
      "aria-describedby": why && reasons.get(why),
      "aria-keyshortcuts": (shortcut && platform && ariaShortcuts([shortcut], platform)) || undefined,
      "aria-haspopup": !action && "menu",
      "aria-expanded": !action && (element.getAttribute("aria-expanded") ?? "false"),
    };
    for (const [name, value] of Object.entries(attributes)) setAttribute(element, name, value);
    setText(title, next.title);
    setText(reason, repeated ? "" : why);
    element.classList.toggle("asks", !!needsInput && !/(…|\.{3})$/.test(next.title));
    element.classList.toggle("idle", leadsNowhere(next));
    setText(keys, action?.shortcutText);
    drawIcon(action?.icon);
  }

  return {
    element,
    get item() {
      return item;
    },
    draw,
    remove: () => icon?.remove(),
  };
}
