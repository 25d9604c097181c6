import type { Action, NamedTypes, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { innerShapes } from "../../schema/model/shape-queries.js";

/** Every shape that the actions' inputs reach, once, with the place of the field, type or action that holds it. */
export function inputShapes(actions: readonly Action[], types: NamedTypes): Map<Shape, Place> {
  const found = new Map<Shape, Place>();
  const add = (shape: Shape, place: Place): unknown => found.has(shape) || found.set(shape, place);
  for (const { input, place } of actions) if (input) add(input, place);
  for (const [shape, place] of found) {
    const named = shape.kind === "named" && types.get(shape.name);
    if (named) add(named.shape, named.place);
    else if (shape.kind === "object") for (const field of shape.fields) add(field.shape, field.place);
    else for (const inner of innerShapes(shape)) add(inner, place);
  }
  return found;
}
