import type { Table } from "./shape.js";

export type Members = Record<string, unknown>;

export function isMembers(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Assigns a property whose name came from outside; `__proto__` is a name like any other. */
export function setMember(target: Members, key: string, value: unknown): void {
  if (key === "__proto__") {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  } else target[key] = value;
}

/** Reads a property without reaching into the prototype. */
export function getMember<Value>(table: Table<Value> | undefined, key: string): Value | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Reads getters on a class too, but never what every object inherits. */
export const memberOf = (value: Members, name: string): unknown =>
  name in Object.prototype ? getMember(value, name) : value[name];

/** An array, or an object of no class, from any realm. */
export function isPlain(value: unknown): value is Members {
  if (!isMembers(value)) return Array.isArray(value);
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
}
