// A URL and a bare argument are text, which is read by its field's type. So a wider type may read it as something else.

import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import { textField, type TextField } from "../../runtime/ground/shapes/text.js";
import { readGiven } from "../../runtime/ground/urls/query.js";
import { ANY_REST, capturesOf, kindOf } from "../../runtime/ground/urls/segments.js";
import type { Action, NamedTypes, Shape } from "../../schema/model/model.js";
import { allTypesData, shapeData } from "../../schema/model/shape-data.js";
import {
  annotationsOf,
  fieldsOf,
  findUnchecked,
  isPrimitive,
  mayBeLeftOut,
  optionsOf,
} from "../../schema/model/shape-queries.js";
import { canonical } from "../canonical.js";
import { quote } from "../diagnostics/problem.js";
import { groupBy } from "../group-by.js";
import { rereadBlanks } from "./blank-values.js";
import type { Spend } from "./budget.js";
import type { Comparison, Finding } from "./change.js";
import { keyOf } from "./shape-keys.js";
import {
  behindName,
  exceededLimits,
  expand,
  NO_FIELDS,
  valueTest,
  withoutLimits,
  wordsOf,
  type Option,
} from "./shape-options.js";

/** One of each kind of text that a reader tells apart, beside the words that the types list. */
const PROBES = ["a", "1", "0", "2.5", "9007199254740993", "true", "false", "null", "on", "off"];

/** The runtime's own reader for a field, and what the field allows. */
export interface Reader extends TextField {
  readonly options: readonly Option[];
  /** Those of the items, if it may be a list. */
  readonly items: readonly Option[];
}

export function readerOf(shape: Shape, types: NamedTypes, spend: Spend): Reader {
  const options = expand(shape, types, spend);
  const items = options.flatMap(({ shape: option }) => {
    const inner = option.kind === "array" ? expand(option.item, types, spend) : [];
    spend(1 + inner.length);
    return inner;
  });
  return { ...textField(shapeData(shape, types), allTypesData(types)), options, items };
}

/** Tests a value against the type without its limits, since one sample text stands for all texts of its kind. */
function looseTest({ options, items }: Reader, spend: Spend): (value: unknown) => boolean {
  const [allows, allowsItem] = [options, items].map((list) => valueTest(list.map(withoutLimits), spend));
  const isOpen = options.some(({ shape }) => isPrimitive(shape, "unknown"));
  return (value) =>
    isOpen ||
    !!(Array.isArray(value) ? value.every((item: Scalar) => allowsItem?.(item)) : allows?.(value as Scalar));
}

/** What the resolver reads the argument of each name by. `*` stands for the names that no field has. */
function argumentsOf(input: Shape, types: NamedTypes) {
  const options = optionsOf(input, types);
  const items = options.flatMap((option) => (option.kind === "record" ? option.item : []));
  const fields = groupBy(
    options.flatMap((option) => (option.kind === "object" ? option.fields : [])),
    ({ name }) => name,
  );
  const shapeOf = (name: string) =>
    ({ kind: "union", members: [...(fields.get(name) ?? []).map(({ shape }) => shape), ...items] }) as const;
  return {
    fields,
    shapeOf,
    isOpen: options.some((option) => isPrimitive(option, "unknown")),
    isRefused: (name: string) =>
      options.some((option) => option.kind === "own" && !option.schema) ||
      !!findUnchecked(shapeOf(name), types),
  };
}

/** What calls could give for a field, beside the text that its type allows. */
interface Reach {
  readonly byLink: boolean;
  /** The input as a whole took anything. */
  readonly isOpen: boolean;
}

/** Texts that a query reads as a boolean or a list, unless the field also takes them as a text or a number. */
const QUERY_SPELLINGS = ["on", "off", "1", "0", "1,2"];

/** An example of text that was accepted and is now read as something else. */
function misread(
  was: Shape,
  is: Shape,
  { byLink, isOpen }: Reach,
  { before, after, spend }: Comparison,
): string | undefined {
  const [from, to] = [readerOf(was, before.types, spend), readerOf(is, after.types, spend)];
  const wasAllowed = looseTest(from, spend);
  const words = [from, to].flatMap(({ options, items }) => wordsOf([...options, ...items])).map(String);
  const texts = [...new Set([...PROBES, ...words])];
  // A reader goes through its words for each text.
  spend(Math.floor((texts.length * words.length) / 256));
  for (const text of byLink ? [...texts, "", ...texts.map((each) => [each, each])] : texts) {
    const [value, other] = [from.read(text), to.read(text)];
    if (JSON.stringify(value) === JSON.stringify(other) || !(isOpen || wasAllowed(value))) continue;
    const example = [text].flat().map(quote).join(" and ");
    return `now reads the text ${example} as ${JSON.stringify(other)} instead of ${JSON.stringify(value)}`;
  }
  const isAllowed = looseTest(to, spend);
  for (const text of byLink ? QUERY_SPELLINGS : []) {
    const value = readGiven({ ...from, optional: false }, { texts: [text] }, wasAllowed);
    const other = readGiven({ ...to, optional: false }, { texts: [text] }, isAllowed);
    // A value that is no longer allowed has its own message.
    if (!wasAllowed(value) || !isAllowed(value) || JSON.stringify(value) === JSON.stringify(other)) continue;
    return `now reads ${quote(text)} in a query as ${JSON.stringify(other)} instead of ${JSON.stringify(value)}`;
  }
  return undefined;
}

function misreadings(
  old: Action,
  now: Action,
  comparison: Comparison,
  known: Map<string, string | undefined>,
): Finding[] {
  const { before, after, isUnchanged, spend } = comparison;
  const earlier = argumentsOf(old.input ?? NO_FIELDS, before.types);
  const later = argumentsOf(now.input ?? NO_FIELDS, after.types);
  const reach = { byLink: old.urls.length > 0, isOpen: earlier.isOpen };
  const names = new Set([...earlier.fields.keys(), ...later.fields.keys(), "*"]);
  return [...names].flatMap((path): Finding | [] => {
    const [was, is] = [earlier.shapeOf(path), later.shapeOf(path)];
    const place = later.fields.get(path)?.[0]?.place;
    spend(was.members.length + is.members.length);
    if (earlier.isRefused(path) || (was.members.length === 0 && !earlier.isOpen)) return [];
    if (later.isRefused(path))
      return { path, place, text: "now holds a type of the app's own, which no identifier can supply" };
    if (isUnchanged(was, is)) return [];
    const key = JSON.stringify([
      keyOf(was.members.map((member) => behindName(member, before.types))),
      keyOf(is.members.map((member) => behindName(member, after.types))),
      reach,
    ]);
    if (!known.has(key)) known.set(key, misread(was, is, reach, comparison));
    const text = known.get(key);
    return text ? { path, place, text } : [];
  });
}

/** What a required field gets from a link that does not mention it, if it gets anything. */
function impliedBy(reader: Reader, isRest: boolean): unknown {
  return reader.isList ? [] : isRest ? reader.read("") : undefined;
}

/** A link leaves out an empty list and an empty rest, which a required field is then given. */
function omissions(old: Action, now: Action, { before, after, spend }: Comparison): Finding[] {
  if (old.urls.length === 0 || now.urls.length === 0) return [];
  const later = new Map(fieldsOf(now.input, after.types)?.map((field) => [field.name, field]));
  const captures = old.urls.map(
    ({ path }) =>
      new Map(path.flatMap((segment) => capturesOf(segment).map((name) => [name, kindOf(segment)]))),
  );
  return (fieldsOf(old.input, before.types) ?? []).flatMap((was): Finding | [] => {
    const is = later.get(was.name);
    if (!is || mayBeLeftOut(was, before.types) || !mayBeLeftOut(is, after.types)) return [];
    const kinds = captures.map((captured) => captured.get(was.name));
    if (!kinds.includes(undefined) && !kinds.includes(ANY_REST)) return [];
    const reader = readerOf(was.shape, before.types, spend);
    const value = impliedBy(reader, kinds.includes(ANY_REST));
    const allowsEmpty = (list: Option): boolean =>
      list.shape.kind === "array" &&
      exceededLimits({ shape: list.shape, limits: [{ maxItems: 0 }] }, list).length === 0;
    const wasAllowed = reader.isList
      ? reader.options.some(allowsEmpty)
      : value !== undefined && valueTest(reader.options, spend)(value as Scalar);
    if (!wasAllowed || canonical(value) === canonical(annotationsOf(is.shape, after.types).default))
      return [];
    return {
      path: was.name,
      place: is.place,
      text: `is no longer ${canonical(value)} when a link leaves it out`,
    };
  });
}

export function rereadingFinder(comparison: Comparison): (old: Action, now: Action) => Finding[] {
  const known = new Map<string, string | undefined>();
  return (old, now) => {
    const found = [...misreadings(old, now, comparison, known), ...omissions(old, now, comparison)];
    const said = new Set(found.map(({ path }) => path));
    return [...found, ...rereadBlanks(old, now, comparison).filter(({ path }) => !said.has(path))];
  };
}
