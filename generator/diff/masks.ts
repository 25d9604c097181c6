// What was kept out of logs and records, and no longer is.

import type { Shape } from "../../schema/model/model.js";
import { shapeFinder } from "../../schema/model/shape-queries.js";
import type { Comparison, Finding } from "./change.js";
import { positionWalker } from "./positions.js";

const isSensitive = (shape: Shape): boolean => !!shape.annotations?.sensitive;

/** A record names such a value's type, and leaves out what it holds. */
const isOwn = (shape: Shape): boolean => shape.kind === "own";

const findMasked = shapeFinder((shape) => isSensitive(shape) || isOwn(shape));

/** Input and output are cut to their shapes, but a provider may go on giving a field that its key has dropped. */
export function unmaskedFinder(
  comparison: Comparison,
  of: "input" | "output" | "context",
): (old: Shape, now: Shape) => Finding[] {
  return positionWalker(
    comparison,
    (old) => !!findMasked(old, comparison.before.types),
    ({ old, now }) => {
      if (now.some(isSensitive) || (now.length === 0 && of !== "context")) return false;
      if (old.some(isSensitive)) return "is no longer sensitive, so its value may be recorded";
      if (of === "output" || !old.some(isOwn) || now.length === 0 || now.some(isOwn)) return true;
      return "is no longer of the app's own type, so what it holds may be recorded";
    },
  );
}
