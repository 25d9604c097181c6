// Walks the places inside a value. As masking does, it takes a union for all of its members at once.

import type { Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { alternativesOf, isPrimitive } from "../../schema/model/shape-queries.js";
import type { Comparison, Finding } from "./change.js";
import { keyOf } from "./shape-keys.js";
import { joinPath } from "./shape-options.js";

export interface Position {
  /** One shape that the earlier manifest had at this position, with the named types and members that it leads to. */
  readonly old: readonly Shape[];
  /** Every shape that may stand here now. None, if the place is gone. */
  readonly now: readonly Shape[];
}

/** Gives a text that says what was lost at a position, or else a boolean that says whether to look inside it. */
export type Inspect = (position: Position) => string | boolean;

interface Visit {
  readonly old: Shape;
  readonly now: readonly Shape[];
  readonly path: string;
  readonly place: Place | undefined;
}

function visitsInside({ old, now }: Position, { path, place }: Visit): Visit[] {
  const anything = now.filter((shape) => isPrimitive(shape, "unknown"));
  const itemsOf = (kind: "array" | "record"): Shape[] => [
    ...anything,
    ...now.flatMap((shape) => (shape.kind === kind ? shape.item : [])),
  ];
  const [items, values] = [itemsOf("array"), itemsOf("record")];
  const fields = new Map<string, { shapes: Shape[]; place: Place }>();
  for (const field of now.flatMap((shape) => (shape.kind === "object" ? shape.fields : []))) {
    const known = fields.get(field.name) ?? { shapes: [...values], place: field.place };
    fields.set(field.name, known);
    known.shapes.push(field.shape);
  }
  return old.flatMap((shape): Visit | Visit[] => {
    if (shape.kind === "array") return { old: shape.item, now: items, path: joinPath(path, "[]"), place };
    if (shape.kind === "record") return { old: shape.item, now: values, path: joinPath(path, "*"), place };
    return (shape.kind === "object" ? shape.fields : []).map(({ name, shape: inner }) => {
      const field = fields.get(name);
      return {
        old: inner,
        now: field?.shapes ?? values,
        path: joinPath(path, name),
        place: field?.place ?? place,
      };
    });
  });
}

/** Makes a search of the positions of an earlier shape. It passes over the shapes that `matters` turns down. */
export function positionWalker(
  { before, after, isUnchanged, spend }: Comparison,
  matters: (old: Shape) => boolean,
  inspect: Inspect,
): (old: Shape, now: Shape) => Finding[] {
  /** The visits of the searches that found nothing, which need not be made again. */
  const clean = new Set<string>();

  return (old, now) => {
    const findings: Finding[] = [];
    const seen = new Set<string>();
    const visits: Visit[] = [{ old, now: [now], path: "", place: undefined }];
    for (const visit of visits) {
      spend(2 + visit.now.length);
      const key = keyOf([visit.old, ...new Set(visit.now)]);
      if (seen.has(key) || clean.has(key) || !matters(visit.old)) continue;
      seen.add(key);
      if (visit.old.kind === "named" && visit.now.some((shape) => isUnchanged(visit.old, shape))) continue;
      const position = {
        old: alternativesOf([visit.old], before.types),
        now: alternativesOf(visit.now, after.types),
      };
      spend(position.old.length + position.now.length);
      const answer = inspect(position);
      if (typeof answer === "string") findings.push({ path: visit.path, text: answer, place: visit.place });
      if (answer !== true) continue;
      const inner = visitsInside(position, visit);
      spend(2 * inner.length);
      for (const next of inner) visits.push(next);
    }
    if (findings.length === 0) for (const key of seen) clean.add(key);
    return findings;
  };
}
