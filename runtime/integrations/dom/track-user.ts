// Follows the focus and the pointer, which decide the context of an action from a toolbar or a menu.
// A menu that many rows share acts on the row that it was opened from, which may not have the focus.

import { MENU_BUTTONS, noteFocus, onlyLeadsToActions } from "./context-chain.js";
import { showing } from "./overlays.js";
import { listen, type BoundRoot } from "./root.js";
import type { Surface } from "./surface.js";
import {
  ancestry,
  closest,
  documentOf,
  focusedElement,
  isShadowRoot,
  matches,
  pathOf,
  windowOf,
} from "./tree.js";

const MENUS = "[role=menu], menu, [popover][data-action-follows-focus]";
const PANELS = "[data-action-follows-focus]:not([role=toolbar])";
const MENUS_AND_PANELS = `${MENUS}, ${PANELS}`;

const isAriaMenu = (node: Node): boolean => matches(node, "[role=menu]");

/** A right click may also bring up a panel with no role. One that was there before is more like a toolbar. */
function contextMenusOf(document: Document): (node: Node) => boolean {
  const standing = new WeakSet<Node>(showing(document, PANELS));
  return (node) => matches(node, MENUS) || (matches(node, PANELS) && !standing.has(node));
}

function openedMenus({ standingMenus }: Surface, node: Node): Element[] {
  return standingMenus ? showing(node, MENUS_AND_PANELS).filter((menu) => !standingMenus.has(menu)) : [];
}

/** Whether a menu is open that did not take the focus. It may be about another row than the focused one. */
export function isBehindMenu(surface: Surface, event: Event): boolean {
  const path = pathOf(event);
  const menus = path[0] ? openedMenus(surface, path[0]) : [];
  return menus.length > 0 && !menus.some((menu) => path.includes(menu));
}

/** Tells the menus that the user opens from those that are part of the page. */
function trackMenus(root: BoundRoot): void {
  const { surface } = root;
  const document = documentOf(root.node);

  function onPress(event: Event): void {
    const path = pathOf(event);
    const opened = openedMenus(surface, document);
    const asks =
      event.type === "contextmenu" || (event as MouseEvent).button === 2 || closest(path, MENU_BUTTONS);
    const isClickAway = event.type === "click" && !asks && !opened.some((menu) => path.includes(menu));
    if (opened.length && !isClickAway) return;
    surface.standingMenus = asks ? new WeakSet(showing(document, MENUS_AND_PANELS)) : undefined;
  }

  for (const type of ["contextmenu", "pointerdown", "click", "keydown"] as const)
    listen(root, document, type, onPress, true);
}

function trackPointer(root: BoundRoot): void {
  const { surface } = root;
  const document = documentOf(root.node);
  /** A menu moves the focus as it opens, and gives it back as it closes, before its action starts. */
  let menuEvent: Event | undefined;

  function point(path: readonly Node[], isContextMenu: boolean): void {
    const isMenu = isContextMenu ? contextMenusOf(document) : isAriaMenu;
    surface.pointed = { path: path.map((node) => new WeakRef(node)), isMenu, isContextMenu };
  }

  function holdDuring(event: Event): void {
    menuEvent = event;
    setTimeout(() => menuEvent === event && (menuEvent = undefined));
  }

  function isMenuUp(): boolean {
    const { pointed } = surface;
    return !!pointed?.isContextMenu && showing(document, MENUS_AND_PANELS).some(pointed.isMenu);
  }

  function onContextMenu(event: Event): void {
    point(pathOf(event), true);
    holdDuring(event);
  }

  function onPress(event: MouseEvent | KeyboardEvent): void {
    const path = pathOf(event);
    const [target] = path;
    // The palette may be asking for the input of a menu's action.
    if (path.some(surface.pointed?.isMenu ?? isAriaMenu) || closest(path, "action-palette"))
      return holdDuring(event);
    if ("button" in event) {
      // A real click has been heard as it began, and may since have become a long press.
      if (event.type !== "click" || !event.detail) point(path, event.button === 2);
    } else if (!isMenuUp()) {
      if (matches(target, "*") && onlyLeadsToActions(target)) point(path, false);
      else surface.pointed = undefined;
    }
  }

  function onFocus(): void {
    const focused = focusedElement(document);
    if (menuEvent || !focused || onlyLeadsToActions(focused)) return;
    const isAround = surface.pointed?.path.some((step) => step.deref() === focused);
    if (!isAround && !isMenuUp()) surface.pointed = undefined;
  }

  listen(root, document, "contextmenu", onContextMenu, true);
  // Only the window hears what is pressed in the palette.
  for (const type of ["pointerdown", "click", "keydown"] as const)
    listen(root, windowOf(document), type, onPress, true);
  listen(root, document, "focusin", onFocus, true);
}

function trackFocus(root: BoundRoot): void {
  const document = documentOf(root.node);

  /** Focus that moves within a shadow root fires no event outside it, so each one that it enters is listened to. */
  function onFocus(): void {
    noteFocus(root.surface, document);
    const focused = focusedElement(document);
    const path = focused ? ancestry(focused) : [];
    if (!path.includes(root.node)) return;
    for (const tree of path.filter(isShadowRoot)) listen(root, tree, "focusin", onFocus, true);
  }

  listen(root, root.node, "focusin", onFocus, true);
  onFocus();
}

const tracked = new WeakSet<BoundRoot>();

/** Each part asks for this, and the parts of one `bindRoot` share it. */
export function trackUser(root: BoundRoot): void {
  if (tracked.has(root)) return;
  tracked.add(root);
  trackMenus(root);
  trackPointer(root);
  trackFocus(root);
}
