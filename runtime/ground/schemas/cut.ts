import { getMember, isMembers, memberOf, type Members } from "../shapes/objects.js";
import { expand, listIn, propertiesOf } from "./json-parts.js";
import type { JsonSchema } from "./standard.js";

/** An object that lists no properties is a record, whose members are all declared. */
function isRecord(part: JsonSchema): boolean {
  return part.type === "object" && !part.properties && part.additionalProperties !== false;
}

function schemasOfMember(part: JsonSchema, key: string): unknown[] {
  const listed = getMember(propertiesOf(part), key);
  if (listed !== undefined) return [listed];
  if (!isRecord(part)) return [];
  return [part.additionalProperties ?? true, ...Object.values(part.patternProperties ?? {})];
}

/** Tells the members of a union apart, by the properties that they require and those whose values they list. */
function mayDescribe(part: JsonSchema, value: Members): boolean {
  const required = listIn(part, "required");
  return Object.entries(propertiesOf(part)).every(([key, property]) => {
    const member = memberOf(value, key);
    if (member === undefined) return !required.includes(key);
    if (!isMembers(property) || typeof member === "object") return true;
    const allowed = "const" in property ? [property.const] : listIn(property, "enum");
    return !allowed.length || allowed.includes(member);
  });
}

/** A copy of a value without the members that no part of its JSON Schema declares. */
export function cutTo(root: JsonSchema, value: unknown, schemas: readonly unknown[] = [root]): unknown {
  const parts = expand(root, schemas);
  if (Array.isArray(value)) {
    return value.map((item: unknown, index) => {
      const items = parts.map((part) => listIn(part, "prefixItems")[index] ?? part.items);
      return cutTo(root, item, items);
    });
  }
  const objects = parts.filter((part) => part.type === "object" || part.properties);
  if (!isMembers(value) || !objects.length) return value;
  const fitting = objects.filter((part) => mayDescribe(part, value));
  const chosen = fitting.length ? fitting : objects;
  // A listed property may be a getter of the value's class.
  const keys = new Set([...Object.keys(value), ...chosen.flatMap((part) => Object.keys(propertiesOf(part)))]);
  const kept = [...keys].flatMap((key) => {
    const member = memberOf(value, key);
    const declared = chosen.flatMap((part) => schemasOfMember(part, key));
    return declared.length && member !== undefined ? [[key, cutTo(root, member, declared)] as const] : [];
  });
  return Object.fromEntries(kept);
}
