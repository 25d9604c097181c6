// The branches of the route tree for mixed segments, wildcards and rests.

import type { Segment } from "../manifest/binding.js";
import { splitMixed } from "./mixed.js";
import { ANY_REST, CAPTURE, kindOf, LITERAL, MIXED, textsOf } from "./segments.js";
import {
  createNode,
  entryAt,
  literalChild,
  lookUp,
  type Branch,
  type Routed,
  type Search,
  type TrieNode,
} from "./trie.js";

type Children<Entry> = Search<Entry> & {
  readonly children: Map<string, readonly [string[], TrieNode<Entry>]>;
};

/** Orders routes that part ways at mixed segments: by kinds, then by more literal text, then by that text. */
function rankOf({ route }: Routed): string {
  const texts = route.path.filter((segment) => kindOf(segment) === MIXED).map(textsOf);
  return `${route.path.map(kindOf).join("")}0${2e6 - texts.flat().join("").length}${JSON.stringify(texts)}`;
}

function searchMixed<Entry extends Routed>(): Children<Entry> {
  const children: Children<Entry>["children"] = new Map();
  const search: Search<Entry> = (address, index) => {
    let best: Entry | undefined;
    for (const [texts, child] of children.values()) {
      const fits = splitMixed(address.raw[index] ?? "", address.segments[index] ?? "", texts);
      const found = fits && lookUp(child, address, index + 1);
      if (found && (!best || rankOf(found) < rankOf(best))) best = found;
    }
    return best;
  };
  return Object.assign(search, { children });
}

type Rests<Entry> = Search<Entry> & Record<"some" | "any", TrieNode<Entry>>;

function searchRests<Entry extends Routed>(): Rests<Entry> {
  const [some, any] = [createNode<Entry>(), createNode<Entry>()];
  const search: Search<Entry> = (address, index) => {
    if (address.segments.includes("", index)) return undefined;
    return (index < address.segments.length ? entryAt(some, address) : undefined) ?? entryAt(any, address);
  };
  return Object.assign(search, { some, any });
}

export const branch: Branch = <Entry extends Routed>(node: TrieNode<Entry>, segment: Segment) => {
  const kind = kindOf(segment);
  const texts = textsOf(segment);
  if (kind === LITERAL) return literalChild(node, texts.join(""));
  if (kind === CAPTURE) return (node.capture ??= createNode());
  if (kind !== MIXED)
    return ((node.rest ??= searchRests()) as Rests<Entry>)[kind === ANY_REST ? "any" : "some"];
  const { children } = (node.mixed ??= searchMixed()) as Children<Entry>;
  const key = JSON.stringify(texts);
  const child = children.get(key)?.[1] ?? createNode<Entry>();
  children.set(key, [texts, child]);
  return child;
};
