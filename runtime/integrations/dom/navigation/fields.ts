// An activity's link says what becomes of the fields in an address, and leaves the secret ones out.
// The other keys are someone else's, such as a sign-in library's, and stay.

import type { Tables } from "../../../ground/manifest/registry.js";
import { fieldsOf } from "../../../ground/shapes/shape.js";
import { pairsOf } from "../../../ground/urls/query.js";
import type { Binding } from "../../../index.js";

type Actions = readonly (Binding | undefined)[];

/** The pairs of a query that none of the actions declares, as they were written. */
export function undeclaredPairs(query: string, actions: Actions, { types }: Tables): string[] {
  const names = actions.flatMap((action) => fieldsOf(action?.input, types)).map(({ name }) => name);
  return pairsOf(query)
    .filter(({ key }) => !names.some((name) => key === name || key.startsWith(`${name}[`)))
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
