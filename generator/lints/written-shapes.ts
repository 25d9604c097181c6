import type { Model, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { innerShapes } from "../../schema/model/shape-queries.js";

export interface WrittenShape {
  readonly shape: Shape;
  /** The field, type, context key or action that holds it. */
  readonly place: Place;
  readonly ignore: readonly string[];
}

/** Every shape in the manifest, where it is written and not where its name is used. */
export function writtenShapes({ actions, types, context }: Model): WrittenShape[] {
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
  return found;
}
