// `access`: a rule that lets more people in loses a protection, and one that lets fewer in refuses calls that ran.

import { pathsComparedWithNull, pathsRead } from "../../schema/model/expression-queries.js";
import type { Action, Condition, Expression } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { isGiven, samplerOf } from "./conditions.js";
import { compared, implies, pathTo } from "./implication.js";
import type { Judge } from "./verdicts.js";

const rulesOf = ({ featureAccess, access }: Action): Condition[] => [
  ...featureAccess,
  ...(access ? [access.when] : []),
];

const spell = (rules: readonly Condition[]): string =>
  rules.map(({ text }) => quote(text)).join(" and ") || "anyone";

/** The condition that holds when an access rule finds a value at the path. */
function presenceOf(path: string, mayBeNull: boolean, model: Comparison["after"]): Expression {
  const [key = "", ...fields] = path.split(".");
  if (!fields.length) return isGiven(key, model);
  const isSet = compared(pathTo(key, ...fields), "!=", null);
  // A condition cannot tell a field that is null from one that is absent, so that gets a name of its own.
  const isNull = compared(pathTo(`${path} is null`), "==", true);
  const isThere: Expression = mayBeNull ? { kind: "||", operands: [isSet, isNull] } : isSet;
  return { kind: "&&", operands: [isGiven(key, model), isThere] };
}

/** Judges all the rules that hold for an action, so that one may move between it and its features. */
export function accessJudge(comparison: Comparison): Judge<Action> {
  const { before, after, decide, record, spend } = comparison;

  /** A rule also denies when a value that it reads is missing, which is part of its meaning. */
  function meaningOf(rules: readonly Condition[], model: Comparison["after"]): Expression {
    const present = rules.flatMap(({ expression }) => {
      const nullable = pathsComparedWithNull(expression);
      return pathsRead(expression).map((path) => presenceOf(path, nullable.includes(path), model));
    });
    return {
      kind: "&&",
      operands: [{ kind: "literal", value: true }, ...rules.map(({ expression }) => expression), ...present],
    };
  }

  return (old, now) => {
    const [was, is] = [rulesOf(old), rulesOf(now)];
    if (spell(was) === spell(is)) return;
    const place = is.at(-1)?.place ?? now.place;
    decide(`the access of ${now.id}`, place, () => {
      const [earlier, later] = [meaningOf(was, before), meaningOf(is, after)];
      const lead = `${now.id}: access went from ${spell(was)} to ${spell(is)}`;
      if (!implies(later, earlier, samplerOf(comparison), spend))
        record("breaking", "protection-lost", place, `${lead}, so people who were denied may be let in.`);
      else if (!implies(earlier, later, samplerOf(comparison), spend))
        record("breaking", "condition-narrowed", place, `${lead}, so people who were let in may be denied.`);
      else record("note", "action-changed", place, `${lead}, which means the same.`);
    });
  };
}
