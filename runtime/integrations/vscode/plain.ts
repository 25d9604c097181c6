import { alternatives, memberShapes, type Shape, type Table } from "../../ground/shapes/shape.js";

/** Whether a class made it. Plain objects may come from another realm, with an `Object.prototype` of its own. */
export function isInstance(value: unknown): boolean {
  if (typeof value !== "object" || !value || Array.isArray(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !!prototype && !!Object.getPrototypeOf(prototype);
}

/** A copy that is fit to leave the extension. Of the app's own objects it tells only that they are there, as `true`. */
export function plainData(root: unknown, rootShape: Shape | undefined, types: Table<Shape>): unknown {
  const enclosing = new Set<object>();

  function copy(value: unknown, shapes: readonly Shape[]): unknown {
    if (value === undefined || value === null || ["string", "number", "boolean"].includes(typeof value))
      return value;
    const nodes = alternatives({ union: shapes }, types);
    const isOwn = nodes.some((node) => node.own) || isInstance(value);
    if (isOwn || typeof value !== "object" || enclosing.has(value)) return !!value;
    enclosing.add(value);
    const items = nodes.flatMap((node) => node.array ?? []);
    const copied = Array.isArray(value)
      ? value.map((item) => copy(item, items))
      : Object.fromEntries(
          Object.entries(value).map(([name, member]) => [name, copy(member, memberShapes(nodes, name))]),
        );
    enclosing.delete(value);
    return copied;
  }

  return copy(root, rootShape ? [rootShape] : []);
}
