import { shielded } from "../../../ground/callbacks.js";
import type { MenuItem } from "../../../index.js";
import { create, setAttribute, setText } from "../create.js";
import { ariaShortcuts } from "../../../ground/keys/format.js";
import type { MenuRoot } from "./root.js";

/** An item that can have the focus. */
export type Choosable = Extract<MenuItem, { title: string }>;

export interface Row {
  readonly element: HTMLElement;
  readonly item: Choosable;
  /** Shows an item in place, so that the focus and a click under way are kept. */
  readonly draw: (item: Choosable, role: string) => void;
  readonly remove: () => void;
}

let lastId = 0;

/** An icon goes among the children of `host`, where the page's icon fonts and sprites reach it. */
export function createRow(root: MenuRoot, host: Element, first: Choosable): Row {
  const id = `item-${++lastId}`;
  const picture = create("span", { part: "icon", "aria-hidden": "true" }, create("slot", { name: id }));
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
    const content = name && shielded(() => root.icon?.(name), root.surface.report);
    icon = content ? host.appendChild(create("span", { slot: id }, content)) : undefined;
    element.classList.toggle("pictured", !!icon);
  }

  function draw(next: Choosable, role: string): void {
    item = next;
    const action = next.type === "action" ? next : undefined;
    const { checked, shortcut, enabled = true } = action ?? {};
    const platform = shortcut ? root.keyPlatform() : undefined;
    const attributes = {
      role,
      part: `item${enabled ? "" : " unavailable"}${checked ? " checked" : ""}`,
      "aria-disabled": !enabled && "true",
      "aria-checked": checked === undefined ? undefined : String(checked),
      "aria-describedby": !!action?.reason && reason.id,
      "aria-keyshortcuts": (shortcut && platform && ariaShortcuts([shortcut], platform)) || undefined,
      "aria-haspopup": !action && "menu",
      "aria-expanded": !action && (element.getAttribute("aria-expanded") ?? "false"),
    };
    for (const [name, value] of Object.entries(attributes)) setAttribute(element, name, value);
    setText(title, next.title);
    setText(reason, action?.reason);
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
