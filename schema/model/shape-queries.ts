import type { Primitive } from "../../runtime/ground/shapes/shape.js";
import type { Annotations, ContextKey, Field, Model, NamedTypes, Shape } from "./model.js";

export const isPrimitive = (shape: Shape, name: Primitive): boolean =>
  shape.kind === "primitive" && shape.name === name;

/** What the app reads under a context key, which for a `collect` key is a list. */
export const valueShapeOf = ({ shape, collect }: ContextKey): Shape =>
  collect ? { kind: "array", item: shape } : shape;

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

function closure(
  shapes: readonly Shape[],
  types: NamedTypes,
  next: (shape: Shape) => readonly Shape[],
): Shape[] {
  const found = new Set(shapes);
  for (const current of found) {
    const named = current.kind === "named" && types.get(current.name);
    for (const inner of named ? [named.shape] : next(current)) found.add(inner);
  }
  return [...found];
}

/** The shape and every shape inside it, through named types. */
export function reachableShapes(shape: Shape, types: NamedTypes): Shape[] {
  return closure([shape], types, innerShapes);
}

/** The shapes, with every named type and member of a union that they lead to. */
export function alternativesOf(shapes: readonly Shape[], types: NamedTypes): Shape[] {
  return closure(shapes, types, (shape) => (shape.kind === "union" ? shape.members : []));
}

/** What a value of the shape can be, with names and unions resolved. */
export function optionsOf(shape: Shape, types: NamedTypes): Shape[] {
  return alternativesOf([shape], types).filter(({ kind }) => kind !== "named" && kind !== "union");
}

const NO_TYPES: NamedTypes = new Map();

/** Makes a search of a shape and all it reaches. It visits each named type once, however often it is asked. */
export function shapeFinder(
  test: (shape: Shape, types: NamedTypes) => boolean,
): (shape: Shape, types: NamedTypes) => Shape | undefined {
  const foundInTypes = oncePerTypes((types) => {
    const found = new Map<string, Shape>();
    const users = new Map([...types.keys()].map((name) => [name, [] as string[]]));
    for (const { name, shape } of types.values()) {
      for (const inner of reachableShapes(shape, NO_TYPES)) {
        if (inner.kind === "named") users.get(inner.name)?.push(name);
        if (!found.has(name) && test(inner, types)) found.set(name, inner);
      }
    }
    for (const [name, match] of found) {
      for (const user of users.get(name) ?? []) if (!found.has(user)) found.set(user, match);
    }
    return found;
  });
  return function find(shape, types): Shape | undefined {
    if (test(shape, types)) return shape;
    if (shape.kind === "named") return foundInTypes(types).get(shape.name);
    for (const inner of innerShapes(shape)) {
      const match = find(inner, types);
      if (match) return match;
    }
    return undefined;
  };
}

/** For what is asked only once every type is resolved. */
export function oncePerTypes<Value>(compute: (types: NamedTypes) => Value): (types: NamedTypes) => Value {
  const known = new WeakMap<NamedTypes, Value>();
  return (types) => {
    const value = known.get(types) ?? compute(types);
    known.set(types, value);
    return value;
  };
}

export const findSensitive = shapeFinder(({ annotations }) => !!annotations?.sensitive);

export const findOwnType = shapeFinder(({ kind }) => kind === "own");

export type SchemaShape = Shape & { readonly kind: "own"; readonly schema: string };

export const isSchema = (shape: Shape): shape is SchemaShape => shape.kind === "own" && !!shape.schema;

export const findSchema = shapeFinder(isSchema);

/** Finds a type of the app's own that is no schema, which nothing checks at run time. */
export const findUnchecked = shapeFinder((shape) => shape.kind === "own" && !shape.schema);

/** The schemas among the shapes, each once. */
export function schemasAmong(shapes: readonly Shape[]): SchemaShape[] {
  return [...new Map(shapes.filter(isSchema).map((shape) => [shape.schema, shape])).values()];
}

/** The schemas that the actions take or give. */
export function schemasOf({ actions, types }: Model): SchemaShape[] {
  const members = actions.flatMap(({ input, output }) => [input ?? [], output ?? []].flat());
  return schemasAmong(reachableShapes({ kind: "union", members }, types));
}

export const findInvalid = shapeFinder(({ kind }) => kind === "invalid");

const knownAnnotations = oncePerTypes(() => new Map<Shape, Annotations>());

/** The shape's annotations over those of the named types it is an alias of. */
export function annotationsOf(shape: Shape, types: NamedTypes): Annotations {
  if (shape.kind !== "named") return shape.annotations ?? {};
  const known = knownAnnotations(types);
  const chain: Shape[] = [];
  let link: Shape | undefined = shape;
  for (; link && !known.has(link); link = link.kind === "named" ? types.get(link.name)?.shape : undefined) {
    chain.push(link);
  }
  let merged = (link && known.get(link)) ?? {};
  for (const outer of chain.reverse()) known.set(outer, (merged = { ...merged, ...outer.annotations }));
  return merged;
}

/** Whether a field of this input holds anything sensitive, by its own shape or because the whole input is. */
export function isSensitiveField(input: Shape, field: Shape, types: NamedTypes): boolean {
  return !!annotationsOf(input, types).sensitive || !!findSensitive(field, types);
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

/** Whether the shape takes maps of its own fields, and no other objects. */
export function isClosed(shape: Shape, types: NamedTypes): boolean {
  const composite = optionsOf(shape, types).filter(
    (option) => option.kind !== "enum" && (option.kind !== "primitive" || option.name === "unknown"),
  );
  return composite.length > 0 && composite.every((option) => option.kind === "object");
}
