import type { Issue, IssueCode } from "../outcomes/outcome.js";
import type { SchemaWalk } from "../schemas/standard.js";

/** The state of one check of one value. */
export interface Walk extends SchemaWalk {
  readonly issues: Issue[];
  /** How many values `remember` has seen so far. */
  visits?: number;
  /** What each check made of each value, once `remember` has begun to keep that. */
  results?: Map<Check, Map<unknown, readonly [unknown, Issue[]]>>;
}

/** Gives a copy of the value with defaults filled in, and adds what is wrong to `walk.issues`. */
export type Check = (value: unknown, walk: Walk) => unknown;

export const MAX_ISSUES = 50;

export const UNREADABLE = "is circular or cannot be read";

export function refuse(walk: Walk, code: IssueCode, message: string, details?: Partial<Issue>): void {
  walk.issues.push({ path: [], message, code, ...details });
}

/** Takes away the issues found since there were `before` of them, and gives the first few. */
export function takeIssues(issues: Issue[], before: number): Issue[] {
  return issues.splice(before).slice(0, MAX_ISSUES);
}

/** Checks a field or an item, and puts its key in front of the path of each issue. */
export function checkMember(check: Check, value: unknown, key: string | number, walk: Walk): unknown {
  const { issues } = walk;
  const before = issues.length;
  const result = check(value, walk);
  if (issues.length > before) {
    // Copying each path at every level would take quadratic time, so paths nest here and `runCheck` flattens them.
    for (const issue of takeIssues(issues, before)) {
      issues.push({ ...issue, path: [key, issue.path] as unknown[] as Issue["path"] });
    }
  }
  return result;
}

/** Runs a check into an empty `issues`. A cycle or a throwing getter in the value is an issue too. */
export function runCheck(check: Check, value: unknown, issues: Issue[], skipsSchemas?: boolean): unknown {
  const walk: Walk = { issues, skipsSchemas };
  try {
    const checked = check(value, walk);
    if (!issues.length) return checked;
    for (const issue of takeIssues(issues, 0)) issues.push({ ...issue, path: issue.path.flat(Infinity) });
  } catch (cause) {
    if (walk.isInSchema) throw cause;
    issues.length = 0;
    refuse(walk, "unreadable", UNREADABLE);
  }
  return undefined;
}
