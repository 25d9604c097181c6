import { getMember, memberOf, type Members } from "../shapes/objects.js";
import { alternatives, memberShapes } from "../shapes/shape.js";
import type { Binding } from "./binding.js";
import type { Tables } from "./registry.js";

/** The context key that a `from` path starts with. */
export const keyOfPath = (path: string): string => path.split(".", 1).join();

function valueAt(context: Members, path: string): unknown {
  let value: unknown = context;
  for (const name of path.split(".")) {
    if (value === undefined || value === null) return undefined;
    value = memberOf(value as Members, name);
  }
  return value;
}

/** What an action's `from` paths find in a context, by field. A field whose path leads to nothing is absent. */
export function valuesFrom({ types, context: keys }: Tables, action: Binding, context: Members): Members {
  const takesNull = (field: string): boolean =>
    alternatives({ union: memberShapes(alternatives(action.input, types), field) }, types).some(
      (node) => node.type === "null" || node.enum?.includes(null),
    );
  const found = Object.entries(action.from ?? {}).flatMap(([field, path]): [string, unknown][] => {
    const value = valueAt(context, path);
    if (value === undefined || (value === null && !takesNull(field))) return [];
    if (!Array.isArray(value)) return [[field, value]];
    // As under `needs`, a `collect` key that nobody provides has no value. Lists are copied, since apps change them in place.
    return value.length || !getMember(keys, path)?.collect ? [[field, [...(value as unknown[])]]] : [];
  });
  return Object.fromEntries(found);
}

/** The context keys that an action lists under `needs`, or reads through `from`. */
export function contextKeysOf({ needs = [], from = {} }: Binding): string[] {
  return [...needs, ...Object.values(from).map(keyOfPath)];
}
