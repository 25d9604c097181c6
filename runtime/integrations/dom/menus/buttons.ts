import { setAttribute } from "../create.js";
import { listen } from "../root.js";
import { matches, pathOf } from "../tree.js";
import { openPopup, type Opening } from "./popup.js";
import { kindOf, type Drawing, type MenuRoot } from "./root.js";

/** Says that a button has a menu, until removed. */
export function drawButton(root: MenuRoot, button: HTMLElement): Drawing {
  const authored = ["aria-haspopup", "aria-expanded"].map(
    (name) => [name, button.getAttribute(name)] as const,
  );
  const isOpen = (): boolean => root.open?.owner === button;
  return {
    repair() {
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
    const button = pathOf(event).find((node): node is HTMLElement => kindOf(root, node) === "button");
    if (event.defaultPrevented || !button) return undefined;
    return matches(button, ":disabled, [aria-disabled=true]") ? undefined : button;
  }

  function open(button: HTMLElement, how: Pick<Opening, "focusLast" | "byPointer">): void {
    if (button.getAttribute("aria-haspopup") !== "menu") draw();
    openPopup(root, { owner: button, sender: button, ...how });
  }

  function onClick(event: MouseEvent): void {
    const button = buttonOf(event);
    if (!button) return;
    // This keeps the click from also submitting a form, or performing the action of the button's row.
    event.preventDefault();
    if (root.open?.owner === button) root.open.close();
    else open(button, { byPointer: event.detail > 0 });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const isOpen = key === "Escape" && !!root.open;
    if (event.ctrlKey || event.metaKey || !(isOpen || /^( |Enter|ArrowDown|ArrowUp)$/.test(key))) return;
    const button = buttonOf(event);
    if (!button) return;
    event.preventDefault();
    if (isOpen) root.open?.close();
    else if (!event.repeat) open(button, { focusLast: key === "ArrowUp" });
  }

  // These listen in the capture phase, ahead of the page's shortcuts and of a row's own action.
  listen(root, root.node, "click", onClick, true);
  listen(root, root.node, "keydown", onKeyDown, true);
}
