import { getMember, isMembers } from "../shapes/objects.js";
import type { JsonSchema } from "./standard.js";

/** What a `$ref` such as `#/$defs/Note` points at. One that leads out of the document gives nothing. */
export function follow(root: JsonSchema, reference: string): unknown {
  const [start, ...steps] = reference.split("/");
  return steps.reduce<unknown>(
    (part, step) =>
      getMember(part as JsonSchema | undefined, step.replaceAll("~1", "/").replaceAll("~0", "~")),
    start === "#" ? root : undefined,
  );
}

/** The members of a keyword that holds a list of schemas, such as `anyOf`. */
export const listIn = (part: JsonSchema, ...keywords: string[]): unknown[] =>
  keywords.flatMap((keyword) => (Array.isArray(part[keyword]) ? (part[keyword] as unknown[]) : []));

export const propertiesOf = ({ properties }: JsonSchema): JsonSchema =>
  isMembers(properties) ? properties : {};

/** The parts, and all that they stand for through references, unions and intersections. */
export function expand(root: JsonSchema, parts: readonly unknown[]): JsonSchema[] {
  const found = new Set(parts.filter(isMembers));
  for (const part of found) {
    const referred = typeof part.$ref === "string" && follow(root, part.$ref);
    for (const next of [referred, ...listIn(part, "anyOf", "oneOf", "allOf")])
      if (isMembers(next)) found.add(next);
  }
  return [...found];
}

export function describesObjects(root: JsonSchema): boolean {
  return expand(root, [root]).every((part) =>
    part.type ? part.type === "object" : (part.$ref ?? part.anyOf ?? part.oneOf ?? part.allOf),
  );
}

/** A named or recursive schema may be just a reference, and agents look for the arguments at the top. */
export function withTopInPlace(json: JsonSchema): JsonSchema {
  const { $ref, ...rest } = json;
  const target = typeof $ref === "string" && follow(json, $ref);
  return isMembers(target) ? { ...target, ...rest } : json;
}

export const hasReferences = (json: JsonSchema): boolean => JSON.stringify(json).includes('"$ref":"#');

/** A copy of a whole JSON Schema whose references still hold when it stands at `place` in another. */
export function movedTo(place: string, json: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(json), (key, value: unknown) =>
    key === "$ref" && typeof value === "string" && value.startsWith("#") ? place + value.slice(1) : value,
  ) as JsonSchema;
}
