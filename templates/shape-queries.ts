import type { Annotations, Feature, Field, NamedTypes, Shape } from "../generator/model.js";

export function innerShapes(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "array":
    case "record":
      return [shape.item];
    case "union":
      return shape.members;
    case "object":
      return shape.fields.map((field) => field.shape);
    default:
      return [];
  }
}

function closure(shape: Shape, types: NamedTypes, next: (shape: Shape) => readonly Shape[]): Shape[] {
  const found = new Set([shape]);
  for (const current of found) {
    const named = current.kind === "named" && types.get(current.name);
    for (const inner of named ? [named.shape] : next(current)) found.add(inner);
  }
  return [...found];
}

/** The shape and every shape inside it, through named types. */
export function reachableShapes(shape: Shape, types: NamedTypes): Shape[] {
  return closure(shape, types, innerShapes);
}

/** What a value of the shape can be, with names and unions resolved. */
export function optionsOf(shape: Shape, types: NamedTypes): Shape[] {
  const all = closure(shape, types, (current) => (current.kind === "union" ? current.members : []));
  return all.filter(({ kind }) => kind !== "named" && kind !== "union");
}

/** The shape's annotations over those of the named types it is an alias of. */
export function annotationsOf(shape: Shape, types: NamedTypes): Annotations {
  if (shape.kind !== "named") return shape.annotations ?? {};
  const chain = closure(shape, types, () => []);
  return Object.assign({}, ...chain.reverse().map((link) => link.annotations)) as Annotations;
}

export function hasDefault(shape: Shape, types: NamedTypes): boolean {
  return "default" in annotationsOf(shape, types);
}

export function mayBeLeftOut(field: Field, types: NamedTypes): boolean {
  return field.optional || hasDefault(field.shape, types);
}

/** The fields of a shape that is one map of fields; no shape at all has none. */
export function fieldsOf(shape: Shape | undefined, types: NamedTypes): readonly Field[] | undefined {
  if (!shape) return [];
  const [only, ...others] = optionsOf(shape, types);
  return only?.kind === "object" && others.length === 0 ? only.fields : undefined;
}

export function withDescendants(feature: Feature): Feature[] {
  return [feature, ...feature.features.flatMap(withDescendants)];
}
