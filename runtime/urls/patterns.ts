// Segments that are more than plain text or `:name`: mixed ones, wildcards and rests.

import { getMember, type Members } from "../shapes/objects.js";
import type { Segment } from "../types/binding.js";
import type { Address } from "./address.js";
import type { UrlField } from "./input.js";
import { encodeLiteral } from "./link.js";
import { splitMixed } from "./mixed.js";
import { textsOfValue } from "./queries.js";
import { ANY_REST, CAPTURE, capturesOf, kindOf, LITERAL, MIXED, textsOf } from "./segments.js";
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

/** Takes a capture's text from an address, or nothing where an optional rest is empty. */
export type Extract = (address: Address) => string | string[] | undefined;

/** Where a function gives `undefined` the segment is plain, and the router handles it itself. */
export interface Patterns {
  readonly capturesOf: (segment: Segment) => string[];
  readonly branch: Branch;
  readonly extract: (segment: Segment, index: number, field: UrlField) => Extract | undefined;
  /** Gives `false` if the input cannot fill the segment. `cautious` escapes more, at a cost in looks. */
  readonly fill: (segment: Segment, values: Members, cautious: boolean) => string[] | false | undefined;
}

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

function extract(segment: Segment, index: number, { name, optional, isList }: UrlField): Extract | undefined {
  const kind = kindOf(segment);
  if (kind === CAPTURE) return undefined;
  if (kind === MIXED) {
    const [texts, part] = [textsOf(segment), capturesOf(segment).indexOf(name)];
    return ({ raw, segments }) => splitMixed(raw[index] ?? "", segments[index] ?? "", texts)?.[part];
  }
  return ({ segments }) => {
    const rest = segments.slice(index);
    return optional && !rest.length ? undefined : isList ? rest : rest.join("/");
  };
}

/** Also escapes what could be taken for a separator in a mixed segment. */
const encodeFully = (text: string): string =>
  encodeURIComponent(text).replace(
    /[-._~!*'()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

function fill(segment: Segment, values: Members, cautious: boolean): string[] | false | undefined {
  const kind = kindOf(segment);
  const captured = capturesOf(segment).map((name) => getMember(values, name));
  if (kind !== ANY_REST && (captured.includes(undefined) || segment === "*")) return false;
  if (kind === CAPTURE) return undefined;
  if (kind <= MIXED) {
    const encode = cautious ? encodeFully : encodeURIComponent;
    const pieces = [segment]
      .flat()
      .map((text, index) => (index % 2 ? encode(String(values[text])) : encodeLiteral(text)));
    return [pieces.join("")];
  }
  const [value] = captured;
  if (kind === ANY_REST && value === "") return [];
  return (typeof value === "string" && !cautious ? value.split("/") : textsOfValue(value)).map(
    encodeURIComponent,
  );
}

export const patterns: Patterns = { branch, capturesOf, extract, fill };
