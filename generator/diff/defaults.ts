// Compares the defaults that a handler gets for fields that the caller left out.

import type { Field, NamedTypes, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { annotationsOf, isPrimitive, mayBeLeftOut, shapeFinder } from "../../schema/model/shape-queries.js";
import type { Comparison, Finding } from "./change.js";
import { keyOf } from "./shape-keys.js";
import {
  behindName,
  exceededLimits,
  expand,
  haveNoCommonWord,
  joinPath,
  type Option,
} from "./shape-options.js";
import { changedDefault } from "./settings.js";
import type { GapFinder } from "./subset.js";

interface Pair {
  readonly old: Shape;
  readonly now: Shape;
  readonly path: string;
  /**
   * An earlier member of the union takes every value that was valid, so this one gets only input with an
   * agent's null in it.
   */
  readonly forNulls: boolean;
}

/** A member of an earlier union, and one of the later union that may get its values. */
interface Taker extends Pair {
  readonly isOnlyTaker: boolean;
  /** Whether a field that only the later member has is new, as opposed to belonging to a member that the value has moved to. */
  readonly isAdded: (name: string) => boolean;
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

const REROUTED = "now gets its default in calls that went to another member of the union";

const findDefault = shapeFinder(({ annotations = {} }) => "default" in annotations);

const isOpen = (shape: Shape): boolean => isPrimitive(shape, "unknown") || shape.kind === "own";

const declaredIn = (shape: Shape): readonly Field[] => (shape.kind === "object" ? shape.fields : []);

const namesIn = (...shapes: Shape[]): string[] => [
  ...new Set(shapes.flatMap(declaredIn).map(({ name }) => name)),
];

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
  const clean = new Set<string>();

  const containersOf = (shape: Shape, types: NamedTypes): Option[] => {
    const options = expand(shape, types, spend);
    spend(options.length);
    return options.filter(
      (option) => "item" in option.shape || "fields" in option.shape || isOpen(option.shape),
    );
  };
  const takesNull = (shape: Shape, types: NamedTypes): boolean =>
    expand(shape, types, spend).some(
      ({ shape: option }) => isOpen(option) || (option.kind === "enum" && option.values.includes(null)),
    );
  const covers = (find: GapFinder, narrow: Option, wide: Option): boolean => {
    spend();
    return exceededLimits(narrow, wide).length === 0 && find(narrow.shape, wide.shape).length === 0;
  };

  /** True only where no value can fit both. */
  function areApart(old: Shape, now: Shape): boolean {
    if (!isOpen(old) && !isOpen(now) && (old.kind === "array") !== (now.kind === "array")) return true;
    const [earlier, later] = [membersOf(old, before.types), membersOf(now, after.types)];
    return namesIn(old, now).some((name) => {
      const [was, is] = [earlier(name), later(name)];
      if (!was || !is) return !(was ?? is)?.optional;
      return (
        !was.optional &&
        !is.optional &&
        haveNoCommonWord(expand(was.shape, before.types, spend), expand(is.shape, after.types, spend), spend)
      );
    });
  }

  function changeOf(was: Member, is: Member | undefined, { forNulls }: Pair): string | undefined {
    if (!was.optional) return undefined;
    const text = !forNulls && is?.optional !== false && changedDefault(was.default, is?.default);
    if (text) return `${text}, so calls that leave it out mean something else`;
    if (caller !== "agent" || !was.place || !is || takesNull(was.shape, before.types)) return undefined;
    const isChanged = takesNull(is.shape, after.types) || (!is.place && !forNulls);
    return isChanged ? "no longer counts as left out when an agent gives null" : undefined;
  }

  /** A union gives a value to the first member that accepts it, and that member fills in its own defaults. */
  function* takers(pair: Pair): Generator<Taker> {
    const [olds, news] = [containersOf(pair.old, before.types), containersOf(pair.now, after.types)];
    const isOnlyTaker = news.length === 1;
    for (const [index, was] of olds.entries()) {
      let { forNulls } = pair;
      for (const is of news) {
        spend(1 + declaredIn(was.shape).length + declaredIn(is.shape).length);
        if (olds.length + news.length > 2 && areApart(was.shape, is.shape)) continue;
        const wentElsewhere = olds.some(
          (other, at) => (forNulls ? at !== index : at < index) && covers(gaps.newWithinOld, is, other),
        );
        const isAdded = (name: string): boolean =>
          (isOnlyTaker || covers(gaps.oldWithinNew, was, is)) &&
          !olds.some(({ shape }) => namesIn(shape).includes(name) && !areApart(shape, is.shape));
        if (!wentElsewhere) yield { ...pair, old: was.shape, now: is.shape, forNulls, isOnlyTaker, isAdded };
        forNulls ||= !isOnlyTaker && covers(gaps.oldWithinNew, was, is);
        if (forNulls && caller === "anyone") break;
      }
    }
  }

  /**
   * Records the defaults that differ between each earlier member and those that take its values. Gives the
   * pairs inside them.
   */
  function compare(pair: Pair, findings: Finding[]): Pair[] {
    const inner: Pair[] = [];
    for (const taker of takers(pair)) {
      const { old, now, path, forNulls, isOnlyTaker } = taker;
      const [earlier, later] = [membersOf(old, before.types), membersOf(now, after.types)];
      for (const name of namesIn(old, now)) {
        const [was, is] = [earlier(name), later(name)];
        if (!was && is?.default !== undefined && !forNulls && !taker.isAdded(name))
          findings.push({ path: joinPath(path, name), text: REROUTED, place: is.place });
        // A field that is new changes no call, and one that is gone has its own message.
        if (!was || (!is && isOnlyTaker)) continue;
        const text = changeOf(was, is, taker);
        if (text) findings.push({ path: joinPath(path, name), text, place: is?.place });
        if (is) inner.push({ old: was.shape, now: is.shape, path: joinPath(path, name), forNulls });
      }
      for (const kind of ["array", "record"] as const) {
        const [was, is] = [itemOf(old, kind), itemOf(now, kind)];
        if (was && is)
          inner.push({ old: was, now: is, path: joinPath(path, kind === "array" ? "[]" : "*"), forNulls });
      }
    }
    return inner;
  }

  return (oldRoot, newRoot) => {
    const findings: Finding[] = [];
    const seen = new Set<string>();
    const pairs: Pair[] = [{ old: oldRoot, now: newRoot, path: "", forNulls: false }];
    for (const pair of pairs) {
      const { old, now, forNulls } = pair;
      const key = `${keyOf([behindName(old, before.types), behindName(now, after.types)])} ${forNulls}`;
      spend(4);
      if (old === now || seen.has(key) || clean.has(key)) continue;
      const mayDiffer = caller === "agent" || findDefault(old, before.types) || findDefault(now, after.types);
      if (!mayDiffer || isUnchanged(old, now)) continue;
      seen.add(key);
      for (const next of compare(pair, findings)) pairs.push(next);
    }
    if (findings.length === 0) for (const key of seen) clean.add(key);
    return findings;
  };
}
