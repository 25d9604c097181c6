import { withheldKeyOf } from "../../../runtime/ground/grammar/vscode-context.js";
import type { Scalar } from "../../../runtime/ground/shapes/shape.js";
import type { ContextKey, NamedTypes } from "../../../schema/model/model.js";
import {
  annotationsOf,
  findSensitive,
  optionsOf,
  valueShapeOf,
} from "../../../schema/model/shape-queries.js";
import { quote } from "../../diagnostics/problem.js";
import { kindsOf, valuesOf } from "../../resolve/when-types.js";
import { allOf, anyOf, constant, equals, holdsUnset, isKeyName, not, truthy, type Clause } from "./clause.js";

/** Its message is a phrase that follows "VS Code cannot say this condition:". */
export class Unsayable extends Error {}

/** A context key as VS Code sees it. */
export interface HostKey {
  readonly name: string;
  readonly id: string;
  readonly external: boolean;
  /** What the manifest takes it for while VS Code has no value, as before the extension has started. */
  readonly unset: unknown;
  /** Holds while a provider hides the default, which leaves the key with no value at all. */
  readonly withheld: Clause;
  /** As in `kindsOf`. One of the app's own types is `unknown`. */
  readonly kinds: readonly string[];
  /** The values that it can have although they count as false. */
  readonly falsy: readonly Scalar[];
  mayBe(value: Scalar): boolean;
}

export const isMirrored = ({ shape, external }: ContextKey, types: NamedTypes): boolean =>
  external || !findSensitive(shape, types);

/** Only after `in` can a key be put in quotes. */
export function readable(key: HostKey, isQuotable = false): HostKey {
  const { id, name } = key;
  if (isKeyName(id) || (isQuotable && !id.includes("'"))) return key;
  throw new Unsayable(`it cannot read ${quote(id)} as a key. Give ${quote(name)} another "id".`);
}

export function hostKeyOf(key: ContextKey, types: NamedTypes): HostKey {
  const { name, shape, collect, external } = key;
  const id = key.id ?? name;
  if (!isMirrored(key, types))
    throw new Unsayable(`${quote(name)} is sensitive, so VS Code is never told of it.`);
  const options = optionsOf(valueShapeOf(key), types);
  const typed = { expression: { kind: "path", steps: [] }, options } as const;
  const kinds = options.some(({ kind }) => kind === "own") ? ["unknown"] : kindsOf(typed);
  const wide = kindsOf({ ...typed, options: options.filter(({ kind }) => kind === "primitive") });
  const mayBe = (value: Scalar): boolean => wide.includes(typeof value) || valuesOf(typed).includes(value);
  const fallback = annotationsOf(shape, types).default ?? undefined;
  return {
    name,
    id,
    external,
    unset: collect ? (fallback === undefined ? [] : [fallback]) : fallback,
    withheld: fallback === undefined || collect || external ? constant(false) : truthy(withheldKeyOf(id)),
    kinds,
    falsy: ["", 0, false].filter((value) => kinds.includes("unknown") || mayBe(value)),
    mayBe,
  };
}

/** VS Code compares loosely, so this is true of `false`, `0` and `""` alike, and not of a key that is not set. */
export const isBlank = ({ id, falsy }: HostKey): Clause => equals(id, falsy.includes("") ? "" : 0);

export const isSet = (key: HostKey): Clause =>
  key.falsy.length > 0 ? anyOf(truthy(key.id), isBlank(key)) : truthy(key.id);

export const isUnset = (key: HostKey): Clause =>
  key.falsy.length > 0 ? allOf(not(truthy(key.id)), not(isBlank(key))) : not(truthy(key.id));

/** A test of one key, in both languages. They agree wherever the key has a value. */
export interface Test {
  readonly key: HostKey;
  readonly clause: Clause;
  readonly holds: (value: unknown) => boolean;
}

/** A key that the extension has cleared arrives as null. */
export const agreesUnset = ({ key, clause }: Test, wanted: boolean, negated: boolean): boolean =>
  (key.external ? ["undefined"] : ["undefined", "null"]).every(
    (blank) => holdsUnset(clause, negated, blank) === wanted,
  );

function settleUnset(test: Test, negated: boolean): Clause {
  const { key, clause, holds } = test;
  const wanted = holds(key.unset);
  if (agreesUnset(test, wanted, negated)) return clause;
  const isLikeFalsy = key.falsy.every((value) => holds(value) === wanted);
  if (wanted) return anyOf(clause, isLikeFalsy ? not(truthy(key.id)) : isUnset(key));
  return allOf(clause, isLikeFalsy ? truthy(key.id) : isSet(key));
}

/** The test's clause, corrected for the times when its key is not yet set, and when it is withheld. */
export function settle(test: Test, negated: boolean): Clause {
  const { key, holds } = test;
  const clause = settleUnset(test, negated);
  if (holds(undefined) === holds(key.unset)) return clause;
  return holds(undefined) ? anyOf(clause, key.withheld) : allOf(clause, not(key.withheld));
}
