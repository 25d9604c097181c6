// Chooses the parent of a menu that pops up. The menu is drawn in the top layer, whatever its parent.

import { THEME } from "../theme.js";
import { ancestry, closest, documentOf, languageAt, matches, shadowOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";

/** Outside one of these a menu would be inert, or a press in it would close the overlay. */
const OVERLAYS = "dialog, [popover], [aria-modal=true], [role=dialog], [role=alertdialog]";

const LANDMARKS = `:is(main, nav, aside, header, footer, search):not([role]),
  :is(section, form):is([aria-label], [aria-labelledby]):not([role]), [role=main], [role=navigation],
  [role=complementary], [role=banner], [role=contentinfo], [role=region], [role=search]`;

function containerFor(sender: Element): Element {
  // An editor would take the menu for part of its text.
  const around = ancestry(sender).filter(
    (node) => !(node as HTMLElement).isContentEditable && !isUntrusted(node),
  );
  // The outermost landmark is the least likely to be drawn again while the menu is open.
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

export function mount(host: HTMLElement, owner: Element, sender: Element): void {
  const container = containerFor(sender);
  inheritFrom(owner, host);
  Node.prototype.appendChild.call(shadowOf(container) ?? container, host);
}
