import { checkCompiler } from "../../ground/check/compile.js";
import { checkFormat } from "../../ground/check/formats.js";
import type { Walk } from "../../ground/check/walk.js";
import { getMember, isMembers, type Members } from "../../ground/shapes/objects.js";
import { alternatives, nodeOf, type Shape, type ShapeNode, type Table } from "../../ground/shapes/shape.js";

function takesNull(shape: Shape, types: Table<Shape>): boolean {
  return alternatives(shape, types).some(
    ({ type, enum: values }) => type === "null" || type === "unknown" || values?.includes(null),
  );
}

/**
 * Models write `null` for a field that they mean to leave out. This leaves out each such field, at any
 * depth, unless its type takes null. Input that is valid as it stands is never changed.
 */
export function withoutNullFields(root: Shape, types: Table<Shape>, input: unknown): unknown {
  const compile = checkCompiler(types, { checkFormat });
  /** This and the shared walk remember what unions made of each value, so recursive ones take linear time. */
  const unions = new Map<ShapeNode, Map<unknown, unknown>>();
  const walk: Walk = { issues: [] };

  function fits(shape: Shape, value: unknown): boolean {
    compile(shape)(value, walk);
    return walk.issues.splice(0).length === 0;
  }

  function tidyUnion(node: ShapeNode, value: object): unknown {
    const known = unions.get(node) ?? new Map<unknown, unknown>();
    unions.set(node, known);
    if (known.has(value)) return known.get(value);
    const readings = (node.union ?? [])
      .map((member) => ({ member, tidied: tidy(member, value) }))
      .filter(({ tidied }) => tidied !== value);
    // Where none fits, the first still keeps a null from being blamed for another mistake.
    const best =
      readings.length && !fits(node, value)
        ? (readings.find(({ member, tidied }) => fits(member, tidied)) ?? readings[0])?.tidied
        : value;
    known.set(value, best);
    return best;
  }

  function tidyObject({ fields, record }: ShapeNode, value: Members): Members {
    const entries = Object.entries(value);
    const kept = entries.flatMap(([key, member]): [string, unknown][] => {
      const optional = getMember(fields, `${key}?`);
      if (member === null && optional && !takesNull(optional, types)) return [];
      return [[key, tidy(optional ?? getMember(fields, key) ?? record ?? "unknown", member)]];
    });
    const same = kept.length === entries.length && kept.every(([key, member]) => member === value[key]);
    return same ? value : Object.fromEntries(kept);
  }

  /** Gives the value itself if there is nothing to leave out. */
  function tidy(shape: Shape, value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    const node = nodeOf(shape);
    const { ref, array } = node;
    if (ref) return tidy(getMember(types, ref) ?? "unknown", value);
    if (node.union) return tidyUnion(node, value);
    if (array && Array.isArray(value)) {
      const items = value.map((item) => tidy(array, item));
      return items.every((item, index) => item === value[index]) ? value : items;
    }
    return (node.fields ?? node.record) && isMembers(value) ? tidyObject(node, value) : value;
  }

  try {
    return tidy(root, input);
  } catch {
    // Input that is too deep to walk is for the input check to refuse.
    return input;
  }
}
