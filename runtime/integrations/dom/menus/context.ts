import { isBehindModal } from "../overlays.js";
import { boundAt, listen, onUnbind } from "../root.js";
import { TEXT_INPUTS } from "../text-inputs.js";
import { closest, documentOf, isElement, matches, pathOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { AFTER_LIFTING, swallowPress } from "./dismissal.js";
import { HOST } from "./host.js";
import { isRightToLeft, viewportOf, windowBoxOf, type Box } from "./place.js";
import { openPopup, type Opening } from "./popup.js";
import { kindOf, NAMES_MENU, type MenuRoot } from "./root.js";

const LONG_PRESS_MS = 500;

/** How far a finger may slip before it is scrolling. */
const SLIP = 10;

const TAKES_PASTING = `${TEXT_INPUTS}, [contenteditable]:not([contenteditable=false])`;

/** Just clear of the pointer, so that no item starts under it. */
const around = ({ x, y }: MouseEvent): Box => ({ left: x - 2, right: x + 2, top: y - 2, bottom: y + 2 });

/** Where a menu that a key asked for goes: at the start of the element, and under it unless it is tall. */
function startOf(element: Element): Box {
  const box = windowBoxOf(element);
  const x = isRightToLeft(element) ? box.right - 8 : box.left + 8;
  const top = Math.max(box.top, viewportOf(element).top);
  return { left: x, right: x, top, bottom: box.height > 80 ? top + 8 : box.bottom };
}

function asksForMenu({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return !(ctrlKey || metaKey || altKey) && (key === "ContextMenu" || (key === "F10" && shiftKey));
}

export function bindContextMenus(root: MenuRoot): void {
  const document = documentOf(root.node);
  /** The finger that is down, and whether its menu has opened. */
  let press: { readonly x: number; readonly y: number; opened?: boolean } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function targetOf(event: Event): Pick<Opening, "owner" | "sender"> | undefined {
    const path = pathOf(event);
    const sender = path.find(isElement);
    if (!sender || closest(path, `${HOST}, action-palette, actions-inspector`)) return undefined;
    const owner = path.find(
      (node): node is HTMLElement =>
        matches(node, `[${NAMES_MENU}]`) &&
        !isUntrusted(node) &&
        !/bar|button/.test(kindOf(root, node) ?? ""),
    );
    if (!owner || !kindOf(root, owner) || isBehindModal(owner, event)) return undefined;
    // A field inside keeps the browser's menu, which can paste. Another app's root keeps its own.
    const within = path.slice(0, path.indexOf(owner));
    return closest(within, TAKES_PASTING) || within.some((node) => boundAt(node, "menus"))
      ? undefined
      : { owner, sender };
  }

  function forgetPress(): void {
    clearTimeout(timer);
    press = undefined;
  }

  function openForPress(opening: Opening): boolean {
    clearTimeout(timer);
    if (!openPopup(root, { ...opening, byPointer: true })) return false;
    if (press) {
      press.opened = true;
      swallowPress(root, AFTER_LIFTING);
    }
    return true;
  }

  function onContextMenu(event: MouseEvent): void {
    clearTimeout(timer);
    // Android tells of a long press by itself, at about the time that the timer does.
    if (press?.opened) return event.preventDefault();
    // Shift asks for the browser's own menu.
    const target = !event.defaultPrevented && !event.shiftKey && targetOf(event);
    if (!target) return;
    // A screen reader's request comes with no coordinates.
    const at = event.x || event.y ? around(event) : startOf(target.sender);
    if (openForPress({ ...target, at })) event.preventDefault();
  }

  // A Mac's browsers send no `contextmenu` for these keys, and a phone's Safari none for a long press.
  function onKeyDown(event: KeyboardEvent): void {
    const target = asksForMenu(event) && !event.defaultPrevented && targetOf(event);
    if (target && openPopup(root, { ...target, at: startOf(target.sender) })) event.preventDefault();
  }

  function onPointerDown(event: PointerEvent): void {
    const target = event.pointerType !== "mouse" && event.isPrimary && !event.button && targetOf(event);
    if (!target) return;
    const at = around(event);
    press = { x: event.x, y: event.y };
    timer = setTimeout(() => target.sender.isConnected && openForPress({ ...target, at }), LONG_PRESS_MS);
  }

  function onPointerMove({ x, y }: PointerEvent): void {
    if (press && !press.opened && Math.hypot(x - press.x, y - press.y) > SLIP) forgetPress();
  }

  for (const type of ["pointerdown", "pointerup", "pointercancel"] as const)
    listen(root, document, type, forgetPress, true);
  listen(root, document, "pointermove", onPointerMove, true);
  listen(root, root.node, "pointerdown", onPointerDown);
  listen(root, root.node, "contextmenu", onContextMenu);
  listen(root, root.node, "keydown", onKeyDown);
  onUnbind(root, forgetPress);
}
