/**
 * JSON Schema draft-07, with no keyword of our own and no list of types but "or null", so that the
 * strictest validator takes it. Choices use `if`, which keeps errors to the branch that was meant.
 * A `title` says what is expected, and the generator's messages quote it.
 */
export interface Schema {
  readonly [keyword: string]: unknown;
  readonly title?: string;
  readonly properties?: { readonly [key: string]: Schema };
}

type Properties = { readonly [key: string]: Schema & { readonly description: string } };

export const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

export function described(description: string, schema: Schema): Schema & { description: string } {
  return { description, ...schema };
}

export const text = (description: string): Schema & { description: string } =>
  described(description, ref("text"));

export const flag = (description: string): Schema & { description: string } =>
  described(description, { type: "boolean" });

export function anyType(title: string, ...types: string[]): Schema {
  return { title, anyOf: types.map((type) => ({ type })) };
}

export function choose(condition: Schema, met: Schema, otherwise: Schema): Schema {
  // oxlint-disable-next-line unicorn/no-thenable -- a JSON Schema keyword
  return { if: condition, then: met, else: otherwise };
}

export function oneOrMany(item: Schema, list: Schema = {}): Schema {
  return choose({ type: "array" }, { type: "array", items: item, ...list }, item);
}

export function mapOr(map: Schema, otherwise: Schema): Schema {
  return choose({ type: "object" }, map, otherwise);
}

/** A map with a fixed set of keys. */
export function fixedMap(properties: Properties, more: Schema = {}): Schema {
  return {
    type: "object",
    properties,
    patternProperties: { "^x-": { description: "Yours to use; actions-gen ignores it." } },
    additionalProperties: false,
    ...more,
  };
}

export const OR_BLANK: Schema = { type: ["object", "null"] };

/** A map whose keys the author chooses. */
export function namedMap(values: Schema, names?: Schema): Schema {
  return { ...OR_BLANK, ...(names && { propertyNames: names }), additionalProperties: values };
}

/** Holds for a map that has the key. */
export function hasKey(key: string, description: string): Schema {
  return { type: "object", properties: { [key]: { description } }, required: [key] };
}
