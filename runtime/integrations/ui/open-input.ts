// The part of an action's input that an identifier leaves to the user.

import type { Target } from "../../access/keys.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { alternatives, contains, type Scalar, type Shape, type Table } from "../../ground/shapes/shape.js";
import { concrete, listedValues, openFields, type OpenField } from "../../ground/shapes/values.js";

export const openFieldsOf = ({ action, input }: Target, types: Table<Shape>): OpenField[] =>
  openFields(action, input, types);

export const defaultOf = ({ shape }: OpenField, types: Table<Shape>): unknown =>
  alternatives(shape, types).find((node) => "default" in node)?.default;

export const isRequired = (field: OpenField, types: Table<Shape>): boolean =>
  !field.optional && defaultOf(field, types) === undefined;

/** Whether its values may stand in an identifier, which logs and lists of recent actions keep, or be searched for. */
export const isPublic = ({ shape }: OpenField, types: Table<Shape>): boolean =>
  !contains(shape, "own", types) && !contains(shape, "sensitive", types);

/** The action's one required field, if it has just one, and that takes one of some listed values. */
export function onlyListedField(
  action: Binding,
  types: Table<Shape>,
): { readonly name: OpenField["name"]; readonly values: readonly Scalar[] } | undefined {
  const [field, ...others] = openFieldsOf({ action }, types).filter((each) => isRequired(each, types));
  if (!field || others.length || !isPublic(field, types)) return undefined;
  const values = !concrete(field.shape, types).some((node) => node.array) && listedValues(field.shape, types);
  return values ? { name: field.name, values } : undefined;
}
