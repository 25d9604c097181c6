import { listen } from "../root.js";
import { closest, matches, pathOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import type { Drawing } from "./bar.js";
import { openPopup } from "./popup.js";
import { kindOf, NAMES_MENU, type MenuRoot } from "./root.js";
import { setAttribute } from "./row.js";

/** Says that a button has a menu, until removed. */
export function drawButton(root: MenuRoot, button: HTMLElement): Drawing {
  const authored = ["aria-haspopup", "aria-expanded"].map(
    (name) => [name, button.getAttribute(name)] as const,
  );
  const isOpen = (): boolean => root.open?.owner === button;
  return {
    update() {
      setAttribute(button, "aria-haspopup", "menu");
      setAttribute(button, "aria-expanded", String(isOpen()));
    },
    remove() {
      // One that has left the page has most likely been drawn again, along with its row.
      if (isOpen() && button.isConnected) root.open?.close();
      for (const [name, value] of authored) setAttribute(button, name, value ?? undefined);
    },
  };
}

/** `draw` brings the page's buttons up to date, since one may be newer than the last frame. */
export function bindButtons(root: MenuRoot, draw: () => void): void {
  function buttonOf(event: Event): HTMLElement | undefined {
    const path = pathOf(event);
    const button = closest(path, `[${NAMES_MENU}]`);
    if (event.defaultPrevented || !button || kindOf(root, button) !== "button") return undefined;
    const control = closest(path, "a[href], label, input, select, textarea");
    const isStray = !!control && path.indexOf(control) < path.indexOf(button) && !isUntrusted(control);
    return isStray || matches(button, ":disabled, [aria-disabled=true]") ? undefined : button;
  }

  function open(button: HTMLElement, focusLast = false): void {
    if (!button.hasAttribute("aria-haspopup")) draw();
    openPopup(root, { owner: button, sender: button, focusLast });
  }

  function onClick(event: MouseEvent): void {
    const button = buttonOf(event);
    if (!button) return;
    // It is not also a form's submit button, nor a click on the row that it stands in.
    event.preventDefault();
    if (root.open?.owner === button) root.open.close();
    else open(button);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const isOpen = key === "Escape" && !!root.open;
    if (event.ctrlKey || event.metaKey || !(isOpen || /^( |Enter|ArrowDown|ArrowUp)$/.test(key))) return;
    const button = buttonOf(event);
    if (!button) return;
    event.preventDefault();
    if (isOpen) root.open?.close();
    else if (!event.repeat) open(button, key === "ArrowUp");
  }

  // Heard on the way down, ahead of the page's shortcuts and of a row's own action.
  listen(root, root.node, "click", onClick, true);
  listen(root, root.node, "keydown", onKeyDown, true);
}
