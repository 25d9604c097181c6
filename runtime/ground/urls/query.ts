// A query's pairs, and the ways in which forms and other frameworks spell a field's value in them.

import { alternatives, type Field, type Shape, type Table } from "../shapes/shape.js";
import type { TextField } from "../shapes/text.js";
import { decode } from "./address.js";

export interface Pair {
  /** As it stands in the query. */
  readonly written: string;
  /** Decoded; empty if it cannot be. */
  readonly key: string;
  /** Still escaped. Absent for a key with no `=`. */
  readonly value: string | undefined;
}

export const decodeQuery = (text: string): string | undefined => decode(text.replaceAll("+", " "));

export function pairsOf(query: string): Pair[] {
  return query
    .split("&")
    .filter(Boolean)
    .map((written) => {
      const at = written.indexOf("=");
      const key = decodeQuery(at < 0 ? written : written.slice(0, at)) ?? "";
      return { written, key, value: at < 0 ? undefined : written.slice(at + 1) };
    });
}

/**
 * The names that a key would have given, had it not been escaped for HTML or once too often: `amp;page`, `q=tea&page=2`
 * or `ids%5B%5D`. They serve only to refuse the URL, and no value is ever read that way.
 */
export function namesBuriedIn(key: string): string[] {
  if (!/[%&;=?]/.test(key)) return [];
  return (decode(key.replace(/%(25)+(?=[\da-f]{2})/gi, "%")) ?? key)
    .split(/[&;?]/)
    .map((pair) => pair.replace(/=.*/s, ""));
}

/** What stands in the brackets of `name[]` or `name[2]`, if the key is one of those. */
export function itemIndex(key: string, name: string): string | undefined {
  return key.startsWith(name) ? /^\[(\d*)\]$/.exec(key.slice(name.length))?.[1] : undefined;
}

export const takesList = (shape: Shape, types: Table<Shape>): boolean =>
  alternatives(shape, types).some((node) => node.array);

/** The decoded texts given for one field. */
export interface Given {
  readonly texts: readonly string[];
  /** They were marked as the items of a list. */
  readonly asItems?: boolean;
  /** The one key had no `=`. */
  readonly bare?: boolean;
}

export function booleanOf(text: string): boolean | undefined {
  if (/^(true|on|1)$/i.test(text)) return true;
  return /^(false|off|0)$/i.test(text) ? false : undefined;
}

/** `1,2`, `1|2`, `1 2` or `[1,2]`. A blank is what a form sends for no item. */
const itemsIn = (text: string): string[] =>
  text
    .replace(/^\[(.*)\]$/, "$1")
    .split(/[,| ]/)
    .filter(Boolean);

function otherLists({ read }: TextField, texts: readonly string[]): unknown[] {
  const items = texts.flatMap(itemsIn);
  const values = [read(items)].flat();
  // `1,000` is one number with its thousands marked, and not 1 and 0.
  const isGrouped = items.some((item, index) => /^0\d/.test(item) && typeof values[index] === "number");
  return [read(texts.filter(Boolean)), ...(isGrouped ? [] : [read(items)]), items.map(booleanOf)];
}

function otherScalars({ texts }: Given): unknown[] {
  const [first, second] = texts.map(booleanOf);
  // A form sends a hidden false before its checkbox, so that an unticked one is sent too.
  if (texts.length === 2 && first === false && second) return [true];
  return texts.length === 1 && first !== undefined ? [first] : [];
}

/**
 * The value of a field, or nothing if it counts as left out. Other spellings are tried only when the field does not
 * accept the plain reading, so none of them changes what a valid link means.
 */
export function readGiven(
  field: TextField & Pick<Field, "optional">,
  given: Given,
  accepts: (value: unknown) => boolean,
): unknown {
  const { texts, asItems, bare } = given;
  const plain = field.read(texts.length === 1 && !asItems ? texts.join("") : texts);
  if (typeof plain === "number" || typeof plain === "boolean" || accepts(plain)) return plain;
  if (bare && accepts(true)) return true;
  const isList = field.isList || asItems;
  if (!texts.some(Boolean) && (isList || texts.length === 1)) {
    if (field.optional) return undefined;
    return isList ? [] : accepts(null) ? null : plain;
  }
  return (isList ? otherLists(field, texts) : otherScalars(given)).find(accepts) ?? plain;
}
