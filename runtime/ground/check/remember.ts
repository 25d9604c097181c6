import type { Issue } from "../outcomes/outcome.js";
import { takeIssues, type Check, type Walk } from "./walk.js";

/** Ordinary input has fewer values than this, and so never pays for the tables. */
const VISITS_BEFORE_REMEMBERING = 1000;

/** A map would take 0 and -0 for one key. */
const NEGATIVE_ZERO = Symbol();

/**
 * Has a check look at each value once. Without that, values that share parts, and unions that share members, could
 * take exponential time. A union remembers objects from the start, so that it does not call their getters again and again.
 */
export function remember(check: Check, isUnion = false): Check {
  return (value, walk) => {
    walk.visits = (walk.visits ?? 0) + 1;
    if (walk.visits < VISITS_BEFORE_REMEMBERING && !(isUnion && typeof value === "object"))
      return check(value, walk);
    const results: NonNullable<Walk["results"]> = (walk.results ??= new Map());
    const known = results.get(check) ?? new Map<unknown, readonly [unknown, Issue[]]>();
    const before = walk.issues.length;
    const key = Object.is(value, -0) ? NEGATIVE_ZERO : value;
    const [result, issues] = known.get(key) ?? [check(value, walk), takeIssues(walk.issues, before)];
    results.set(check, known.set(key, [result, issues]));
    walk.issues.push(...issues);
    return result;
  };
}
