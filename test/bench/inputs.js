// A binding's input shape as a sample value, and as the schemas of the peers that check input.

const fieldsOf = (shape) =>
  Object.entries(shape.fields).map(([key, inner]) => ({
    name: key.replace(/\?$/, ""),
    optional: key.endsWith("?"),
    shape: inner,
  }));

const PRIMITIVES = { string: "sample", integer: 42, number: 1.5, boolean: true, null: null };

/** Has every required field, and every other one of the rest. */
export function sampleOf(shape, types) {
  if (shape.ref) return sampleOf(types[shape.ref], types);
  if (shape.enum) return shape.enum[0];
  if (shape.union) return sampleOf(shape.union[0], types);
  if (shape.array) return [sampleOf(shape.array, types), sampleOf(shape.array, types)];
  if (shape.record) return { key: sampleOf(shape.record, types) };
  if (!shape.fields) return PRIMITIVES[shape.type ?? shape];
  const given = fieldsOf(shape).filter(({ optional }, index) => !optional || index % 2 === 0);
  return Object.fromEntries(given.map((field) => [field.name, sampleOf(field.shape, types)]));
}

export function jsonSchemaOf(shape, types) {
  const inner = (each) => jsonSchemaOf(each, types);
  if (shape.ref) return inner(types[shape.ref]);
  if (shape.enum) return { enum: shape.enum };
  if (shape.union) return { anyOf: shape.union.map(inner) };
  if (shape.array) return { type: "array", items: inner(shape.array) };
  if (shape.record) return { type: "object", additionalProperties: inner(shape.record) };
  const type = shape.type ?? shape;
  if (!shape.fields) return Object.hasOwn(PRIMITIVES, type) ? { type } : {};
  const fields = fieldsOf(shape);
  return {
    type: "object",
    properties: Object.fromEntries(fields.map((field) => [field.name, inner(field.shape)])),
    required: fields.filter((field) => !field.optional).map((field) => field.name),
    additionalProperties: false,
  };
}
