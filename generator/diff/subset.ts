// Decides whether every value of one shape, the narrow one, is a value of another, the wide one.

import type { Field, NamedTypes, Shape } from "../../schema/model/model.js";
import { hasDefault, mayBeLeftOut } from "../../schema/model/shape-queries.js";
import type { Spend } from "./budget.js";
import {
  behindName,
  describeOption,
  exceededLimits,
  expand,
  joinPath,
  valueTest,
  type Option,
} from "./shape-options.js";

/** One way in which the narrow shape allows what the wide one does not. */
export interface Gap {
  readonly kind: "value" | "limit" | "required" | "narrow-field" | "wide-field";
  /** Such as `tags[].name`; empty for the shape as a whole. */
  readonly path: string;
  readonly detail?: string;
  /** The innermost field on the path that each side has. */
  readonly narrow?: Field | undefined;
  readonly wide?: Field | undefined;
}

export type GapFinder = (narrow: Shape, wide: Shape) => readonly Gap[];

/**
 * Input is checked, so a field that is not known is refused and one with a default may be left out.
 * Output is only read, so a further field does no harm, and one with a default is always there.
 */
export type Side = "input" | "output";

/** Pairs deeper than this are compared afterwards, so that a long chain of types cannot overflow the stack. */
const MAX_DEPTH = 200;

function inside(step: string, gaps: readonly Gap[], narrow?: Field, wide?: Field): Gap[] {
  return gaps.map((gap) => ({
    ...gap,
    path: joinPath(step, gap.path),
    narrow: gap.narrow ?? narrow,
    wide: gap.wide ?? wide,
  }));
}

/** A field of a named type may be reached along many paths. Its gap is reported once, at the shortest. */
function oncePerField(gaps: readonly Gap[]): Gap[] {
  const seen = new Map<Field | undefined, Set<string>>();
  return gaps
    .toSorted((a, b) => a.path.split(".").length - b.path.split(".").length)
    .filter(({ kind, detail, narrow, wide }) => {
      const said = seen.get(narrow ?? wide) ?? new Set();
      const text = `${kind} ${detail} ${kind === "wide-field" && wide?.name}`;
      const isNew = !said.has(text);
      seen.set(narrow ?? wide, said.add(text));
      return isNew;
    });
}

export interface Versions {
  readonly narrowTypes: NamedTypes;
  readonly wideTypes: NamedTypes;
  readonly areAlike: (narrow: Shape, wide: Shape) => boolean;
}

export function createGapFinder(
  side: Side,
  { narrowTypes, wideTypes, areAlike }: Versions,
  spend: Spend,
): GapFinder {
  const known = new Map<Shape, Map<Shape, readonly Gap[]>>();
  const assumed: (readonly [Shape, Shape])[] = [];
  const postponed: (readonly [Shape, Shape])[] = [];
  let depth = 0;

  const isOptional = (field: Field, types: NamedTypes): boolean =>
    side === "input" ? mayBeLeftOut(field, types) : field.optional && !hasDefault(field.shape, types);

  function betweenFields(narrowFields: readonly Field[], wideFields: readonly Field[]): Gap[] {
    spend(narrowFields.length + wideFields.length);
    const unmatched = new Map(narrowFields.map((field) => [field.name, field]));
    const gaps = wideFields.flatMap((wide): Gap[] => {
      const { name: path } = wide;
      const narrow = unmatched.get(path);
      const required = !isOptional(wide, wideTypes);
      unmatched.delete(path);
      if (!narrow) return required || side === "output" ? [{ kind: "wide-field", path, wide }] : [];
      const loosened = required && isOptional(narrow, narrowTypes);
      return [
        ...(loosened ? [{ kind: "required", path, narrow, wide } as const] : []),
        ...inside(path, between(narrow.shape, wide.shape), narrow, wide),
      ];
    });
    const refused = side === "input" ? [...unmatched.values()] : [];
    return [
      ...gaps,
      ...refused.map((narrow) => ({ kind: "narrow-field", path: narrow.name, narrow }) as const),
    ];
  }

  /** Gives nothing when the two are not even of one kind. */
  function betweenKinds(narrow: Shape, wide: Shape): Gap[] | undefined {
    if (wide.kind === "primitive") {
      const name = narrow.kind === "primitive" ? narrow.name : undefined;
      const covers =
        wide.name === "unknown" || wide.name === name || (wide.name === "number" && name === "integer");
      return covers ? [] : undefined;
    }
    // What the app's own type holds cannot be seen from here; under the same name it is taken to be the same.
    if (narrow.kind === "own")
      return wide.kind === "own" && wide.type.name === narrow.type.name && !wide.schema === !narrow.schema
        ? []
        : undefined;
    if (narrow.kind === "object" && wide.kind === "object") return betweenFields(narrow.fields, wide.fields);
    if (narrow.kind === "object" && wide.kind === "record") {
      return narrow.fields.flatMap((field) => inside(field.name, between(field.shape, wide.item), field));
    }
    if (!("item" in narrow && "item" in wide && narrow.kind === wide.kind)) return undefined;
    return inside(narrow.kind === "array" ? "[]" : "*", between(narrow.item, wide.item));
  }

  /** The wide option that comes nearest, if any comes near. The search goes round from `start`. */
  function findNearest(narrow: Option, options: readonly Option[], start: number) {
    let nearest: { index: number; gaps: Gap[] } | undefined;
    for (let step = 0; step < options.length && nearest?.gaps.length !== 0; step++) {
      const index = (start + step) % options.length;
      const wide = options[index] as Option;
      spend(1 + wide.limits.length);
      const inner = betweenKinds(narrow.shape, wide.shape);
      if (!inner) continue;
      const limits = exceededLimits(narrow, wide).map(
        (detail) => ({ kind: "limit", path: "", detail }) as const,
      );
      if (!nearest || limits.length + inner.length < nearest.gaps.length)
        nearest = { index, gaps: [...limits, ...inner] };
    }
    return nearest;
  }

  function compare(narrow: Shape, wide: Shape): Gap[] {
    const all = expand(wide, wideTypes, spend);
    const allows = valueTest(all, spend);
    const options = all.filter(({ shape }) => shape.kind !== "enum");
    const strays = new Set<string>();
    // Most unions keep their order, so the match for an option tends to follow the last match.
    let start = 0;
    const gaps = expand(narrow, narrowTypes, spend).flatMap((option) => {
      spend();
      const isListed = option.shape.kind === "enum";
      const nearest = isListed ? undefined : findNearest(option, options, start);
      if (option.shape.kind === "enum" ? !option.shape.values.every(allows) : !nearest)
        strays.add(describeOption(option));
      if (nearest?.gaps.length === 0) start = nearest.index + 1;
      return nearest?.gaps ?? [];
    });
    const detail = [...strays].join(" or ").replace("true or false", "any boolean");
    return oncePerField(detail ? [{ kind: "value", path: "", detail }, ...gaps] : gaps);
  }

  /**
   * To end on recursive types, a pair is assumed to fit while it is compared. If it does not, answers that
   * assumed so are dropped.
   */
  function between(narrowAsWritten: Shape, wideAsWritten: Shape): readonly Gap[] {
    if (narrowAsWritten.kind === "named" && areAlike(narrowAsWritten, wideAsWritten)) return [];
    const [narrow, wide] = [behindName(narrowAsWritten, narrowTypes), behindName(wideAsWritten, wideTypes)];
    const results = known.get(narrow) ?? new Map<Shape, readonly Gap[]>();
    const result = results.get(wide);
    // Each gap is copied by the caller, with a longer path.
    spend(1 + 4 * (result?.length ?? 0));
    if (result) return result;
    if (depth === MAX_DEPTH) {
      postponed.push([narrow, wide]);
      return [];
    }
    known.set(narrow, results.set(wide, []));
    const mark = assumed.push([narrow, wide]) - 1;
    depth++;
    const gaps = compare(narrow, wide);
    depth--;
    if (gaps.length === 0) return gaps;
    forgetFrom(mark);
    spend(4 * gaps.length);
    results.set(wide, gaps);
    return gaps;
  }

  function forgetFrom(mark: number): void {
    for (const [narrow, wide] of assumed.splice(mark)) known.get(narrow)?.delete(wide);
  }

  return (narrow, wide) => {
    const mark = assumed.length;
    let isSettled = false;
    try {
      const gaps = between(narrow, wide);
      const deep: Gap[] = [];
      for (let pair = postponed.pop(); pair; pair = postponed.pop())
        for (const gap of inside("…", between(...pair))) deep.push(gap);
      isSettled = deep.length === 0;
      return isSettled ? gaps : oncePerField([...gaps, ...deep]);
    } finally {
      // A question that ran out of steps must not leave its assumptions to the next one.
      if (!isSettled) forgetFrom(mark);
      depth = postponed.length = 0;
    }
  };
}
