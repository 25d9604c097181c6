import { checkInput, planOf } from "../../core/plans.js";
import type { Host } from "../../core/state.js";
import { spellIdentifier } from "../../ground/grammar/identifier.js";
import type { Issue } from "../../ground/outcomes/outcome.js";
import { isMembers } from "../../ground/shapes/objects.js";
import type { Target } from "./user-changes.js";

/** Fields may be left out, since the palette asks for them. */
export const isAboutGiven = ({ path: [field] }: Issue, input: object = {}): boolean =>
  field === undefined || Object.hasOwn(input, field);

function withDefaults(host: Host, { action, input }: Target): object | undefined {
  const plan = action.input && planOf(host, action);
  if (!plan) return input;
  const issues: Issue[] = [];
  const whole = checkInput(host, plan, input, issues, true);
  if (issues.some((issue) => isAboutGiven(issue, input))) return input;
  // The check itself gives as much as there is of an input that lacks fields.
  const filled = issues.length ? plan.check?.(input ?? {}, { issues: [], skipsSchemas: true }) : whole;
  return isMembers(filled) ? filled : input;
}

/** The same text for all targets that perform the same call, whether or not they spell out its defaults. */
export const meaningOf = (host: Host, target: Target): string =>
  spellIdentifier(target.action.id, withDefaults(host, target), target.parameters);
