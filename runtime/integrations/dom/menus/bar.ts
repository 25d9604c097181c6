import { create } from "../create.js";
import { listen } from "../root.js";
import { ancestry, documentOf, focusedElement } from "../tree.js";
import { createCascade } from "./cascade.js";
import { closeOnLeaving } from "./dismissal.js";
import { createHost } from "./host.js";
import { createKeyboard, isTab } from "./keyboard.js";
import type { Menu } from "./menu.js";
import { bindPointing } from "./pointing.js";
import { itemsAt, NAMES_MENU, type Drawing, type MenuRoot } from "./root.js";
import { closesMenu, subjectOf, type Subject } from "./subject.js";

/** Fills an element that has the role `menubar`. */
export function drawBar(root: MenuRoot, owner: HTMLElement): Drawing {
  const life = new AbortController();
  const host = createHost(owner);
  const cascade = createCascade(root, host, owner, create("div", { part: "bar" }));
  /** Lasts from the opening of a menu until the user chooses or leaves. */
  let visit:
    | { readonly subject: Subject; readonly from: Element | undefined; readonly end: AbortController }
    | undefined;

  const isOpen = (): boolean => cascade.panels.length > 1;

  function update(): void {
    if (host.parentNode !== owner) {
      close();
      owner.append(host);
    }
    cascade.draw(itemsAt(root, owner.getAttribute(NAMES_MENU) ?? "", owner, ancestry(owner)));
  }

  function close(givesFocusBack = true): void {
    const { from, end } = visit ?? {};
    const hasFocus = !!host.shadowRoot.activeElement;
    end?.abort();
    visit = undefined;
    if (root.open?.owner === owner) root.open = undefined;
    cascade.collapse(0);
    if (!hasFocus || !givesFocusBack || !from) return;
    (from as HTMLElement).focus?.({ preventScroll: true });
    // What had the focus may be the body, or be gone. The bar must still lose the focus, or it would take every
    // typed letter.
    (host.shadowRoot.activeElement as HTMLElement | null)?.blur();
  }

  function begin(): void {
    if (visit && isOpen()) return;
    if (!visit) root.open?.close();
    const focused = host.shadowRoot.activeElement
      ? undefined
      : (focusedElement(documentOf(owner)) ?? documentOf(owner).body);
    const { from = focused, end = new AbortController() } = visit ?? {};
    if (!visit)
      closeOnLeaving(
        root,
        ancestry(host),
        { host, close: () => close(), isOpen, onMove: update },
        end.signal,
      );
    visit = { subject: subjectOf(root, owner, owner), from, end };
    root.open = { owner, close };
    update();
  }

  const menu: Menu = {
    cascade,
    isBar: true,
    begin,
    close,
    choose(item) {
      const subject = (isOpen() && visit?.subject) || subjectOf(root, owner, owner);
      if (closesMenu(item)) close();
      subject.choose(item);
      if (visit) update();
    },
  };
  const onKey = createKeyboard(menu);

  function onKeyDown(event: KeyboardEvent): void {
    const wasOpen = isOpen();
    const leaves = event.key === "Escape" && !wasOpen && !!visit?.from;
    if (isTab(event) || leaves) close(leaves);
    const isAnswered = leaves || onKey(event);
    if (isAnswered) event.preventDefault();
    // While nothing is open, the page's shortcuts work as they do from any control.
    if (isAnswered || wasOpen) event.stopPropagation();
  }

  listen(life, host.shadowRoot, "keydown", onKeyDown);
  bindPointing(menu, host.shadowRoot, life.signal);
  return {
    update,
    remove() {
      close();
      life.abort();
      host.remove();
    },
  };
}
