// Chooses the parent of a menu that pops up. The menu is drawn in the top layer, whatever its parent.

import { create } from "../create.js";
import { is, OVERLAYS } from "../overlays.js";
import { THEME } from "../theme.js";
import { ancestry, closest, documentOf, languageAt, matches, shadowOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";

/** These draw no children of ours, or would take them for their text. */
const CHILDLESS = "canvas, video, img, svg, textarea, [contenteditable]";

const LANDMARKS = `:is(main, nav, aside, header, footer, search):not([role]),
  :is(section, form):is([aria-label], [aria-labelledby]):not([role]), [role=main], [role=navigation],
  [role=complementary], [role=banner], [role=contentinfo], [role=region], [role=search]`;

function containerFor(sender: Element): Element {
  // An editor would take the menu for part of its text.
  const around = ancestry(sender).filter(
    (node) => !(node as HTMLElement).isContentEditable && !isUntrusted(node),
  );
  // Outside an overlay a menu may be inert. The outermost landmark is the least likely to be drawn again while the menu is open.
  const container = closest(around, OVERLAYS) ?? around.findLast((node) => matches(node, LANDMARKS));
  return container ?? Reflect.get(Document.prototype, "body", documentOf(sender));
}

/** Makes the menu look and read as it would inside its owner. */
export function inheritFrom(owner: Element, host: HTMLElement): void {
  const inherited = getComputedStyle(owner);
  const themed = THEME.match(/--palette-[a-z-]+/g) ?? [];
  for (const name of ["direction", "color-scheme", ...themed, "--palette-font", "--palette-shadow"])
    host.style.setProperty(name, inherited.getPropertyValue(name));
  const language = languageAt(owner);
  if (language) host.lang = language;
}

/** Puts a menu in the page, where it is not inert, and gives the undo. */
export function mount(host: HTMLElement, owner: Element, sender: Element): () => void {
  const usual = containerFor(sender);
  // All that is outside a fullscreen element is inert, except for a modal dialog.
  const screen = ancestry(sender).find((node): node is Element => is(node, ":fullscreen"));
  const isOutside = screen && !ancestry(usual).includes(screen);
  const needsDialog = isOutside && (is(screen, CHILDLESS) || isUntrusted(screen));
  const container = isOutside && !needsDialog ? screen : usual;
  const dialog = needsDialog ? create("dialog", {}, host) : undefined;
  const outermost = dialog ?? host;
  inheritFrom(owner, host);
  Node.prototype.appendChild.call(shadowOf(container) ?? container, outermost);
  dialog?.style.setProperty("opacity", "0");
  dialog?.showModal();
  return () => outermost.remove();
}
