// An activity's link says what becomes of the fields in an address, and leaves the secret ones out.
// The other keys are someone else's, such as a sign-in library's, and stay.

import type { Tables } from "../../../ground/manifest/registry.js";
import { fieldsOf } from "../../../ground/shapes/shape.js";
import { pairsOf } from "../../../ground/urls/query.js";
import { capturesOf } from "../../../ground/urls/segments.js";
import type { Binding } from "../../../index.js";

type Actions = readonly (Binding | undefined)[];

const isKeyOf = (key: string, name: string): boolean => key === name || key.startsWith(`${name}[`);

/** A form puts its fields before the `#`. Moves them to the route, where they replace older values. */
export function withPageFields(
  route: string,
  pageQuery: string,
  action: Binding | undefined,
  { types }: Tables,
): { route: string; pageQuery: string } | undefined {
  const names = fieldsOf(action?.input, types)
    .map(({ name }) => name)
    .filter((name) => action?.urls?.some(({ path }) => !path.flatMap(capturesOf).includes(name)))
    .filter((name) => pairsOf(pageQuery).some(({ key }) => isKeyOf(key, name)));
  if (!names.length) return undefined;
  const pick = (query: string, moving: boolean): string[] =>
    pairsOf(query)
      .filter(({ key }) => names.some((name) => isKeyOf(key, name)) === moving)
      .map(({ written }) => written);
  const [, path = "", query = "", anchor = ""] = /^([^?#]*)\??([^#]*)(.*)/s.exec(route) ?? [];
  return {
    route: `${path}?${[...pick(query, false), ...pick(pageQuery, true)].join("&")}${anchor}`,
    pageQuery: pick(pageQuery, false).join("&"),
  };
}

/** The pairs of a query that none of the actions declares, as they were written. */
export function undeclaredPairs(query: string, actions: Actions, { types }: Tables): string[] {
  const names = actions.flatMap((action) => fieldsOf(action?.input, types)).map(({ name }) => name);
  return pairsOf(query)
    .filter(({ key }) => !names.some((name) => isKeyOf(key, name)))
    .map(({ written }) => written);
}

/** The anchor, less the fields that the actions read from it. */
export function withoutFragmentFields(anchor: string, actions: Actions, manifest: Tables): string {
  if (!actions.some((action) => action?.urls?.some((route) => route.fragment))) return anchor;
  const fragment = anchor.replace(/^#\??/, "");
  const kept = undeclaredPairs(fragment, actions, manifest);
  if (kept.length === pairsOf(fragment).length) return anchor;
  return kept.length ? `#${kept.join("&")}` : "";
}
