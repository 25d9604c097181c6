import type { Model, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { innerShapes } from "../../schema/model/shape-queries.js";

export interface WrittenShape {
  readonly shape: Shape;
  /** The field, type, context key or action that holds it. */
  readonly place: Place;
  readonly ignore: readonly string[];
}

/** Several lints ask for them, and a large manifest has thousands. */
const shapesByModel = new WeakMap<Model, readonly WrittenShape[]>();

/** Every shape in the manifest, where it is written and not where its name is used. */
export function writtenShapes(model: Model): readonly WrittenShape[] {
  const known = shapesByModel.get(model);
  if (known) return known;
  const { actions, types, context } = model;
  const found: WrittenShape[] = [];
  for (const { shape, place } of [...types.values(), ...context.values()])
    found.push({ shape, place, ignore: [] });
  for (const { input, output, place, ignore } of actions) {
    for (const shape of [input, output]) if (shape) found.push({ shape, place, ignore });
  }
  for (const { shape, place, ignore } of found) {
    if (shape.kind !== "object")
      for (const inner of innerShapes(shape)) found.push({ shape: inner, place, ignore });
    else for (const field of shape.fields) found.push({ shape: field.shape, place: field.place, ignore });
  }
  shapesByModel.set(model, found);
  return found;
}
