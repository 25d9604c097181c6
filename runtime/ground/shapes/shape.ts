import type { JsonSchema, SchemaIssue, SchemaWalk, Side } from "../schemas/standard.js";

/** The names of the types that have no parts. `unknown` accepts any value. */
export type Primitive = "string" | "number" | "integer" | "boolean" | "null" | "unknown";

/** A value that a manifest can list as one of a field's choices. */
export type Scalar = string | number | boolean | null;

/** A form that a text can be required to have. */
export type Format = "date" | "date-time" | "email" | "uri" | "uuid";

/** Bounds on a value, with JSON Schema's meaning. */
export interface Limits {
  /** The least number that is allowed. */
  readonly minimum?: number;
  /** The greatest number that is allowed. */
  readonly maximum?: number;
  /** The fewest characters that a text may have. */
  readonly minLength?: number;
  /** The most characters that a text may have. */
  readonly maxLength?: number;
  /** A regular expression that a text must match. */
  readonly pattern?: string;
  /** The fewest items that a list may have. */
  readonly minItems?: number;
  /** The most items that a list may have. */
  readonly maxItems?: number;
}

/** One of the app's Standard Schemas, as the runtime uses it. */
export interface AppSchema {
  /** What messages call the schema. */
  readonly name: string;
  /** Applies the schema and gives its result. What is wrong is added to `walk.issues`. */
  readonly check: (value: unknown, walk: SchemaWalk) => unknown;
  /** Applies it to a result that leaves the app, and drops what its JSON Schema does not declare. */
  readonly publish: (value: unknown, issues: SchemaIssue[]) => unknown;
  /** Throws, and names the cure, if the schema has none. */
  readonly json: (side: Side, target?: string) => JsonSchema;
  /** What it takes, as nearly as a declared shape can say. */
  readonly describe: () => ShapeNode;
}

/** A shape in full. Exactly one of the properties from `type` to `fields` is present. */
export interface ShapeNode extends Limits {
  /** The value is of this plain type. */
  readonly type?: Primitive;
  /** The name of one of the manifest's types. */
  readonly ref?: string;
  /** The name of one of the app's own types, which only the compiler checks. */
  readonly own?: string;
  /** The value is one of these. */
  readonly enum?: readonly Scalar[];
  /** The value is a list whose items have this shape. */
  readonly array?: Shape;
  /** The value is an object with any keys, whose values have this shape. */
  readonly record?: Shape;
  /** The value has one of these shapes. */
  readonly union?: readonly Shape[];
  /** A key ending in `?` is a field that callers may leave out. */
  readonly fields?: Table<Shape>;
  /** Checks the value in place of the node's `union`, whose one member then only describes it. */
  readonly schema?: AppSchema;
  /** The form that a text must have, such as `email`. */
  readonly format?: Format;
  /** No two items of the list may be equal. */
  readonly uniqueItems?: true;
  /** What forms and messages call the field. */
  readonly title?: string;
  /** What people read for the values of an enum, by each value as text. */
  readonly labels?: Table<string>;
  /** Explains the value to people and to agents. */
  readonly description?: string;
  /** What the handler gets if the caller leaves the value out. */
  readonly default?: unknown;
  /** The value is a secret, which is masked in logs, events and errors. */
  readonly sensitive?: true;
}

/** The description of a value that generated code hands to the runtime. */
export type Shape = Primitive | ShapeNode;

/** Read-only values by name, such as the entries of a saved keymap. */
export interface Table<Value> {
  readonly [key: string]: Value;
}

export interface Field {
  readonly name: string;
  readonly optional: boolean;
  readonly shape: ShapeNode;
}

export function nodeOf(shape: Shape): ShapeNode {
  return typeof shape === "string" ? { type: shape } : shape;
}

export function ownFields(node: ShapeNode): Field[] {
  return Object.entries(node.fields ?? {}).map(([key, shape]) => {
    const optional = key.endsWith("?");
    return { name: optional ? key.slice(0, -1) : key, optional, shape: nodeOf(shape) };
  });
}

/** The shape and all it stands for, through names and unions. */
export function alternatives(shape: Shape | undefined, types: Table<Shape>): ShapeNode[] {
  const found = new Set(shape ? [nodeOf(shape)] : []);
  for (const node of found) {
    for (const next of node.ref ? [types[node.ref]] : (node.union ?? [])) {
      if (next) found.add(nodeOf(next));
    }
  }
  return [...found];
}

/** A schema that cannot describe itself. It is taken to be an object's, with any fields. */
export const isOpaqueSchema = ({ schema }: ShapeNode): boolean => schema?.describe().type === "unknown";

export function fieldsOf(shape: Shape | undefined, types: Table<Shape>): Field[] {
  return alternatives(shape, types).flatMap(ownFields);
}

/** The shapes that the member `key` of a value may have. */
export function memberShapes(nodes: readonly ShapeNode[], key: string): Shape[] {
  return nodes.flatMap(
    (node) =>
      node.record ??
      (isOpaqueSchema(node) ? "unknown" : undefined) ??
      ownFields(node)
        .filter((field) => field.name === key)
        .map((field) => field.shape),
  );
}

/** The shape and every shape inside it. */
export function reachable(shape: Shape, types: Table<Shape>): ShapeNode[] {
  const found = new Set([nodeOf(shape)]);
  for (const { ref, array, record, union = [], fields = {} } of found) {
    for (const inner of [ref && types[ref], array, record, ...union, ...Object.values(fields)]) {
      if (inner) found.add(nodeOf(inner));
    }
  }
  return [...found];
}

/** Whether the shape, or any shape inside it, has the mark. */
export function contains(shape: Shape, mark: "own" | "schema" | "sensitive", types: Table<Shape>): boolean {
  return reachable(shape, types).some((node) => node[mark]);
}
