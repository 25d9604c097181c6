import { createContext, Script } from "node:vm";
import { checkCompiler } from "../../runtime/ground/check/compile.js";
import { checkFormat } from "../../runtime/ground/check/formats.js";
import { runCheck, takeIssues, type Check } from "../../runtime/ground/check/walk.js";
import type { Issue } from "../../runtime/ground/outcomes/outcome.js";
import type { Shape } from "../../schema/model/model.js";
import { shapeData, typesData } from "../../schema/model/shape-data.js";
import { oncePerTypes, shapeFinder } from "../../schema/model/shape-queries.js";

/** The most defaults that one default may fill in, since every call that leaves the field out has to build them all. */
const MAX_FILLED_DEFAULTS = 200_000;

/** An ordinary pattern takes microseconds. Only a time limit can stop one that has blown up. */
const PATTERN_TIME_MS = 2000;

const findPattern = shapeFinder((shape) => shape.annotations?.pattern !== undefined);

const RUN = new Script("work()");
const sandbox = { work: (): void => {} };
let context: object | undefined;

/** Says whether the work ended in time. */
function withinTime(work: () => void): boolean {
  sandbox.work = work;
  try {
    RUN.runInContext((context ??= createContext(sandbox)), { timeout: PATTERN_TIME_MS });
    return true;
  } catch {
    return false;
  }
}

/** Checks a value from the manifest as the runtime would. A default inside another is filled in once, however often it is needed. */
export const valueCheckerOf = oncePerTypes((types) => {
  let filled = 0;
  let stalled = false;

  function fillDefaultOnce(check: Check): Check {
    let known: { value: unknown; issues: Issue[]; count: number } | undefined;
    return (value, walk) => {
      if (value !== undefined) return check(value, walk);
      const [filledBefore, issuesBefore] = [filled, walk.issues.length];
      known ??= {
        value: check(value, walk),
        issues: takeIssues(walk.issues, issuesBefore),
        count: filled - filledBefore + 1,
      };
      filled = filledBefore + known.count;
      walk.issues.push(...known.issues);
      return known.value;
    };
  }

  const compile = checkCompiler(typesData(types), { checkFormat, wrapAnnotated: fillDefaultOnce });

  return (shape: Shape, value: unknown): Issue[] => {
    const issues: Issue[] = [];
    const work = (): void => void runCheck(compile(shapeData(shape, types)), value, issues);
    filled = 0;
    if (!findPattern(shape, types)) work();
    // After one pattern has timed out, the build has failed, and each further check could take as long.
    else if (stalled) return [];
    else if ((stalled = !withinTime(work)))
      return [{ path: [], message: "takes too long to match its pattern. Simplify the pattern" }];
    if (issues.length || filled <= MAX_FILLED_DEFAULTS) return issues;
    const limit = MAX_FILLED_DEFAULTS.toLocaleString("en-US");
    return [
      {
        path: [],
        message: `fills in other defaults past the limit of ${limit}. Make some of those fields optional instead`,
      },
    ];
  };
});
