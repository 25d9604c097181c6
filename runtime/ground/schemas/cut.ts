import { getMember, isMembers } from "../shapes/objects.js";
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

/** A copy of a value without the members that no part of its JSON Schema declares. */
export function cutTo(root: JsonSchema, value: unknown, schemas: readonly unknown[] = [root]): unknown {
  const parts = expand(root, schemas);
  if (Array.isArray(value)) {
    return value.map((item: unknown, index) => {
      const items = parts.map((part) => listIn(part, "prefixItems")[index] ?? part.items);
      return cutTo(root, item, items);
    });
  }
  if (!isMembers(value) || !parts.some((part) => part.type === "object" || part.properties)) return value;
  const kept = Object.entries(value).flatMap(([key, member]) => {
    const declared = parts.flatMap((part) => schemasOfMember(part, key));
    return declared.length ? [[key, cutTo(root, member, declared)] as const] : [];
  });
  return Object.fromEntries(kept);
}
