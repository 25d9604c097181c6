// The scheme or domain that a URL comes through, and the routes that serve it.

import type { Route } from "../manifest/binding.js";
import { getMember } from "../shapes/objects.js";
import type { Table } from "../shapes/shape.js";
import { decode, isWebOrigin, type Address } from "./address.js";
import type { Routed } from "./trie.js";

/** In lower case. A bare path has neither. */
export interface UrlScope {
  readonly scheme: string | undefined;
  readonly domain: string | undefined;
}

export function scopeOf(origin: string): UrlScope {
  const [head = "", , host = ""] = origin.toLowerCase().split("/");
  return isWebOrigin(origin)
    ? { scheme: undefined, domain: host.replace(/:\d*$/, "") }
    : { scheme: head.slice(0, -1), domain: undefined };
}

const isStarred = (domain: string): boolean => domain.startsWith("*.");

/** Leaves out what would make a browser see another host, as in `other.example\.notes.example`. */
const LABEL = /^[\w\u{80}-\u{10FFFF}-]+$/u;

/** Whether a declared domain stands for the host. A star is one label or more. */
export function covers(declared: string, host: string): boolean {
  if (!isStarred(declared)) return declared === host;
  const suffix = declared.slice(1);
  return (
    host.endsWith(suffix) &&
    host
      .slice(0, -suffix.length)
      .split(".")
      .every((label) => LABEL.test(label))
  );
}

/** Spells a host as domains are declared. `asciiLabels` comes from the build, so that no `URL` is needed. */
export function asciiHost(host: string, asciiLabels: Table<string>): string {
  const labels = (decode(host) ?? host).toLowerCase().normalize().split(".");
  return labels.map((label) => getMember(asciiLabels, label) ?? label).join(".");
}

/** 0 if the route does not serve the scope. Otherwise, the more exactly it names it, the higher. */
function closeness({ schemes, domains = [] }: Route, { scheme, domain }: UrlScope): number {
  if (!schemes) return 1;
  if (scheme) return schemes.includes(scheme) ? Infinity : 0;
  if (!domain) return 0;
  if (domains.includes(domain)) return Infinity;
  return Math.max(0, ...domains.filter((name) => covers(name, domain)).map((name) => name.length));
}

export const serves = (route: Route, scope: UrlScope): boolean => closeness(route, scope) > 0;

/** Of the routes with one shape, a narrowed one wins, and a domain in full beats a star. */
function chooseByScope<Entry extends Routed>(entries: readonly Entry[], scope: UrlScope): Entry | undefined {
  let best: Entry | undefined;
  let highest = 0;
  for (const entry of entries) {
    const rank = closeness(entry.route, scope);
    if (rank > highest) [best, highest] = [entry, rank];
  }
  return best;
}

/** The address as routes are looked up by it, when it comes through a scheme or a domain. */
export function through(scope: UrlScope, address: Address): Address {
  return { ...address, choose: (entries) => chooseByScope(entries, scope) };
}

/** The domain of a web link to the route: the first without a star. */
export function linkDomain(route: Route, appDomains: readonly string[]): string | undefined {
  return [...(route.domains ?? []), ...appDomains].find(
    (domain) => !isStarred(domain) && serves(route, { scheme: undefined, domain }),
  );
}
