import type { Route } from "../types/binding.js";
import type { Address } from "./address.js";
import { ANY_REST, CAPTURE, kindOf, LITERAL, MIXED, SOME_REST, splitMixed, textsOf } from "./segments.js";

export interface Routed {
  readonly route: Route;
}

export interface TrieNode<Entry> {
  literals: Map<string, TrieNode<Entry>> | undefined;
  /** By the segment's literal pieces, as JSON. */
  mixed: Map<string, readonly [string[], TrieNode<Entry>]> | undefined;
  /** Captures and rests, by kind. */
  readonly open: (TrieNode<Entry> | undefined)[];
  /** The routes of this shape, narrowed ones first. */
  readonly entries: Entry[];
  /** The one of them that serves bare paths. */
  bare: Entry | undefined;
}

export function createNode<Entry>(): TrieNode<Entry> {
  return { literals: undefined, mixed: undefined, open: [], entries: [], bare: undefined };
}

/** Adds a route, and gives every route that has its shape. */
export function insert<Entry extends Routed>(root: TrieNode<Entry>, entry: Entry): Entry[] {
  let node = root;
  for (const segment of entry.route.path) {
    const kind = kindOf(segment);
    const texts = textsOf(segment);
    if (kind === LITERAL) {
      const key = texts.join("");
      const literals = (node.literals ??= new Map<string, TrieNode<Entry>>());
      literals.set(key, (node = literals.get(key) ?? createNode()));
    } else if (kind === MIXED) {
      const key = JSON.stringify(texts);
      const mixed = (node.mixed ??= new Map<string, readonly [string[], TrieNode<Entry>]>());
      mixed.set(key, [texts, (node = mixed.get(key)?.[1] ?? createNode())]);
    } else node = node.open[kind] ??= createNode();
  }
  node.entries[entry.route.schemes ? "unshift" : "push"](entry);
  if (!entry.route.schemes) node.bare ??= entry;
  return node.entries;
}

export function serves(
  { schemes, domains }: Route,
  { scheme, domain }: Pick<Address, "scheme" | "domain">,
): boolean {
  if (!schemes) return true;
  return scheme ? schemes.includes(scheme) : !!domain && !!domains?.includes(domain);
}

/** Orders routes that part ways at mixed segments: by kinds, then by more literal text, then by that text. */
function rankOf({ route }: Routed): string {
  const texts = route.path.filter((segment) => kindOf(segment) === MIXED).map(textsOf);
  return `${route.path.map(kindOf).join("")}0${2e6 - texts.flat().join("").length}${JSON.stringify(texts)}`;
}

function entryAt<Entry extends Routed>(
  node: TrieNode<Entry> | undefined,
  address: Address,
): Entry | undefined {
  return (address.scheme ?? address.domain)
    ? node?.entries.find((entry) => serves(entry.route, address))
    : node?.bare;
}

/** The most specific route for the address. No node is visited twice. */
export function lookUp<Entry extends Routed>(
  node: TrieNode<Entry> | undefined,
  address: Address,
  index = 0,
): Entry | undefined {
  if (!node) return undefined;
  const segment = address.segments[index];
  if (segment === undefined) return entryAt(node, address) ?? entryAt(node.open[ANY_REST], address);
  if (!segment) return undefined;
  let best = lookUp(node.literals?.get(segment), address, index + 1);
  if (best) return best;
  if (node.mixed) {
    for (const [texts, child] of node.mixed.values()) {
      const found = splitMixed(address.raw[index] ?? "", segment, texts) && lookUp(child, address, index + 1);
      if (found && (!best || rankOf(found) < rankOf(best))) best = found;
    }
  }
  best ??= lookUp(node.open[CAPTURE], address, index + 1);
  if (best) return best;
  const rest = entryAt(node.open[SOME_REST], address) ?? entryAt(node.open[ANY_REST], address);
  return rest && address.segments.includes("", index) ? undefined : rest;
}
