import type { Issue } from "../outcomes/outcome.js";
import type { ShapeNode } from "../shapes/shape.js";
import { refuse, type Check, type Walk } from "./walk.js";

/** The parts of the input check that extensions bring. */
export interface CheckParts {
  /** Checks `format` and `uniqueItems`. It is large, so only apps that use them are given it. */
  checkFormat?: (node: ShapeNode, value: unknown, walk: Walk) => void;
  /** Given what was found wrong with a sensitive value, adds as much of it to the walk as gives nothing away. */
  concealIssues?: (node: ShapeNode, value: unknown, found: readonly Issue[], walk: Walk) => void;
}

type Bound = "minimum" | "maximum" | "minLength" | "maxLength" | "minItems" | "maxItems";

function refuseBound(walk: Walk, bound: Bound, limit: number): void {
  const side = bound.startsWith("min") ? "least" : "most";
  const unit = bound.endsWith("Length") ? "character" : bound.endsWith("Items") && "item";
  const size = unit ? `${limit} ${unit}${limit === 1 ? "" : "s"} long` : limit;
  refuse(walk, bound, `must be at ${side} ${size}`, { values: { limit } });
}

/** Adds a default and limits to a check. */
export function withLimits(node: ShapeNode, check: Check, parts: CheckParts): Check {
  const pattern = node.pattern === undefined ? undefined : new RegExp(node.pattern, "u");
  // Parsed for each use, so that no handler can change the next call's default.
  const fallback = "default" in node ? JSON.stringify(node.default) : undefined;
  const { minimum = -Infinity, minLength = 0, minItems = 0 } = node;
  const { maximum = Infinity, maxLength = Infinity, maxItems = Infinity } = node;
  return (given, walk) => {
    const value: unknown = given === undefined && fallback ? JSON.parse(fallback) : given;
    const before = walk.issues.length;
    const length = typeof value === "string" ? value.replace(/[^\0-\uffff]/gu, "_").length : 0;
    // Asked first, since `maxLength` is how a manifest keeps a slow pattern from meeting a long text.
    if (length > maxLength) return refuseBound(walk, "maxLength", maxLength);
    const result = check(value, walk);
    if (walk.issues.length === before) parts.checkFormat?.(node, result, walk);
    if (walk.issues.length > before) {
      if (node.sensitive) parts.concealIssues?.(node, value, walk.issues.splice(before), walk);
    } else if (typeof value === "number") {
      if (value < minimum) refuseBound(walk, "minimum", minimum);
      if (value > maximum) refuseBound(walk, "maximum", maximum);
    } else if (Array.isArray(value)) {
      if (value.length < minItems) refuseBound(walk, "minItems", minItems);
      if (value.length > maxItems) refuseBound(walk, "maxItems", maxItems);
    } else if (typeof value === "string") {
      if (length < minLength) refuseBound(walk, "minLength", minLength);
      if (pattern?.test(value) === false) {
        refuse(walk, "pattern", `must match ${node.pattern}`, { values: { pattern: node.pattern } });
      }
    }
    return result;
  };
}
