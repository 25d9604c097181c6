import type { Segment } from "../../runtime/ground/manifest/binding.js";
import type { Address } from "../../runtime/ground/urls/address.js";
import { branch } from "../../runtime/ground/urls/branch.js";
import { through, type UrlScope } from "../../runtime/ground/urls/scope.js";
import { ANY_REST, CAPTURE, kindOf, MIXED, textsOf } from "../../runtime/ground/urls/segments.js";
import { createNode, insert, lookUp } from "../../runtime/ground/urls/trie.js";
import type { Action, Mapping } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { quote, type Report } from "../diagnostics/problem.js";

interface Entry {
  readonly route: Mapping;
  readonly action: Action;
}

/** A value that no pattern's literal text holds. */
const FRESH = "\u{10FFFD}";

function sharesScope(a: Mapping, b: Mapping): boolean {
  if (!a.schemes || !b.schemes) return !a.schemes && !b.schemes;
  return (["schemes", "domains"] as const).some((kind) => a[kind]?.some((name) => b[kind]?.includes(name)));
}

/** A host that this domain matches, and that no more specific domain does. */
export const sampleHost = (domain: string): string => domain.replace("*", FRESH);

/** The address that the matcher would make of a URL with these decoded segments. */
export function addressOf(scope: UrlScope, segments: readonly string[]): Address {
  const origin = scope.scheme ? `${scope.scheme}://` : scope.domain ? `https://${scope.domain}/` : "";
  const address = { origin, segments, raw: segments.map((text) => text.replaceAll("%", "%25")), query: "" };
  return origin ? through(scope, address) : address;
}

/** The most general addresses that a route matches. If others win all of them, they win every one. */
function sampleAddresses({ path, schemes, domains = [] }: Mapping, longestPath: number): Address[] {
  const fill = (segment: Segment): string =>
    kindOf(segment) <= MIXED ? textsOf(segment).join(FRESH) : FRESH;
  const last = path.at(-1);
  const paths = [path.map(fill)];
  if (last && kindOf(last) === ANY_REST) paths.push(path.slice(0, -1).map(fill));
  for (let extra = 1; last && kindOf(last) > CAPTURE && path.length + extra <= longestPath + 1; extra++) {
    paths.push([...path.map(fill), ...Array.from({ length: extra }, () => FRESH)]);
  }
  const scopes = schemes
    ? [
        ...schemes.map((scheme) => ({ scheme, domain: undefined })),
        ...domains.map((domain) => ({ scheme: undefined, domain: sampleHost(domain) })),
      ]
    : [{ scheme: undefined, domain: undefined }];
  return scopes.flatMap((scope) => paths.map((segments) => addressOf(scope, segments)));
}

const spell = ({ path }: Mapping): string =>
  `/${path.map((segment) => (typeof segment === "string" ? segment : textsOf(segment).join("…"))).join("/")}`;

const describe = ({ route, action }: Entry): string => `${quote(route.pattern)} of ${action.id}`;

/** Finds routes that can never win, using the matcher that apps run. */
export function checkRoutes(actions: readonly Action[], report: Report): void {
  const root = createNode<Entry>();
  const open: Entry[] = [];
  /** The forms of a mapping with optional segments share its place, and one message. */
  const clashing = new Set<Place>();
  let longestPath = 0;
  for (const action of actions) {
    for (const route of action.urls) {
      const entry = { route, action };
      const rivals = insert(root, entry, branch);
      const twin = rivals.find((rival) => rival !== entry && sharesScope(rival.route, route));
      longestPath = Math.max(longestPath, route.path.length);
      if (twin) {
        rivals.splice(rivals.indexOf(entry), 1);
        if (clashing.has(route.place)) continue;
        clashing.add(route.place);
        const which = [route, twin.route].some(({ pattern }) => pattern.includes("?"))
          ? `${quote(spell(route))}, like`
          : "the same URLs as";
        const message = `The route ${describe(entry)} matches ${which} ${describe(twin)}. Change one, or narrow its scope.`;
        report("duplicate-route", route.place, message, twin.route.place);
      } else if (route.path.some((segment) => kindOf(segment) === MIXED || kindOf(segment) > CAPTURE))
        open.push(entry);
    }
  }
  // A route of literals and plain captures always wins its own most general address.
  const lostTo = new Map<Mapping, Entry>();
  for (const entry of open) {
    const winners = sampleAddresses(entry.route, longestPath).map((address) => lookUp(root, address));
    if (winners[0] && !winners.includes(entry)) lostTo.set(entry.route, winners[0]);
  }
  for (const entry of open) {
    const winner = lostTo.get(entry.route);
    if (!winner) continue;
    const forms = entry.action.urls.filter(({ place }) => place === entry.route.place);
    if (forms[0] !== entry.route || !forms.every((form) => lostTo.has(form))) continue;
    const message = `The route ${describe(entry)} can never be reached: more specific ones, such as ${describe(winner)}, take all its URLs.`;
    report("unreachable-route", entry.route.place, message, winner.route.place);
  }
}
