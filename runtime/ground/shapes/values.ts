// What an action's input leaves to be chosen, and the values to choose from.

import type { Binding } from "../manifest/binding.js";
import { getMember, type Members } from "./objects.js";
import {
  alternatives,
  memberShapes,
  nodeOf,
  ownFields,
  type Field,
  type Scalar,
  type Shape,
  type ShapeNode,
  type Table,
} from "./shape.js";

/** What a value of the shape can be, with names and unions resolved. */
export const concrete = (shape: Shape | undefined, types: Table<Shape>): ShapeNode[] =>
  alternatives(shape, types).filter((node) => !node.ref && !node.union);

function fixedValuesOf(node: ShapeNode): readonly Scalar[] | undefined {
  return node.type === "boolean" ? [true, false] : node.type === "null" ? [null] : node.enum;
}

/** Every value that the shape allows, or that its list's items do. Gives nothing if they cannot all be listed. */
export function listedValues(shape: Shape, types: Table<Shape>): Scalar[] | undefined {
  const nodes = concrete(shape, types);
  const items = nodes.flatMap((node) => concrete(node.array, types));
  const lists = (items.length ? items : nodes).map(fixedValuesOf);
  return lists.every(Boolean) ? [...new Set(lists.flatMap((list) => list ?? []))] : undefined;
}

/** `listedValues` for one field of an action's input. */
export const listedValuesOf = (
  { input }: Binding,
  field: string,
  types: Table<Shape>,
): Scalar[] | undefined => listedValues({ union: memberShapes(alternatives(input, types), field) }, types);

export interface OpenField extends Omit<Field, "name"> {
  /** Absent when the input is not one map of fields, and so is asked for as a whole. */
  readonly name: string | undefined;
}

/** The fields that are left to ask a person for: all but those that are `given`, and those that `from` fills. */
export function openFields(
  { input, from }: Binding,
  given: Members | undefined,
  types: Table<Shape>,
): OpenField[] {
  if (!input) return [];
  const [only, ...others] = concrete(input, types);
  if (only?.fields && !others.length) {
    const fields = ownFields(only).filter(
      ({ name }) => getMember(given, name) === undefined && !getMember(from, name),
    );
    if (!alternatives(input, types).some((node) => node.sensitive)) return fields;
    return fields.map((field) => ({ ...field, shape: { ...field.shape, sensitive: true } }));
  }
  const shape = nodeOf(input);
  const optional = "default" in shape || (!others.length && !!only?.record);
  return given ? [] : [{ name: undefined, shape, optional }];
}

/** Whether a person must give more before the action can be performed. */
export function needsInput(action: Binding, given: Members | undefined, types: Table<Shape>): boolean {
  if (!action.input || (!given && "default" in nodeOf(action.input))) return false;
  return openFields(action, given, types).some(({ optional }) => !optional);
}
