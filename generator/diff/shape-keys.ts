import type { Shape } from "../../schema/model/model.js";

const numbers = new WeakMap<Shape, number>();
let count = 0;

/** Names a list of shapes by their identities, for remembering what was found about them. */
export function keyOf(shapes: readonly Shape[]): string {
  return shapes.map((shape) => numbers.get(shape) ?? numbers.set(shape, ++count).get(shape)).join();
}
