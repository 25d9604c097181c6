import { refuse, type Check, type Walk } from "./check.js";
import { FORMATS } from "./formats.js";
import { numbering } from "./numbering.js";
import type { ShapeNode } from "./shape.js";

interface NumberedWalk extends Walk {
  /** Shared by all the lists in one value. */
  numberOf?: (value: unknown) => number;
}

function hasRepeats(items: readonly unknown[], walk: NumberedWalk): boolean {
  return items.length > 1 && new Set(Array.from(items, (walk.numberOf ??= numbering()))).size < items.length;
}

/** Adds `format` and `uniqueItems` to a check. Items are compared as the handler gets them, with their defaults. */
export function refine({ format, uniqueItems }: ShapeNode, check: Check): Check {
  if (!format && !uniqueItems) return check;
  const [hasFormat, expected] = format ? FORMATS[format] : [];
  return (value, walk) => {
    const before = walk.issues.length;
    const result = check(value, walk);
    if (walk.issues.length > before) return result;
    if (typeof result === "string" && hasFormat?.(result) === false)
      refuse(walk, "format", `must be ${expected}`, { values: { format } });
    if (uniqueItems && Array.isArray(result) && hasRepeats(result, walk))
      refuse(walk, "uniqueItems", "must be a list with no repeated items");
    return result;
  };
}
