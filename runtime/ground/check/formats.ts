import { FORMATS } from "../shapes/formats.js";
import type { ShapeNode } from "../shapes/shape.js";
import { numbering } from "./numbering.js";
import { refuse, type Walk } from "./walk.js";

interface NumberedWalk extends Walk {
  /** Shared by all the lists in one value. */
  numberOf?: (value: unknown) => number;
}

function hasRepeats(items: readonly unknown[], walk: NumberedWalk): boolean {
  return items.length > 1 && new Set(Array.from(items, (walk.numberOf ??= numbering()))).size < items.length;
}

/** Checks `format` and `uniqueItems`. Items are compared as the handler gets them, with their defaults. */
export function checkFormat({ format, uniqueItems }: ShapeNode, value: unknown, walk: Walk): void {
  if (format && typeof value === "string") {
    const [hasFormat, expected] = FORMATS[format];
    if (!hasFormat(value)) refuse(walk, "format", `must be ${expected}`, { values: { format } });
  }
  if (uniqueItems && Array.isArray(value) && hasRepeats(value, walk))
    refuse(walk, "uniqueItems", "must be a list with no repeated items");
}
