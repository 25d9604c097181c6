import { alternatives, type Format, type Shape, type ShapeNode, type Table } from "./shape.js";

/** The format that all the text of a shape must have, or all that of its list. */
export function formatOf(shape: Shape, types: Table<Shape>): Format | undefined {
  const takesText = (node: ShapeNode): boolean =>
    node.type === "string" || node.type === "unknown" || !!node.enum;
  const nodes = alternatives(shape, types).flatMap((node) => [node, ...alternatives(node.array, types)]);
  const formatted = nodes.find((node) => node.format);
  const covered = alternatives(formatted, types).filter(takesText);
  return covered.length === nodes.filter(takesText).length ? formatted?.format : undefined;
}
