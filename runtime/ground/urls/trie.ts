import type { Route, Segment } from "../manifest/binding.js";
import type { Address } from "./address.js";

export interface Routed {
  readonly route: Route;
}

export type Search<Entry> = (address: Address, index: number) => Entry | undefined;

export interface TrieNode<Entry> {
  /** By `sketchOf` their text. Those with one sketch are chained through `twin`. */
  literals: Map<number, TrieNode<Entry>> | undefined;
  text: string;
  twin: TrieNode<Entry> | undefined;
  /** Searches the mixed segments, which come between literals and a capture. */
  mixed: Search<Entry> | undefined;
  capture: TrieNode<Entry> | undefined;
  /** Searches the routes that take the rest, which come last. */
  rest: Search<Entry> | undefined;
  /** The routes of this shape. */
  readonly entries: Entry[];
  /** The one of them that serves bare paths. */
  bare: Entry | undefined;
}

/** Gives the child of a node for a segment that is more than plain text or a plain capture. */
export type Branch = <Entry extends Routed>(
  node: TrieNode<Entry>,
  segment: Segment,
) => TrieNode<Entry> | undefined;

export function createNode<Entry>(): TrieNode<Entry> {
  return {
    literals: undefined,
    text: "",
    twin: undefined,
    mixed: undefined,
    capture: undefined,
    rest: undefined,
    entries: [],
    bare: undefined,
  };
}

/** A quick number for a segment. A map keyed by strings would hash every character of every new segment. */
const sketchOf = (text: string): number =>
  (text.length << 14) + (text.charCodeAt(0) << 7) + text.charCodeAt(text.length - 1);

function findLiteral<Entry>(node: TrieNode<Entry>, text: string): TrieNode<Entry> | undefined {
  let child = node.literals?.get(sketchOf(text));
  while (child && child.text !== text) child = child.twin;
  return child;
}

export function literalChild<Entry>(node: TrieNode<Entry>, text: string): TrieNode<Entry> {
  let child = findLiteral(node, text);
  if (!child) {
    child = createNode();
    child.text = text;
    child.twin = node.literals?.get(sketchOf(text));
    (node.literals ??= new Map()).set(sketchOf(text), child);
  }
  return child;
}

/** Adds a route, and gives every route that has its shape. */
export function insert<Entry extends Routed>(
  root: TrieNode<Entry>,
  entry: Entry,
  branch: Branch | undefined,
): Entry[] {
  let node = root;
  for (const segment of entry.route.path) {
    node =
      branch?.(node, segment) ??
      (segment[0] === ":" ? (node.capture ??= createNode()) : literalChild(node, segment as string));
  }
  node.entries.push(entry);
  if (!entry.route.schemes) node.bare ??= entry;
  return node.entries;
}

export function entryAt<Entry extends Routed>(node: TrieNode<Entry>, address: Address): Entry | undefined {
  return address.choose ? address.choose(node.entries) : node.bare;
}

/** The most specific route for the address. No node is visited twice. */
export function lookUp<Entry extends Routed>(
  node: TrieNode<Entry> | undefined,
  address: Address,
  index = 0,
): Entry | undefined {
  if (!node) return undefined;
  const segment = address.segments[index];
  if (segment === "") return undefined;
  const found = segment
    ? (lookUp(findLiteral(node, segment), address, index + 1) ??
      node.mixed?.(address, index) ??
      lookUp(node.capture, address, index + 1))
    : entryAt(node, address);
  return found ?? node.rest?.(address, index);
}
