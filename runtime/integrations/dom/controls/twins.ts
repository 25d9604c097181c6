// Controls that name one action with different arguments, and so would all show the same title.

import { listedValuesOf } from "../../../ground/shapes/values.js";
import type { Surface } from "../surface.js";

/**
 * The controls that should show their label. Listed values, such as those of an alignment, are told apart anywhere. Others
 * are only beside each other, since the buttons of a table's rows differ by an id and should each keep their title.
 */
export function findTwins(
  { session, manifest: { types } }: Surface,
  named: ReadonlyMap<Element, string>,
): Set<Element> {
  /** By the parent, or none for listed values, and then by the action. */
  const groups = new Map<Node | null, Map<object, Element[]>>();
  for (const [element, identifier] of named) {
    const found = identifier.includes("(") ? session.resolve(identifier) : undefined;
    if (!found?.ok || !found.input) continue;
    const isListed = (field: string): boolean => !!listedValuesOf(found.action, field, types);
    const scope = Object.keys(found.input).every(isListed) ? null : element.parentNode;
    const byAction = groups.get(scope) ?? new Map<object, Element[]>();
    const peers = byAction.get(found.action) ?? [];
    peers.push(element);
    groups.set(scope, byAction.set(found.action, peers));
  }
  const differ = (peers: readonly Element[]): boolean =>
    new Set(peers.map((each) => named.get(each))).size > 1;
  return new Set([...groups.values()].flatMap((byAction) => [...byAction.values()].filter(differ).flat()));
}
