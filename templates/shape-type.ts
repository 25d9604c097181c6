import type { Field, NamedType, NamedTypes, Shape } from "../schema/model/model.js";
import { hasDefault, isSchema, mayBeLeftOut, shapeFinder } from "../schema/model/shape-queries.js";
import { docComment } from "./doc-comment.js";
import { enclose, literal, propertyName, roomAt, unionOf } from "./literal.js";
import { HELPERS, type ModuleScope } from "./module.js";

/** Callers may leave out fields that have defaults, and give a schema its input. Handlers get the defaults, and its output. */
export type View = "caller" | "complete";

/** The member of a named type's namespace that holds its caller's view. */
export const CALLER_VIEW = "Input";

/** The compiler finds these members on every object, so an optional field of such a name needs a type that allows for that. */
const isInherited = (field: Field): boolean => field.name in Object.prototype && !field.name.startsWith("__");

const findTwoViews = shapeFinder(
  (shape, types) =>
    isSchema(shape) ||
    (shape.kind === "object" &&
      shape.fields.some((field) => hasDefault(field.shape, types) || (field.optional && isInherited(field)))),
);

export const viewsDiffer = (shape: Shape, types: NamedTypes): boolean => !!findTwoViews(shape, types);

const membersOf = (shape: Shape): Shape[] =>
  shape.kind === "union" ? shape.members.flatMap(membersOf) : [shape];

/** A type that reaches itself through no object cannot use `Record<string, …>`, which the compiler would call circular. */
function holdsItself(record: Extract<Shape, { item: Shape }>, types: NamedTypes): boolean {
  const reached = new Set<Shape>([record.item]);
  for (const shape of reached) {
    if (shape.kind === "named") reached.add((types.get(shape.name) as NamedType).shape);
    else if (shape.kind === "union") for (const member of shape.members) reached.add(member);
    else if ("item" in shape) reached.add(shape.item);
  }
  return reached.has(record);
}

export interface FieldType {
  readonly name: string;
  readonly optional: boolean;
  readonly type: string;
  readonly description: string | undefined;
}

export interface TypeWriter {
  readonly typeOf: (shape: Shape, view: View, depth?: number, prefix?: string) => string;
  readonly fieldOf: (field: Field, view: View, depth?: number) => FieldType;
}

export function createTypeWriter(scope: ModuleScope, localName: (type: NamedType) => string): TypeWriter {
  const { types } = scope.model;

  function fieldOf(field: Field, view: View, depth = 0): FieldType {
    const { shape } = field;
    const optional =
      view === "caller" ? mayBeLeftOut(field, types) : field.optional && !hasDefault(shape, types);
    const name = propertyName(field.name);
    const type = typeOf(shape, view, depth + 1, `${name}?: `);
    return {
      name,
      optional,
      type:
        optional && view === "caller" && isInherited(field)
          ? `${type} | object[${literal(field.name)}]`
          : type,
      description: shape.annotations?.description,
    };
  }

  function member({ name, optional, type, description }: FieldType): string {
    return `${description ? `${docComment(description)}\n` : ""}${name}${optional ? "?" : ""}: ${type}`;
  }

  function typeOf(shape: Shape, view: View, depth = 0, prefix = ""): string {
    switch (shape.kind) {
      case "primitive":
        return shape.name === "integer" ? "number" : shape.name;
      case "named": {
        const type = types.get(shape.name) as NamedType;
        return view === "caller" && viewsDiffer(shape, types)
          ? `${localName(type)}.${CALLER_VIEW}`
          : localName(type);
      }
      case "own": {
        if (!shape.schema) return scope.importOwn(shape.type);
        const side = scope.importType(HELPERS, view === "caller" ? "SchemaInput" : "SchemaOutput");
        return `${side}<typeof ${scope.importSchema(shape.type, "type")}>`;
      }
      case "enum":
        return unionOf(
          shape.values.map((value) => literal(value)),
          roomAt(depth, prefix),
        );
      case "union":
        return unionOf(
          membersOf(shape).map((inner) => typeOf(inner, view, depth)),
          roomAt(depth, prefix),
        );
      case "array": {
        const item = typeOf(shape.item, view, depth, prefix);
        if (shape.item.kind !== "union" && shape.item.kind !== "enum") return `${item}[]`;
        return item.startsWith("\n") ? `(${item}\n)[]` : `(${item})[]`;
      }
      case "record": {
        const item = typeOf(shape.item, view, depth);
        return holdsItself(shape, types) ? `{ [key: string]: ${item} }` : `Record<string, ${item}>`;
      }
      case "object": {
        const members = shape.fields.map((field) => member(fieldOf(field, view, depth)));
        return members.length > 0
          ? enclose("{}", ";", members, roomAt(depth, prefix))
          : "Record<string, never>";
      }
      case "invalid":
        return "unknown";
    }
  }

  return { typeOf, fieldOf };
}
