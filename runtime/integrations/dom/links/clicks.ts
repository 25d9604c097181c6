import { letControlsGoFirst, listen, nearestRoot, type BoundRoot } from "../root.js";
import { closest, documentOf, isModified, matches, pathOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { destinationOf, isAnchor, type PageBase } from "./destination.js";

function parse(text: string | null, document: Document): URL | undefined {
  try {
    return new URL(text ?? "", Reflect.get(Node.prototype, "baseURI", document));
  } catch {
    return undefined;
  }
}

function isForTheBrowser(event: MouseEvent, link: HTMLElement): boolean {
  if (isModified(event) || link.isContentEditable) return true;
  const base = Document.prototype.querySelector.call(documentOf(link), "base[target]");
  const target = link.getAttribute("target") ?? base?.getAttribute("target");
  return link.matches("[download], [rel~=external]") || (!!target && target !== "_self");
}

interface AppLink {
  readonly link: HTMLElement;
  /** Absent for a route in the fragment of another page, which the browser must load. */
  readonly url: string | undefined;
  readonly anchor: string;
  readonly barred: boolean;
}

function linkOf(root: BoundRoot, event: MouseEvent, base: PageBase): AppLink | undefined {
  const whole = pathOf(event);
  const link = closest(whole, "a[*|href], area[href]");
  const path = link ? whole.slice(whole.indexOf(link)) : [];
  if (!link || nearestRoot(path, "links") !== root) return undefined;
  const document = documentOf(root.node);
  const address = parse(link.getAttribute("href") ?? link.getAttribute("xlink:href"), document);
  if (!address) return undefined;
  const [page] = document.location.href.split("#");
  // A fragment only scrolls, unless it is opened in another tab.
  const scrolls = address.href.startsWith(`${page}#`) && isAnchor(root, address, base);
  if (scrolls && !isForTheBrowser(event, link)) return undefined;
  const { url, action, anchor, otherPage } = destinationOf(root, address, base);
  return (
    action && {
      link,
      anchor,
      url: otherPage ? undefined : url,
      barred: isUntrusted(path) || !root.allows(action),
    }
  );
}

export function guardLinks(root: BoundRoot, base: PageBase): void {
  // Left to the browser, a barred link would load the page anew, and the app would then open its address.
  const guard = (event: MouseEvent): unknown => linkOf(root, event, base)?.barred && event.preventDefault();
  listen(root, root.node, "click", guard, true);
  listen(root, root.node, "auxclick", guard, true);
}

export function followLinks(root: BoundRoot, base: PageBase): void {
  listen(root, root.node, "click", (event) => {
    letControlsGoFirst(event);
    const found = event.defaultPrevented ? undefined : linkOf(root, event, base);
    const { followLink } = root.surface;
    if (!found?.url || found.barred || !followLink || isForTheBrowser(event, found.link)) return;
    event.preventDefault();
    followLink(found.url, found.link, found.anchor);
  });
}

/** A form is a link too: it loads the page at its `action`. */
export function guardForms(root: BoundRoot, tree: Node, base: PageBase): void {
  const guard = (event: SubmitEvent): void => {
    const path = pathOf(event);
    const { submitter } = event;
    const untrusted = isUntrusted(path);
    if (!untrusted && submitter && isUntrusted(submitter)) return event.preventDefault();
    const attribute = (name: string): string | null =>
      submitter?.getAttribute(`form${name}`) ?? Element.prototype.getAttribute.call(path[0], name);
    if (attribute("method")?.toLowerCase() === "dialog") return;
    const document = documentOf(root.node);
    const address = parse(attribute("action") || document.location.href, document);
    const action = address && destinationOf(root, address, base).action;
    // A form with `data-action` performs that, and loads nothing.
    const loads = nearestRoot(path, "links") === root && !matches(path[0], "[data-action]");
    if (action && (untrusted || (loads && !root.allows(action)))) event.preventDefault();
  };
  listen(root, tree, "submit", guard, true);
}
