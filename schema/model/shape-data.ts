import type { Shape as ShapeData, ShapeNode, Table } from "../../runtime/ground/shapes/shape.js";
import type { NamedTypes, Shape } from "./model.js";
import { annotationsOf, mayBeLeftOut, oncePerTypes } from "./shape-queries.js";

function kindData(shape: Shape, types: NamedTypes): ShapeNode {
  switch (shape.kind) {
    case "primitive":
      return { type: shape.name };
    case "named":
      return { ref: shape.name };
    case "own":
      return shape.schema ? { ref: shape.schema } : { own: shape.type.name };
    case "enum":
      return { enum: shape.values };
    case "array":
      return { array: shapeData(shape.item, types) };
    case "record":
      return { record: shapeData(shape.item, types) };
    case "union":
      return { union: shape.members.map((member) => shapeData(member, types)) };
    case "object": {
      const entries = shape.fields.map((field) => {
        const key = mayBeLeftOut(field, types) ? `${field.name}?` : field.name;
        return [key, shapeData(field.shape, types)] as const;
      });
      return { fields: Object.fromEntries(entries) };
    }
    case "invalid":
      return { type: "unknown" };
  }
}

/** A shape as the runtime reads it. */
export function shapeData(shape: Shape, types: NamedTypes): ShapeData {
  if (shape.kind === "primitive" && !shape.annotations) return shape.name;
  const inherited = annotationsOf(shape, types);
  // A named type's default is repeated where it is used, so that the runtime need not look for it.
  const fallback = "default" in inherited && { default: inherited.default };
  return { ...kindData(shape, types), ...shape.annotations, ...fallback };
}

/** The named types as the runtime reads them. Each is converted when it is looked up, so most never are. */
export function typesData(types: NamedTypes): Table<ShapeData> {
  return new Proxy(
    {},
    { get: (_, name: string) => shapeData(types.get(name)?.shape ?? { kind: "invalid" }, types) },
  );
}

/** Like `typesData`, for code that looks the same types up again and again. */
export const allTypesData = oncePerTypes((types): Table<ShapeData> =>
  Object.fromEntries([...types].map(([name, { shape }]) => [name, shapeData(shape, types)])),
);
