import type { Issue } from "../outcomes/outcome.js";
import { takeIssues, type Check } from "./check.js";

/** A union's own issue keeps the messages that it joins, so that an outer union can leave out repeats. */
const joined = new WeakMap<Issue, readonly string[]>();

export function checkUnion(members: readonly Check[]): Check {
  return (value, walk) => {
    const before = walk.issues.length;
    const failures: Issue[][] = [];
    for (const member of members) {
      const result = member(value, walk);
      if (walk.issues.length === before) return result;
      failures.push(takeIssues(walk.issues, before));
    }
    // A member that failed further in was of the right kind, so its issues say the most.
    const [closest] = failures.filter((issues) => issues[0]?.path.length).sort((a, b) => a.length - b.length);
    if (closest) return void walk.issues.push(...closest);
    const messages = [...new Set(failures.flat().flatMap((issue) => joined.get(issue) ?? issue.message))];
    const issue = { path: [], message: messages.join(" or ").replaceAll(" or must be ", " or ") };
    joined.set(issue, messages);
    return void walk.issues.push(issue);
  };
}
