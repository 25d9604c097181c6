import type { Issue } from "../outcomes/outcome.js";
import { takeIssues, type Check, type Walk } from "./check.js";

export function checkUnion(members: readonly Check[]): Check {
  function attempt(value: unknown, walk: Walk): readonly [unknown, Issue[]] {
    const before = walk.issues.length;
    const failures: Issue[][] = [];
    for (const member of members) {
      const result = member(value, walk);
      if (walk.issues.length === before) return [result, []];
      failures.push(takeIssues(walk.issues, before));
    }
    // A member that failed further in was of the right kind, so its issues say the most.
    const closest = failures.filter((issues) => issues[0]?.path.length).sort((a, b) => a.length - b.length);
    const messages = new Set(failures.flat().map((issue) => issue.message));
    const message = [...messages].join(" or ").replaceAll(" or must be ", " or ");
    return [undefined, closest[0] ?? [{ path: [], message }]];
  }
  return function check(value, walk) {
    const unions = (walk.unions ??= new Map());
    const results: Map<unknown, readonly [unknown, Issue[]]> = unions.get(check) ?? new Map();
    const result = results.get(value) ?? attempt(value, walk);
    if (typeof value === "object") unions.set(check, results.set(value, result));
    walk.issues.push(...result[1]);
    return result[0];
  };
}
