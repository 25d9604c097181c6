import { refuse, type Check, type Walk } from "./check.js";
import type { ShapeNode } from "./shape.js";

const CHARACTERS = " characters long";

/** Adds a default and limits to a check. */
export function annotate(node: ShapeNode, check: Check): Check {
  const pattern = node.pattern === undefined ? undefined : new RegExp(node.pattern, "u");
  // Parsed for each use, so that no handler can change the next call's default.
  const fallback = "default" in node ? JSON.stringify(node.default) : undefined;
  return (given, walk) => {
    const value: unknown = given === undefined && fallback ? JSON.parse(fallback) : given;
    const before = walk.issues.length;
    const length = typeof value === "string" ? value.replace(/[^\0-\uffff]/gu, "_").length : 0;
    // The limit is what keeps a pattern, here or in a type below, from taking for ever.
    if (length > (node.maxLength ?? length)) return checkRange(length, 0, node.maxLength, CHARACTERS, walk);
    const result = check(value, walk);
    if (walk.issues.length > before) {
      // The keys inside a sensitive value are part of the secret.
      if (node.sensitive) {
        const [first] = walk.issues.splice(before);
        refuse(walk, first && !first.path.length ? first.message : "has an invalid part");
      }
    } else if (typeof value === "number") {
      checkRange(value, node.minimum, node.maximum, "", walk);
    } else if (Array.isArray(value)) {
      checkRange(value.length, node.minItems, node.maxItems, " items long", walk);
    } else if (typeof value === "string") {
      checkRange(length, node.minLength, undefined, CHARACTERS, walk);
      if (pattern?.test(value) === false) refuse(walk, `must match ${node.pattern}`);
    }
    return result;
  };
}

function checkRange(
  size: number,
  min: number | undefined,
  max: number | undefined,
  unit: string,
  walk: Walk,
): void {
  if (size < (min ?? size)) refuse(walk, `must be at least ${min}${unit}`);
  if (size > (max ?? size)) refuse(walk, `must be at most ${max}${unit}`);
}
