// What a handler gets for that which the caller left out.

import type { Field, NamedTypes, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { annotationsOf, mayBeLeftOut, shapeFinder } from "../../schema/model/shape-queries.js";
import type { Comparison, Finding } from "./change.js";
import { exceededLimits, expand, isPrimitive, joinPath, valueTest, wordsOf, type Option } from "./options.js";
import { changedDefault } from "./settings.js";
import type { GapFinder } from "./subset.js";

interface Pair {
  readonly old: Shape;
  readonly now: Shape;
  readonly path: string;
}

interface Member {
  readonly shape: Shape;
  readonly optional: boolean;
  readonly default?: unknown;
  /** Only a declared field has one. */
  readonly place?: Place;
}

export interface InputGaps {
  readonly oldWithinNew: GapFinder;
  readonly newWithinOld: GapFinder;
}

const ANYTHING: Shape = { kind: "primitive", name: "unknown" };

const findDefault = shapeFinder(({ annotations = {} }) => "default" in annotations);

const isOpen = (shape: Shape): boolean => isPrimitive(shape, "unknown") || shape.kind === "own";

const declaredIn = (shape: Shape): readonly Field[] => (shape.kind === "object" ? shape.fields : []);

const itemOf = (shape: Shape, kind: "array" | "record"): Shape | undefined =>
  shape.kind === kind ? shape.item : isOpen(shape) ? ANYTHING : undefined;

function membersOf(shape: Shape, types: NamedTypes): (name: string) => Member | undefined {
  const fields = new Map(declaredIn(shape).map((field) => [field.name, field]));
  const item = itemOf(shape, "record");
  return (name) => {
    const field = fields.get(name);
    if (!field) return item && { shape: item, optional: true };
    return {
      ...field,
      optional: mayBeLeftOut(field, types),
      default: annotationsOf(field.shape, types).default,
    };
  };
}

/** An agent may also leave a field out by giving null, unless the field takes null. */
export function filledInFinder(
  comparison: Comparison,
  gaps: InputGaps,
  caller: "anyone" | "agent",
): (old: Shape, now: Shape) => Finding[] {
  const { before, after, isUnchanged, spend } = comparison;
  /** The pairs of the searches that found nothing, which need not be looked at again. */
  const clean = new Map<Shape, Set<Shape>>();

  const containersOf = (shape: Shape, types: NamedTypes): Option[] => {
    const options = expand(shape, types, spend);
    spend(options.length);
    return options.filter(
      (option) => "item" in option.shape || "fields" in option.shape || isOpen(option.shape),
    );
  };
  const testFor = (shape: Shape, types: NamedTypes) => valueTest(expand(shape, types, spend), spend);
  const covers = (find: GapFinder, narrow: Option, wide: Option): boolean =>
    exceededLimits(narrow, wide).length === 0 && find(narrow.shape, wide.shape).length === 0;

  function haveNoCommonValue(old: Shape, now: Shape): boolean {
    const options = expand(old, before.types, spend);
    return (
      options.every(({ shape }) => shape.kind === "enum") && !wordsOf(options).some(testFor(now, after.types))
    );
  }

  /** True only where no value can fit both. */
  function areApart(old: Shape, now: Shape, names: readonly string[]): boolean {
    if (!isOpen(old) && !isOpen(now) && (old.kind === "array") !== (now.kind === "array")) return true;
    const [earlier, later] = [membersOf(old, before.types), membersOf(now, after.types)];
    return names.some((name) => {
      const [was, is] = [earlier(name), later(name)];
      if (!was || !is) return !(was ?? is)?.optional;
      return !was.optional && !is.optional && haveNoCommonValue(was.shape, is.shape);
    });
  }

  function changeOf(was: Member, is: Member | undefined): string | undefined {
    if (!was.optional || is?.optional === false) return undefined;
    const text = changedDefault(was.default, is?.default);
    if (text) return `${text}, so calls that leave it out mean something else`;
    if (caller !== "agent" || !was.place || !is || testFor(was.shape, before.types)(null)) return undefined;
    const isAbsent = is.place && !testFor(is.shape, after.types)(null);
    return isAbsent ? undefined : "no longer counts as left out when an agent gives null";
  }

  /** A union gives a value to the first member that accepts it, and that member fills in its own defaults. */
  function* takers({ old, now }: Pair): Generator<readonly [Shape, Shape, string[], boolean]> {
    const [olds, news] = [containersOf(old, before.types), containersOf(now, after.types)];
    for (const [index, was] of olds.entries()) {
      for (const is of news) {
        const names = [
          ...new Set([was, is].flatMap(({ shape }) => declaredIn(shape).map(({ name }) => name))),
        ];
        spend(1 + names.length);
        const isAlone = olds.length === 1 && news.length === 1;
        if (!isAlone && areApart(was.shape, is.shape, names)) continue;
        if (!olds.slice(0, index).some((earlier) => covers(gaps.newWithinOld, is, earlier)))
          yield [was.shape, is.shape, names, news.length === 1];
        if (news.length === 1 || covers(gaps.oldWithinNew, was, is)) break;
      }
    }
  }

  return (oldRoot, newRoot) => {
    const findings: Finding[] = [];
    const seen = new Map<Shape, Set<Shape>>();
    const pairs: Pair[] = [{ old: oldRoot, now: newRoot, path: "" }];
    for (const pair of pairs) {
      const { old, now, path } = pair;
      spend(4);
      if (old === now || seen.get(old)?.has(now) || clean.get(old)?.has(now)) continue;
      seen.set(old, (seen.get(old) ?? new Set()).add(now));
      if (caller === "anyone" && !findDefault(old, before.types) && !findDefault(now, after.types)) continue;
      if (isUnchanged(old, now)) continue;
      for (const [was, is, names, isOnlyTaker] of takers(pair)) {
        const [earlier, later] = [membersOf(was, before.types), membersOf(is, after.types)];
        for (const name of names) {
          const [from, to] = [earlier(name), later(name)];
          // A field that is new changes no call, and one that is gone has its own message.
          if (!from || (!to && isOnlyTaker)) continue;
          const text = changeOf(from, to);
          if (text) findings.push({ path: joinPath(path, name), text, place: to?.place });
          if (to) pairs.push({ old: from.shape, now: to.shape, path: joinPath(path, name) });
        }
        for (const [kind, step] of [
          ["array", "[]"],
          ["record", "*"],
        ] as const) {
          const [from, to] = [itemOf(was, kind), itemOf(is, kind)];
          if (from && to) pairs.push({ old: from, now: to, path: joinPath(path, step) });
        }
      }
    }
    if (findings.length > 0) return findings;
    for (const [old, nows] of seen) {
      const known = clean.get(old) ?? new Set();
      for (const now of nows) clean.set(old, known.add(now));
    }
    return findings;
  };
}
