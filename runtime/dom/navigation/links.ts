import type { Binding } from "../../types/binding.js";
import { isUntrusted, listen, owns, type BoundRoot } from "../root.js";
import { ancestry, closest, documentOf, isModified, pathOf } from "../tree.js";

export interface Destination {
  /** What to pass to `open`. */
  readonly url: string;
  readonly action: Binding | undefined;
}

/** Reads an address as the app's. The page's own origin serves bare paths, whatever its domain. */
export function destinationOf(root: BoundRoot, address: URL | Location, base: string): Destination {
  const { router } = root.surface.session.host;
  const { href, pathname, search } = address;
  const page = documentOf(root.node).location;
  const local = address.protocol === page.protocol && address.host === page.host;
  if (!local) return { url: href, action: router?.find(href).action };
  if (!`${pathname}/`.startsWith(`${base}/`)) return { url: href, action: undefined };
  const path = (pathname.slice(base.length) || "/") + search;
  // A route narrowed to this domain is found by the whole URL only.
  const narrowed = router?.find(`//${address.host}${path}`).action;
  const action = router?.find(path).action;
  return narrowed && narrowed !== action
    ? { url: `//${address.host}${path}`, action: narrowed }
    : { url: path, action };
}

function parse(text: string | null, document: Document): URL | undefined {
  try {
    return new URL(text ?? "", document.baseURI);
  } catch {
    return undefined;
  }
}

function isForTheBrowser(event: MouseEvent, link: HTMLElement): boolean {
  if (isModified(event) || link.isContentEditable) return true;
  const target = link.getAttribute("target") ?? link.ownerDocument.querySelector("base")?.target;
  return link.matches("[download], [rel~=external]") || (!!target && target !== "_self");
}

interface AppLink {
  readonly link: HTMLElement;
  readonly url: string;
  readonly hash: string;
  readonly barred: boolean;
}

function linkOf(root: BoundRoot, event: Event, base: string): AppLink | undefined {
  const whole = pathOf(event);
  const link = closest(whole, "a[*|href], area[href]");
  const path = link ? whole.slice(whole.indexOf(link)) : [];
  if (!link || !owns(root, path)) return undefined;
  const document = documentOf(root.node);
  const address = parse(link.getAttribute("href") ?? link.getAttribute("xlink:href"), document);
  if (!address) return undefined;
  const [page] = document.location.href.split("#");
  if (address.href.startsWith(`${page}#`)) return undefined;
  const { url, action } = destinationOf(root, address, base);
  return action && { link, url, hash: address.hash, barred: isUntrusted(path) || !root.allows(action) };
}

export function bindLinks(root: BoundRoot, base: string, routing: boolean): void {
  // Left to the browser, a barred link would load the page anew, and perform as its first link.
  const guard = (event: Event): unknown => linkOf(root, event, base)?.barred && event.preventDefault();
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
    if (!isUntrusted(path) && !(submitter && isUntrusted(ancestry(submitter)))) return;
    const attribute = (name: string): string | null =>
      submitter?.getAttribute(`form${name}`) ?? Element.prototype.getAttribute.call(path[0], name);
    const address = parse(attribute("action"), documentOf(root.node));
    if (attribute("method")?.toLowerCase() === "dialog" && isUntrusted(path)) return;
    if (!isUntrusted(path) || (address && destinationOf(root, address, base).action)) event.preventDefault();
  };
  listen(root, scope, "submit", guard, true);
}
