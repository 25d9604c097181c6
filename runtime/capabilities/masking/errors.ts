import type { Judgement } from "../../core/answers.js";
import type { Run } from "../../core/state.js";
import {
  invalidInput,
  safeMessageOf,
  type ActionError,
  type Issue,
  type Outcome,
} from "../../ground/outcomes/outcome.js";
import type { Reason } from "../../ground/outcomes/reasons.js";
import { ownFields, reachable, type Shape, type Table } from "../../ground/shapes/shape.js";

/** The name of every field that a value of the shape may hold. */
function declaredNames(shape: Shape | undefined, types: Table<Shape>): Set<string> {
  return new Set((shape ? reachable(shape, types) : []).flatMap(ownFields).map((field) => field.name));
}

type Mask = (text: string) => string;

/** Only a reason from `validate` is the app's own text. */
function concealReasons<Why extends Reason>(reasons: readonly Why[], mask: Mask): Why[] {
  return reasons.map((reason) =>
    reason.kind === "validate" ? { ...reason, key: mask(reason.key) } : reason,
  );
}

/** Masks every text that `validate` gave, since menus, palettes and the inspector show them. */
export function concealVerdict(verdict: Judgement<Reason>, mask: Mask): Judgement<Reason> {
  const { title, shortTitle, icon, reasons } = verdict;
  return {
    ...verdict,
    title: title && mask(title),
    shortTitle: shortTitle && mask(shortTitle),
    icon: icon && mask(icon),
    reasons: concealReasons(reasons, mask),
  };
}

/** The issues from the app's schemas are those without a code. A union's issue holds those of its members. */
function rewordSchemaIssues(issues: readonly Issue[], reword: (issue: Issue) => string): Issue[] {
  return issues.map((issue) => {
    if (!issue.code) return { ...issue, message: reword(issue) };
    if (issue.code !== "union") return issue;
    return { ...issue, values: { issues: rewordSchemaIssues(issue.values?.issues as Issue[], reword) } };
  });
}

/** The outcome without the messages of the app's schemas, which may quote the input. */
export function withoutQuotes(outcome: Outcome): Outcome {
  if (outcome.ok || outcome.error.code !== "invalid-input") return outcome;
  const { error } = outcome;
  return { ok: false, error: { ...error, issues: rewordSchemaIssues(error.issues, safeMessageOf) } };
}

/**
 * Masks the parts of an error that come from outside the manifest. The rest stays, or a password of "password" would
 * hide its own field's name.
 */
export function concealError(error: ActionError, { plan, session }: Run, mask: Mask): ActionError {
  if (error.code === "unknown-action") return { ...error, message: mask(error.message) };
  if (error.code === "inactive") {
    const reasons = concealReasons(error.reasons, mask);
    const changed = reasons.some(({ key }, index) => key !== error.reasons[index]?.key);
    return changed ? { ...error, message: mask(error.message), reasons } : error;
  }
  if (error.code !== "invalid-input" || !plan) return error;
  const declared = declaredNames(plan.action.input, session.host.registry.types);
  const issues = rewordSchemaIssues(error.issues, ({ message }) => mask(message)).map((issue) => ({
    ...issue,
    path: issue.path.map((step) => (typeof step === "string" && !declared.has(step) ? mask(step) : step)),
  }));
  return invalidInput(plan.action.id, issues).error;
}
