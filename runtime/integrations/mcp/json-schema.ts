import { getMember } from "../../ground/shapes/objects.js";
import {
  alternatives,
  nodeOf,
  ownFields,
  type Shape,
  type ShapeNode,
  type Table,
} from "../../ground/shapes/shape.js";

type Schema = Record<string, unknown>;

export interface ObjectSchema extends Schema {
  type: "object";
}

const LIMITS = ["minimum", "maximum", "minLength", "maxLength", "pattern", "minItems", "maxItems"] as const;

/** Nothing holds a handler to an output's limits, and a client rejects a result that breaks its schema. */
const KEYWORDS = { input: ["description", "default", ...LIMITS], output: ["description"] } as const;

export function isObjectShape(shape: Shape, types: Table<Shape>): boolean {
  return alternatives(shape, types).every((node) => node.fields ?? node.record ?? node.ref ?? node.union);
}

/** The named types that are reached by more than one way, as a recursive type always is. */
function sharedNames(root: Shape, types: Table<Shape>): Set<string> {
  const seen = new Set<string>();
  const shared = new Set<string>();
  const shapes = [root];
  for (const shape of shapes) {
    const { ref, array, record, union = [], fields = {} } = nodeOf(shape);
    if (ref && seen.has(ref)) shared.add(ref);
    else if (ref) {
      seen.add(ref);
      shapes.push(getMember(types, ref) ?? "unknown");
    }
    for (const inner of [array, record, ...union, ...Object.values(fields)]) if (inner) shapes.push(inner);
  }
  return shared;
}

/**
 * The JSON Schema of a shape whose values are objects. Some clients cannot follow `$ref`, so a named
 * type is written in place unless that would repeat it.
 */
export function objectSchema(root: Shape, types: Table<Shape>, use: "input" | "output"): ObjectSchema {
  const shared = sharedNames(root, types);
  const named = (name: string): Schema => convert(getMember(types, name) ?? "unknown");

  function convertKind(node: ShapeNode): Schema {
    if (node.ref) return shared.has(node.ref) ? { $ref: `#/$defs/${node.ref}` } : named(node.ref);
    if (node.enum) {
      const [type, ...others] = new Set(node.enum.map((value) => (value === null ? "null" : typeof value)));
      return { ...(!others.length && { type }), enum: node.enum };
    }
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
    return { ...(overlaps ? { allOf: [kind] } : kind), ...keywords };
  }

  const $defs = Object.fromEntries([...shared].map((name) => [name, named(name)]));
  const schema = convert(root);
  // Agents look for the arguments at the top, even when their type is recursive.
  const { ref } = nodeOf(root);
  const top = ref && shared.has(ref) ? { ...$defs[ref] } : schema;
  return { type: "object", ...top, ...(shared.size > 0 && { $defs }) };
}
