// What compiled conditions call.

import { memberOf, type Members } from "../ground/shapes/objects.js";

/** The absence of a value, as compiled conditions see it. */
type Missing = null | undefined;

/** Orders two values for `when`. With one missing it gives `NaN`, so every comparison is false. */
export function compare(left: number | Missing, right: number | Missing): number;
/** Orders two texts for `when`. With one missing it gives `NaN`, so every comparison is false. */
export function compare(left: string | Missing, right: string | Missing): number;
export function compare(left: number | string | Missing, right: number | string | Missing): number {
  if (left === null || left === undefined || right === null || right === undefined) return NaN;
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : NaN;
}

/** The type that `member` reads from an object, or from a record under any key. */
type MemberOf<Owner, Key> = Owner extends Missing
  ? never
  : Owner[(string extends keyof Owner ? string : Key) & keyof Owner];

/** Reads a key for `when`. One that is only inherited, such as `constructor`, is missing. */
export function member<Owner, Key extends string>(owner: Owner, key: Key): MemberOf<Owner, Key> | undefined {
  return memberOf((owner ?? {}) as Members, key) as MemberOf<Owner, Key> | undefined;
}

/** `in` before a list of values. The types let the compiler check them against one of the app's own. */
export function isOneOf<Value, const Item extends Value>(value: Value, values: readonly Item[]): boolean {
  return (values as readonly Value[]).includes(value);
}

/** `in` before a list, or before a record, whose keys count. One of the app's own types may be a `Set` or a `Map`. */
export function isIn(value: unknown, collection: object | Missing): boolean {
  if (value === null || value === undefined || !collection) return false;
  if (Array.isArray(collection)) return collection.includes(value);
  if (collection instanceof Set || collection instanceof Map) return collection.has(value);
  const isKey = typeof value === "string" || typeof value === "number";
  return isKey && memberOf(collection as Members, String(value)) !== undefined;
}

/** A pattern with its latest answer. The items of a large menu ask the same of one value many times. */
interface Pattern {
  readonly flags: string | undefined;
  readonly expression: RegExp;
  value: string | undefined;
  matched: boolean;
}

/** By source. They come from the manifest, so there are only so many. */
const patterns = /* @__PURE__ */ new Map<string, Pattern>();

/** `=~`. Only text matches. */
export function matches(value: unknown, source: string, flags?: string): boolean {
  if (typeof value !== "string") return false;
  let pattern = patterns.get(source);
  if (!pattern || pattern.flags !== flags) {
    pattern = { flags, expression: new RegExp(source, flags), value: undefined, matched: false };
    patterns.set(source, pattern);
  }
  if (pattern.value !== value) pattern.matched = pattern.expression.test(value);
  pattern.value = value;
  return pattern.matched;
}
