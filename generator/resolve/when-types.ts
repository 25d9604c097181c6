import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import type { Expression, Shape } from "../../schema/model/model.js";
import { isPrimitive } from "../../schema/model/shape-queries.js";

/** An expression, and what its value can be. */
export interface Typed {
  readonly expression: Expression;
  readonly options: readonly Shape[];
}

export const BOOLEAN: Shape = { kind: "primitive", name: "boolean" };
export const NUMBER: Shape = { kind: "primitive", name: "number" };
const LENGTH: Shape = { kind: "primitive", name: "integer" };

export const isNull = (shape: Shape): boolean =>
  isPrimitive(shape, "null") || (shape.kind === "enum" && shape.values.every((value) => value === null));

/** The shape of what a path finds under `name` in a value of this shape, which is neither a name nor a union. */
export function memberOf(shape: Shape, name: string): Shape | undefined {
  if (shape.kind === "own" || shape.kind === "invalid") return shape;
  if (shape.kind === "record") return shape.item;
  if (shape.kind === "object") return shape.fields.find((field) => field.name === name)?.shape;
  const hasLength =
    shape.kind === "array" ||
    isPrimitive(shape, "string") ||
    (shape.kind === "enum" && shape.values.every((value) => value === null || typeof value === "string"));
  return hasLength && name === "length" ? LENGTH : undefined;
}

/** The compiler checks the app's own types, through the predicate. */
export const isUnchecked = ({ options }: Typed): boolean =>
  options.some(({ kind }) => kind === "own" || kind === "invalid");

export const valuesOf = ({ options }: Typed): Scalar[] =>
  options.flatMap((shape) => (shape.kind === "enum" ? shape.values : []));

/** The primitives of which every value is possible. */
function widePrimitives({ options }: Typed): string[] {
  return options.flatMap((shape) =>
    shape.kind === "primitive" ? [shape.name.replace("integer", "number")] : [],
  );
}

export function kindsOf(typed: Typed): string[] {
  const composite = typed.options.filter(({ kind }) => kind !== "primitive" && kind !== "enum");
  const kinds = [
    ...widePrimitives(typed),
    ...valuesOf(typed).map((value) => (value === null ? "null" : typeof value)),
    ...composite.map(({ kind }) => (kind === "array" ? "list" : "map")),
  ];
  return [...new Set(kinds)].filter((kind) => kind !== "null");
}

export function canEqual(left: Typed, right: Typed): boolean {
  const covers = (wide: Typed, other: Typed): boolean =>
    (wide.expression.kind === "literal" && wide.expression.value === null) ||
    widePrimitives(wide).some((name) => name === "unknown" || kindsOf(other).includes(name));
  const values = new Set(valuesOf(right));
  const shared = valuesOf(left).some((value) => value !== null && values.has(value));
  return shared || covers(left, right) || covers(right, left);
}

export const describeKinds = (typed: Typed): string => kindsOf(typed).join(" or ") || "null";
