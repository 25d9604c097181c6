import type { Issue } from "../outcomes/outcome.js";
import { takeIssues, type Check, type Walk } from "./check.js";
import type { ShapeNode } from "./shape.js";

/** Ordinary input is over before this many, and pays nothing for remembering. */
const FREE_VISITS = 1000;

/**
 * Has a check look at each value once, so that values which share parts, and unions which share members, take
 * linear time. Only names, lists, records and unions let the ways to a value multiply.
 */
export function remember({ ref, array, record, union }: ShapeNode, check: Check): Check {
  if (!(ref ?? array ?? record ?? union)) return check;
  return (value, walk) => {
    walk.visits = (walk.visits ?? 0) + 1;
    // A union tries an object once for each member, and its getters should not notice.
    if (walk.visits < FREE_VISITS && !(union && typeof value === "object")) return check(value, walk);
    const results: NonNullable<Walk["results"]> = (walk.results ??= new Map());
    const known = results.get(check) ?? new Map<unknown, readonly [unknown, Issue[]]>();
    const before = walk.issues.length;
    const [result, issues] = known.get(value) ?? [check(value, walk), takeIssues(walk.issues, before)];
    results.set(check, known.set(value, [result, issues]));
    walk.issues.push(...issues);
    // A map takes 0 and -0 for one key.
    return typeof value === "number" ? value : result;
  };
}
