import { say } from "../../../ground/messages/language.js";
import { MENUS } from "../../../ground/messages/menus.js";
import { setAttribute } from "../create.js";
import { listen } from "../root.js";
import { ancestry, documentOf, focusedElement, isElement } from "../tree.js";
import { createCascade, createList } from "./cascade.js";
import { closeOnLeaving } from "./dismissal.js";
import { createHost } from "./host.js";
import { createKeyboard, isTab } from "./keyboard.js";
import { reveal, type Menu } from "./menu.js";
import { inheritFrom, mount } from "./mount.js";
import { viewportOf, windowBoxOf, type Box } from "./place.js";
import { bindPointing } from "./pointing.js";
import type { MenuRoot } from "./root.js";
import { closesMenu, subjectOf } from "./subject.js";

export interface Opening {
  /** The element that names the menu. */
  readonly owner: HTMLElement;
  readonly sender: Element;
  /** Where a context menu was asked for. Without it, the menu hangs from its button. */
  readonly at?: Box;
  readonly focusLast?: boolean;
  readonly byPointer?: boolean;
}

/** A menu is named after its owner. A button's text names it, but that of a row or a canvas is content. */
function nameOf({ surface }: MenuRoot, owner: Element, isButton: boolean): string {
  const { ariaLabelledByElements: labels } = owner as { ariaLabelledByElements?: readonly Element[] | null };
  const names = [
    labels?.map((label) => label.textContent).join(" "),
    owner.getAttribute("aria-label"),
    ...(isButton ? [owner.textContent, owner.getAttribute("value"), owner.getAttribute("title")] : []),
  ];
  return names.map((name) => name?.trim()).find(Boolean) ?? say(surface.language, MENUS, "name");
}

/** Opens a button's menu or a context menu, and says whether it had anything to show. */
export function openPopup(
  root: MenuRoot,
  { owner, sender, at, focusLast, byPointer = false }: Opening,
): boolean {
  root.open?.close();
  const subject = subjectOf(root, owner, sender);
  const items = subject.items();
  if (!items.length) return false;

  const document = documentOf(owner);
  const button = at ? undefined : owner;
  const returnTo = button ?? focusedElement(document);
  const life = new AbortController();
  const host = createHost(owner);
  const start = windowBoxOf(sender);
  let anchor = at ?? start;
  host.classList.toggle("pointed", byPointer);
  const unmount = mount(host, owner, sender);
  const list = createList(nameOf(root, owner, !!button));
  const cascade = createCascade(root, host, sender, list, () => {
    if (button?.isConnected) anchor = windowBoxOf(button);
    return [anchor, button ? "below" : "at"];
  });

  function close(): void {
    if (life.signal.aborted) return;
    const hasFocus = !!host.shadowRoot.activeElement || !focusedElement(document);
    life.abort();
    root.open = undefined;
    button?.setAttribute("aria-expanded", "false");
    cascade.remove();
    unmount();
    if (hasFocus && isElement(returnTo)) (returnTo as HTMLElement).focus?.({ preventScroll: true });
  }

  function update(): void {
    // The app may have emptied or hidden the part of the page that the menu stands in.
    const isShown = host.isConnected && (cascade.panels[0]?.element.checkVisibility?.() ?? true);
    const now = isShown ? subject.items() : [];
    if (!now.length) return close();
    // The page's language, and with it its direction, may have changed.
    if (owner.isConnected) inheritFrom(owner, host);
    setAttribute(list, "aria-label", nameOf(root, owner, !!button));
    cascade.draw(now);
  }

  /** A button's menu follows it while that is in view. A context menu would be left pointing at another row. */
  function onMove(scrolled: boolean): void {
    const { top, bottom, left } = sender.isConnected ? windowBoxOf(sender) : start;
    const view = viewportOf(sender);
    const isLost = button
      ? bottom < view.top || top > view.bottom
      : Math.hypot(top - start.top, left - start.left) > 4;
    if (scrolled && isLost) close();
    else update();
  }

  const menu: Menu = {
    cascade,
    isBar: false,
    close,
    choose(item) {
      // Closed first, so that the handler finds the focus where the user left it, and may move it.
      if (closesMenu(item)) close();
      subject.choose(item);
      if (!life.signal.aborted) update();
    },
  };
  const onKey = createKeyboard(menu);
  listen(life, host.shadowRoot, "keydown", (event) => {
    // Keys pressed in a menu are not for the page behind it.
    event.stopPropagation();
    if (isTab(event)) close();
    else if (onKey(event)) event.preventDefault();
  });
  bindPointing(menu, host.shadowRoot, life.signal);
  root.open = { owner, close, update };
  button?.setAttribute("aria-expanded", "true");
  cascade.draw(items);
  reveal(menu, 0, focusLast ? -1 : 0);
  closeOnLeaving(root, [...ancestry(sender), host], { host, button, close, onMove }, life.signal);
  return true;
}
