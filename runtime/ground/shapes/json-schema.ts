import { describesObjects, hasReferences, movedTo, withTopInPlace } from "../schemas/json-parts.js";
import type { Side } from "../schemas/standard.js";
import { getMember } from "./objects.js";
import {
  alternatives,
  nodeOf,
  ownFields,
  type AppSchema,
  type Scalar,
  type Shape,
  type ShapeNode,
  type Table,
} from "./shape.js";

type Schema = Record<string, unknown>;

export interface ObjectSchema extends Schema {
  type: "object";
}

const LIMITS = [
  "minimum",
  "maximum",
  "minLength",
  "maxLength",
  "pattern",
  "minItems",
  "maxItems",
  "format",
  "uniqueItems",
] as const;

/** Nothing holds a handler to an output's limits, and a client rejects a result that breaks its schema. */
const KEYWORDS = { input: ["title", "default", ...LIMITS], output: ["title"] } as const;

/** Whether every value of the shape is an object. Throws for one of the app's schemas that has no JSON Schema. */
export function isObjectShape(shape: Shape, types: Table<Shape>, side: Side): boolean {
  const nodes = alternatives(shape, types);
  // A schema's own alternatives describe its input, which need not be like its output.
  const described = nodes.flatMap((node) => (node.schema ? alternatives(node.schema.describe(), types) : []));
  return nodes.every((node) =>
    node.schema
      ? describesObjects(node.schema.json(side))
      : (node.fields ?? node.record ?? node.ref ?? node.union ?? described.includes(node)),
  );
}

/** The named types that are reached by more than one way, as a recursive type always is. */
function sharedNames(root: Shape, types: Table<Shape>): Set<string> {
  const seen = new Set<string>();
  const shared = new Set<string>();
  const shapes = [root];
  for (const shape of shapes) {
    const { ref, array, record, union = [], fields = {}, schema } = nodeOf(shape);
    if (schema || (ref && nodeOf(getMember(types, ref) ?? "unknown").schema)) continue;
    if (ref && seen.has(ref)) shared.add(ref);
    else if (ref) {
      seen.add(ref);
      shapes.push(getMember(types, ref) ?? "unknown");
    }
    for (const inner of [array, record, ...union, ...Object.values(fields)]) if (inner) shapes.push(inner);
  }
  return shared;
}

function plainEnum(values: readonly Scalar[]): Schema {
  const [type, ...others] = new Set(values.map((value) => (value === null ? "null" : typeof value)));
  return { ...(!others.length && { type }), enum: values };
}

/** Whole numbers that follow one another share a range. */
function rangesOf(numbers: readonly number[]): Schema[] {
  const ranges: { type: string; minimum: number; maximum: number }[] = [];
  for (const value of [...numbers].sort((a, b) => a - b)) {
    const type = Number.isInteger(value) ? "integer" : "number";
    const last = ranges.at(-1);
    if (type === "integer" && last?.type === type && last.maximum === value - 1) last.maximum = value;
    else ranges.push({ type, minimum: value, maximum: value });
  }
  return ranges;
}

/** Takes the same values as an `enum`, which some model providers allow to hold only text. */
function portableEnum(values: readonly Scalar[]): Schema {
  const words = values.filter((value) => typeof value === "string");
  const booleans = [true, false].filter((value) => values.includes(value));
  const anyOf = [
    ...(words.length ? [plainEnum(words)] : []),
    ...rangesOf(values.filter((value) => typeof value === "number")),
    ...(booleans.length ? [{ type: "boolean", ...(booleans.length === 1 && { const: booleans[0] }) }] : []),
    ...(values.includes(null) ? [{ type: "null" }] : []),
  ];
  return anyOf.length > 1 ? { anyOf } : { ...anyOf[0] };
}

/**
 * What the node says in place of its named type's description, if anything. Labels go here, since a `oneOf` of titled
 * values is not portable, and a model reads the description.
 */
function descriptionOf(node: ShapeNode, types: Table<Shape>): string | undefined {
  if (node.description === undefined && !node.labels) return undefined;
  const nearestFirst = [node];
  for (const { ref } of nearestFirst) if (ref) nearestFirst.push(nodeOf(getMember(types, ref) ?? "unknown"));
  const description = nearestFirst.find((each) => each.description !== undefined)?.description;
  const labels = new Map(nearestFirst.reverse().flatMap((each) => Object.entries(each.labels ?? {})));
  if (!labels.size) return description;
  return [description?.trim(), ...[...labels].map(([value, label]) => `- ${value}: ${label}`)]
    .filter(Boolean)
    .join("\n");
}

/** The JSON Schema of a shape whose values are objects. */
export function objectSchema(root: Shape, types: Table<Shape>, use: Side, target?: string): ObjectSchema {
  return { type: "object", ...jsonSchema(root, types, use, target) };
}

/** Some clients cannot follow `$ref`, so a named type is written in place unless that would repeat it. */
export function jsonSchema(root: Shape, types: Table<Shape>, use: Side, target?: string): Schema {
  const shared = sharedNames(root, types);
  const named = (name: string): Schema => convert(getMember(types, name) ?? "unknown");

  /** The app's schemas that refer to parts of themselves. Each needs a place of its own for those references to lead to. */
  const moved = new Map<AppSchema, readonly [name: string, json: Schema]>();

  function embed(schema: AppSchema, isTop: boolean): Schema {
    const { $schema: _dialect, ...json } = schema.json(use, target);
    if (isTop) return withTopInPlace(json);
    if (!hasReferences(json)) return json;
    const [name] = moved.get(schema) ?? [`${schema.name.replace(/\W/g, "_")}.${moved.size + 1}`];
    moved.set(schema, [name, movedTo(`#/$defs/${name}`, json)]);
    return { $ref: `#/$defs/${name}` };
  }

  function convertKind(node: ShapeNode): Schema {
    if (node.schema) return embed(node.schema, node === top);
    if (node.ref) return shared.has(node.ref) ? { $ref: `#/$defs/${node.ref}` } : named(node.ref);
    if (node.enum) return use === "input" ? portableEnum(node.enum) : plainEnum(node.enum);
    if (node.array) return { type: "array", items: convert(node.array) };
    if (node.record) return { type: "object", additionalProperties: convert(node.record) };
    if (node.union) return { anyOf: node.union.map(convert) };
    if (!node.fields) return node.type && node.type !== "unknown" ? { type: node.type } : {};
    const fields = ownFields(node);
    const required = fields.filter(({ optional }) => !optional).map(({ name }) => name);
    return {
      type: "object",
      properties: Object.fromEntries(fields.map(({ name, shape }) => [name, convert(shape)])),
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    };
  }

  function convert(shape: Shape): Schema {
    const node = nodeOf(shape);
    const kind = convertKind(node);
    const keywords = Object.fromEntries(
      KEYWORDS[use].filter((keyword) => keyword in node).map((keyword) => [keyword, node[keyword]]),
    );
    // A named type's limits and those set where it is used must both hold.
    const overlaps = LIMITS.some((limit) => limit in kind && limit in keywords);
    const description = descriptionOf(node, types);
    return {
      ...(overlaps ? { allOf: [kind] } : kind),
      ...(description !== undefined && { description }),
      ...keywords,
    };
  }

  // Agents look for the arguments at the top, even when their type is recursive or has another name.
  let top = nodeOf(root);
  while (top.ref) {
    const { ref, ...annotations } = top;
    top = { ...nodeOf(getMember(types, ref) ?? "unknown"), ...annotations };
  }
  // Some model providers require `properties`, even of a record.
  const properties = use === "input" && top.record && { properties: {} };
  const converted = convert(top);
  const $defs = [...[...shared].map((name) => [name, named(name)] as const), ...moved.values()];
  return {
    ...properties,
    ...converted,
    ...($defs.length > 0 && { $defs: Object.fromEntries($defs) }),
  };
}
