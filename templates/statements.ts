import type { OptionalKind, PropertySignatureStructure } from "ts-morph";
import { literal, propertyName } from "./literal.js";
import type { Statement } from "./module.js";

export type Property = OptionalKind<PropertySignatureStructure>;

export function property(name: string, type: string, docs?: string[]): Property {
  return { name: propertyName(name), type, isReadonly: true, ...(docs && { docs }) };
}

export function constant(name: string, type: string, value: unknown, docs?: string[]): Statement {
  const initializer = literal(value, 0, `export const ${name}: ${type} = `);
  return { constant: { name, type, initializer }, ...(docs && { docs }) };
}

export function typeAlias(name: string, type: string, docs?: string[]): Statement {
  return { type: { name, type, isExported: true, ...(docs && { docs }) } };
}

/** Linters refuse `{}` and empty interfaces. This has no keys either, and an interface can extend it. */
export const NO_MEMBERS = "object";

export function objectType(name: string, properties: Property[], docs?: string[]): Statement {
  if (properties.length === 0) return typeAlias(name, NO_MEMBERS, docs);
  return { interface: { name, isExported: true, properties, ...(docs && { docs }) } };
}
