import { actionAt } from "../../../access/manifest.js";
import type { Binding } from "../../../index.js";
import { listen, owns, type BoundRoot } from "../root.js";
import { closest, documentOf, isModified, matches, pathOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";

export interface Destination {
  /** What to pass to `open`. */
  readonly url: string;
  readonly action: Binding | undefined;
}

/** Reads an address as the app's. The page's own origin serves bare paths, whatever its domain. */
export function destinationOf(root: BoundRoot, address: URL | Location, base: string): Destination {
  const { session } = root.surface;
  const { href, pathname, search } = address;
  const page = documentOf(root.node).location;
  const local = address.protocol === page.protocol && address.host === page.host;
  if (!local) return { url: href, action: actionAt(session, href) };
  if (!`${pathname}/`.startsWith(`${base}/`)) return { url: href, action: undefined };
  const path = (pathname.slice(base.length) || "/") + search;
  // A route narrowed to this domain is found by the whole URL only.
  const narrowed = actionAt(session, `//${address.host}${path}`);
  const action = actionAt(session, path);
  return narrowed && narrowed !== action
    ? { url: `//${address.host}${path}`, action: narrowed }
    : { url: path, action };
}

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
  readonly url: string;
  readonly hash: string;
  readonly barred: boolean;
}

function linkOf(root: BoundRoot, event: MouseEvent, base: string): AppLink | undefined {
  const whole = pathOf(event);
  const link = closest(whole, "a[*|href], area[href]");
  const path = link ? whole.slice(whole.indexOf(link)) : [];
  if (!link || !owns(root, path)) return undefined;
  const document = documentOf(root.node);
  const address = parse(link.getAttribute("href") ?? link.getAttribute("xlink:href"), document);
  if (!address) return undefined;
  const [page] = document.location.href.split("#");
  // A fragment only scrolls, unless it is opened in another tab.
  if (address.href.startsWith(`${page}#`) && !isForTheBrowser(event, link)) return undefined;
  const { url, action } = destinationOf(root, address, base);
  return action && { link, url, hash: address.hash, barred: isUntrusted(path) || !root.allows(action) };
}

export function bindLinks(root: BoundRoot, base: string, routing: boolean): void {
  // Left to the browser, a barred link would load the page anew, and perform as its first link.
  const guard = (event: MouseEvent): unknown => linkOf(root, event, base)?.barred && event.preventDefault();
  listen(root, root.node, "click", guard, true);
  listen(root, root.node, "auxclick", guard, true);
  if (!routing) return;
  listen(root, root.node, "click", (event) => {
    const found = event.defaultPrevented ? undefined : linkOf(root, event, base);
    const { followLink } = root.surface;
    if (!found || found.barred || !followLink || isForTheBrowser(event, found.link)) return;
    event.preventDefault();
    followLink(found.url, found.link, found.hash);
  });
}

/** A form is a link too: it loads the page at its `action`. */
export function guardForms(root: BoundRoot, scope: Node, base: string): void {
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
    const loads = owns(root, path) && !matches(path[0], "[data-action]");
    if (action && (untrusted || (loads && !root.allows(action)))) event.preventDefault();
  };
  listen(root, scope, "submit", guard, true);
}
