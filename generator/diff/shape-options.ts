// A shape taken apart into the separate things that a value of it can be.

import { checkFormat } from "../../runtime/ground/check/formats.js";
import type { Walk } from "../../runtime/ground/check/walk.js";
import type { Format, Scalar } from "../../runtime/ground/shapes/shape.js";
import type { Limits, NamedTypes, Shape } from "../../schema/model/model.js";
import { isPrimitive } from "../../schema/model/shape-queries.js";
import type { Spend } from "./budget.js";
import { matchesPattern } from "./patterns.js";

const BOUNDS = {
  number: ["minimum", "maximum"],
  string: ["minLength", "maxLength"],
  array: ["minItems", "maxItems"],
} as const;

type Family = keyof typeof BOUNDS;

export interface Option {
  /** Never a name or a union. An enumeration has one value. */
  readonly shape: Shape;
  /** The tightest limits of the named types and unions that lead here. All of them apply. */
  readonly limits: readonly Limits[];
}

/** An action without input takes what an empty map of fields does. */
export const NO_FIELDS: Shape = { kind: "object", fields: [] };

function familiesOf(shape: Shape): Family[] {
  if (isPrimitive(shape, "unknown")) return ["number", "string", "array"];
  if (isPrimitive(shape, "number") || isPrimitive(shape, "integer")) return ["number"];
  return isPrimitive(shape, "string") ? ["string"] : shape.kind === "array" ? ["array"] : [];
}

function rangeOf(limits: readonly Limits[], family: Family): [number, number] {
  const [low, high] = BOUNDS[family];
  return [
    Math.max(family === "number" ? -Infinity : 0, ...limits.flatMap((limit) => limit[low] ?? [])),
    Math.min(...limits.flatMap((limit) => limit[high] ?? [])),
  ];
}

const patternsOf = (limits: readonly Limits[]): string[] => limits.flatMap(({ pattern }) => pattern ?? []);

const formatsOf = (limits: readonly Limits[]): Format[] => limits.flatMap(({ format }) => format ?? []);

const isUnique = (limits: readonly Limits[]): boolean => limits.some(({ uniqueItems }) => uniqueItems);

function hasFormat(value: Scalar, format: Format): boolean {
  const walk: Walk = { issues: [] };
  checkFormat({ format }, value, walk);
  return walk.issues.length === 0;
}

function isWithin(value: Scalar, limits: readonly Limits[], spend: Spend): boolean {
  if (typeof value !== "string" && typeof value !== "number") return true;
  const size = typeof value === "string" ? Array.from(value).length : value;
  const [low, high] = rangeOf(limits, typeof value === "string" ? "string" : "number");
  const matches = (pattern: string): boolean =>
    typeof value !== "string" || matchesPattern(pattern, value, spend);
  return (
    size >= low &&
    size <= high &&
    formatsOf(limits).every((format) => hasFormat(value, format)) &&
    patternsOf(limits).every(matches)
  );
}

function valuesOf(shape: Shape): readonly Scalar[] | undefined {
  if (shape.kind === "enum") return shape.values;
  return isPrimitive(shape, "boolean") ? [true, false] : isPrimitive(shape, "null") ? [null] : undefined;
}

/** Reduces limits to one standard form. Exponentially many paths can lead to the same limits, and they must compare equal. */
function tighten(limits: readonly Limits[]): Limits[] {
  const bounds = (Object.keys(BOUNDS) as Family[]).flatMap((family): Limits[] => {
    const [loosest, range] = [rangeOf([], family), rangeOf(limits, family)];
    return BOUNDS[family].flatMap((key, end): Limits | [] =>
      range[end] === loosest[end] ? [] : { [key]: range[end] },
    );
  });
  return [
    ...bounds,
    ...[...new Set(patternsOf(limits))].sort().map((pattern) => ({ pattern })),
    ...[...new Set(formatsOf(limits))].sort().map((format) => ({ format })),
    ...(isUnique(limits) ? [{ uniqueItems: true } as const] : []),
  ];
}

/** Replaces a name that adds no limits with its type, so that all uses of the type share one remembered answer. */
export function behindName(shape: Shape, types: NamedTypes): Shape {
  if (shape.kind !== "named" || (shape.annotations && tighten([shape.annotations]).length > 0)) return shape;
  return types.get(shape.name)?.shape ?? shape;
}

const expansions = new WeakMap<Shape, readonly Option[]>();

/** The options in the order that the runtime tries them. */
export function expand(written: Shape, types: NamedTypes, spend: Spend): readonly Option[] {
  const root = behindName(written, types);
  const known = expansions.get(root);
  if (known) return known;
  const options: Option[] = [];
  const seen = new Set<string>();
  const pending: Option[] = [{ shape: root, limits: [] }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { shape } = next;
    const limits = shape.annotations ? tighten([...next.limits, shape.annotations]) : next.limits;
    const values = valuesOf(shape);
    spend(1 + limits.length);
    if (shape.kind === "named") {
      const key = shape.name + JSON.stringify(limits);
      const type = types.get(shape.name);
      spend(key.length >> 4);
      if (type && !seen.has(key)) pending.push({ shape: type.shape, limits });
      seen.add(key);
    } else if (shape.kind === "union") {
      for (const member of shape.members.toReversed()) pending.push({ shape: member, limits });
    } else if (values) {
      spend(values.length);
      for (const value of values) {
        if (isWithin(value, limits, spend))
          options.push({ shape: { kind: "enum", values: [value] }, limits: [] });
      }
    } else options.push({ shape, limits });
  }
  expansions.set(root, options);
  return options;
}

/** The values that the options list one by one. */
export const wordsOf = (options: readonly Option[]): Scalar[] =>
  options.flatMap(({ shape }) => (shape.kind === "enum" ? shape.values : []));

export const withoutLimits = ({ shape }: Option): Option => ({ shape, limits: [] });

/** Makes a test of whether any of the options allows a value, which is quick however many values they list. */
export function valueTest(options: readonly Option[], spend: Spend): (value: Scalar) => boolean {
  spend(options.length);
  const words = new Set(wordsOf(options));
  const primitives = options.filter(({ shape }) => shape.kind === "primitive");
  return (value) => {
    spend(primitives.length);
    return words.has(value) || primitives.some((option) => allowsValue(option, value, spend));
  };
}

/** True if the first options only list values, and the second allow none of them, as with the tags of a union. */
export function haveNoCommonWord(first: readonly Option[], second: readonly Option[], spend: Spend): boolean {
  return first.every(({ shape }) => shape.kind === "enum") && !wordsOf(first).some(valueTest(second, spend));
}

function allowsValue({ shape, limits }: Option, value: Scalar, spend: Spend): boolean {
  const names = ["unknown", typeof value, ...(Number.isInteger(value) ? ["integer"] : [])];
  return shape.kind === "primitive" && names.includes(shape.name) && isWithin(value, limits, spend);
}

/** The limits of `wide` that a value of `narrow` may go past, in the manifest's words. */
export function exceededLimits(narrow: Option, wide: Option): string[] {
  return familiesOf(narrow.shape).flatMap((family) => {
    let [low, high] = rangeOf(narrow.limits, family);
    if (isPrimitive(narrow.shape, "integer")) [low, high] = [Math.ceil(low), Math.floor(high)];
    const [least, most] = rangeOf(wide.limits, family);
    // There is no telling whether one pattern implies another, so only the same one will do.
    const patterns = family === "string" ? patternsOf(wide.limits) : [];
    const added = patterns.filter((pattern) => !patternsOf(narrow.limits).includes(pattern));
    const formats = family === "string" ? formatsOf(wide.limits) : [];
    const mayRepeat = family === "array" && high > 1 && !isUnique(narrow.limits);
    return [
      ...(low < least ? [`${BOUNDS[family][0]}: ${least}`] : []),
      ...(high > most ? [`${BOUNDS[family][1]}: ${most}`] : []),
      ...added.map((pattern) => `pattern: ${pattern}`),
      ...formats.flatMap((format) => (formatsOf(narrow.limits).includes(format) ? [] : `format: ${format}`)),
      ...(mayRepeat && isUnique(wide.limits) ? ["uniqueItems: true"] : []),
    ];
  });
}

export function describeOption({ shape }: Option): string {
  if (shape.kind === "enum") return JSON.stringify(shape.values[0]);
  if (shape.kind === "own")
    return shape.schema
      ? `the schema ${shape.type.name}, which diff cannot see into`
      : `the type ${shape.type.name}`;
  if (shape.kind === "primitive") return shape.name === "unknown" ? "any value" : `any ${shape.name}`;
  return shape.kind === "array" ? "a list" : shape.kind === "record" ? "a record" : "a map of fields";
}

/** A path such as `tags[].name`, with a further step. */
export const joinPath = (path: string, step: string): string =>
  path + (!path || !step || step.startsWith("[") ? "" : ".") + step;
