import { safeMessageOf, type Issue } from "../outcomes/outcome.js";
import { refuse, takeIssues, type Check } from "./walk.js";

/** The issues that a union's own stands for, so that an outer union can leave out repeats. */
const choicesOf = (issue: Issue): readonly Issue[] =>
  issue.code === "union" ? (issue.values?.issues as Issue[]) : [issue];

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
    const issues = [
      ...new Map(
        failures
          .flat()
          .flatMap(choicesOf)
          .map((issue) => [issue.message, issue]),
      ).values(),
    ];
    const message = [...new Set(issues.map(safeMessageOf))].join(" or ").replaceAll(" or must be ", " or ");
    return refuse(walk, "union", message, { values: { issues } });
  };
}
