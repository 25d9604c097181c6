// Between the page's addresses and the app's URLs.

import { actionAt, baseOf } from "../../../access/manifest.js";
import { decode, isWebOrigin } from "../../../ground/urls/address.js";
import { HASH, parseBase, type Base } from "../../../ground/urls/base.js";
import type { Binding, ManifestTypes, Session } from "../../../index.js";
import type { BoundRoot } from "../root.js";
import { documentOf } from "../tree.js";
import { withoutFragmentFields, withPageFields } from "./fields.js";

export interface PageBase extends Base {
  /** What the app's own URLs start with: nothing, if only `routing` names the base. */
  readonly inApp: string;
}

export interface Destination {
  /** What to pass to `open`. */
  readonly url: string;
  readonly action: Binding | undefined;
  /** The fragment that follows the route, with its `#`. */
  readonly anchor: string;
  /** With hash routing, the route is in the fragment of a page other than this one. */
  readonly otherPage?: boolean;
}

type Address = URL | Location;

function leniently(text: string): Base {
  try {
    return parseBase(text);
  } catch {
    // A `routing.base` that is no path serves no route, and the page's controls still work.
    return { prefix: `/${text}`, segments: [text] };
  }
}

export function pageBaseOf<Types extends ManifestTypes>(
  app: Session<Types>,
  given: string | undefined,
): PageBase {
  const own = baseOf(app) ?? undefined;
  const base = leniently(own ?? given ?? "");
  if (given !== undefined && leniently(given).prefix !== base.prefix) {
    throw new TypeError(
      `routing.base is "${given}", but createApp's base is "${own}". Give it to createApp alone`,
    );
  }
  return { ...base, inApp: own === undefined ? "" : base.prefix };
}

/** Under `file:` there is no origin to compare. */
const isLocal = (address: Address, page: Address): boolean =>
  address.protocol === page.protocol && address.host === page.host;

const anchorOf = (url: string): string => /#.+/s.exec(url)?.[0] ?? "";

const holdsRoute = ({ hash }: Address): boolean => hash.startsWith("#/");

/** The path, query and fragment that a local address has below the base. */
function below(address: Address, { prefix, segments }: Base, page: Address): string | undefined {
  const { pathname, search, hash } = address;
  if (prefix === HASH) {
    if (holdsRoute(address)) return hash.slice(1);
    return pathname === page.pathname ? `/${hash}` : undefined;
  }
  const written = pathname.split("/").slice(1);
  if (segments.some((segment, index) => segment !== decode(written[index] ?? ""))) return undefined;
  return `/${written.slice(segments.length).join("/")}${search}${hash}`;
}

/** Reads an address as the app's. The page's own origin serves bare paths, whatever its domain. */
export function destinationOf(root: BoundRoot, address: Address, base: PageBase): Destination {
  const { session } = root.surface;
  const { href, hash } = address;
  const page = documentOf(root.node).location;
  const hashed = base.prefix === HASH;
  if (!isLocal(address, page)) {
    const anchor = hashed && holdsRoute(address) ? anchorOf(hash.slice(1)) : hash;
    // The app's own web links name the root, wherever this copy of it is served.
    const otherPage = hashed && isWebOrigin(href) && !["/", page.pathname].includes(address.pathname);
    return { url: href, action: actionAt(session, href), anchor, otherPage };
  }
  const path = below(address, base, page);
  if (path === undefined) return { url: href, action: undefined, anchor: hash };
  const rest = {
    anchor: anchorOf(path),
    otherPage: hashed && address.pathname + address.search !== page.pathname + page.search,
  };
  const url = base.inApp + path;
  // A route narrowed to this domain is found by the whole URL only.
  const whole = `//${address.host}${url}`;
  const [narrowed, action] = [actionAt(session, whole), actionAt(session, url)];
  return narrowed && narrowed !== action
    ? { url: whole, action: narrowed, ...rest }
    : { url, action, ...rest };
}

/** With hash routing, a fragment such as `#part`, or a bare `#`, has taken the route's place. */
export const lacksRoute = (address: Address, base: Base): boolean =>
  base.prefix === HASH && address.href.includes("#") && !holdsRoute(address);

/** With hash routing, the address that a page was loaded at, with all of its action's input in the fragment. */
export function loadedAddress(root: BoundRoot, page: Location, base: PageBase): string {
  const { action } = destinationOf(root, page, base);
  const route = below(page, base, page) ?? "/";
  const moved = withPageFields(route, page.search.slice(1), action, root.surface.manifest);
  // A bare `#` is removed, since going back to it would be taken for a click on a link to `#`.
  if (!moved) return page.hash ? page.href : page.href.replace(/#$/, "");
  return Object.assign(new URL(page.href), { search: moved.pageQuery, hash: moved.route }).href;
}

/** Whether the address's fragment is only a place in the page, and neither a route nor an action's input. */
export function isAnchor(root: BoundRoot, address: Address, base: PageBase): boolean {
  if (base.prefix === HASH) return lacksRoute(address, base);
  const { action, anchor } = destinationOf(root, address, base);
  return withoutFragmentFields(anchor, [action], root.surface.manifest) === anchor;
}

/** The page's address for one of the app's links, unless that leads elsewhere. */
export function addressFor(link: string, { prefix, inApp }: PageBase, page: Location): string | undefined {
  const address = new URL(link.startsWith("/") && !inApp ? prefix + link : link, page.href);
  if (!isLocal(address, page)) return undefined;
  return prefix === HASH && holdsRoute(address) ? new URL(address.hash, page.href).href : address.href;
}

/** The address without its anchor. With hash routing, the first `#` starts the route. */
export function withoutAnchor(href: string, { prefix }: Base): string {
  const [page = "", route = ""] = href.split("#");
  return prefix === HASH ? `${page}#${route.startsWith("/") ? route : "/"}` : page;
}
