// A JSON Schema as a declared shape, so that forms, identifiers and delegates can find its fields. It never checks a value.

import { isMembers } from "../shapes/objects.js";
import type { Primitive, Scalar, ShapeNode } from "../shapes/shape.js";
import { expand, follow, listIn, propertiesOf } from "./json-parts.js";
import type { JsonSchema } from "./standard.js";

const ANYTHING: ShapeNode = { type: "unknown" };
const PRIMITIVES = ["string", "number", "integer", "boolean", "null"];
const FORMATS = ["date", "date-time", "email", "uri", "uuid"];
const KEPT = [
  "title",
  "description",
  "default",
  "minimum",
  "maximum",
  "minLength",
  "maxLength",
  "minItems",
  "maxItems",
];

const isScalar = (value: unknown): value is Scalar => typeof value !== "object" || value === null;

function annotationsOf(part: JsonSchema): ShapeNode {
  const kept = Object.entries(part).filter(([keyword, value]) =>
    keyword === "format"
      ? FORMATS.includes(value as string)
      : // Zod bounds every integer by the safe range, which a form should not show.
        KEPT.includes(keyword) && Math.abs(value as number) !== Number.MAX_SAFE_INTEGER,
  );
  return Object.fromEntries(kept);
}

export function describeJson(root: JsonSchema): ShapeNode {
  const described = new Map<JsonSchema, ShapeNode>();

  function fieldsOf(parts: readonly JsonSchema[]): ShapeNode {
    const required = parts.flatMap((part) => listIn(part, "required"));
    const fields = parts.flatMap((part) => Object.entries(propertiesOf(part)));
    // The `?` that marks an optional field cannot be told from one that ends a name.
    if (fields.some(([name]) => name.endsWith("?"))) return ANYTHING;
    return {
      fields: Object.fromEntries(
        fields.map(([name, field]) => [required.includes(name) ? name : `${name}?`, describe(field)]),
      ),
    };
  }

  function ofType(part: JsonSchema, type: unknown): ShapeNode {
    if (type === "array") return part.prefixItems ? ANYTHING : { array: describe(part.items) };
    if (type === "object")
      return part.properties ? fieldsOf([part]) : { record: describe(part.additionalProperties) };
    return PRIMITIVES.includes(type as string) ? { type: type as Primitive } : ANYTHING;
  }

  function kindOf(part: JsonSchema): ShapeNode {
    const values = "const" in part ? [part.const] : listIn(part, "enum");
    const members = listIn(part, "anyOf", "oneOf");
    if (typeof part.$ref === "string") return describe(follow(root, part.$ref));
    if (values.length) return values.every(isScalar) ? { enum: values } : ANYTHING;
    if (members.length) return { union: members.map(describe) };
    if (part.allOf && !part.type) {
      const joined = expand(root, listIn(part, "allOf")).filter((each) => !each.$ref && !each.allOf);
      return joined.every((each) => each.properties) ? fieldsOf(joined) : ANYTHING;
    }
    return Array.isArray(part.type)
      ? { union: part.type.map((type) => ofType(part, type)) }
      : ofType(part, part.type);
  }

  function describe(part: unknown): ShapeNode {
    if (!isMembers(part)) return ANYTHING;
    if (!described.has(part)) {
      // Where a schema holds itself, the inner value is taken as JSON.
      described.set(part, ANYTHING);
      described.set(part, { ...kindOf(part), ...annotationsOf(part) });
    }
    return described.get(part) as ShapeNode;
  }

  return describe(root);
}
