import { synchronous } from "../ground/callbacks.js";
import { failure, type Failure } from "../ground/outcomes/outcome.js";
import { isMembers } from "../ground/shapes/objects.js";
import { alternatives, memberShapes } from "../ground/shapes/shape.js";
import type { Refusal, Resolved } from "./answers.js";
import { nameOf, questionOf } from "./runs.js";
import type { PlannedRun } from "./state.js";

/** What a handler's `delegate` names, with the fields of the call's input that the target declares too. */
export function targetOf(run: PlannedRun): Resolved | Refusal | undefined {
  const { session, plan, passedOn: input } = run;
  const { types } = session.host.registry;
  for (let outer = run.parent; outer?.plan?.delegate; outer = outer.parent) {
    if (outer.plan === plan) throw new Error(`${nameOf(run)} delegates in a cycle`);
  }
  const identifier = synchronous(plan.delegate?.(questionOf(run)), "delegate");
  if (!identifier) return undefined;
  const target = session.host.resolve(identifier);
  if (!target.ok || !isMembers(input)) return target;
  const nodes = alternatives(target.action.input, types);
  const shared = Object.entries(input).filter(([key]) => memberShapes(nodes, key).length);
  return shared.length ? { ...target, input: { ...Object.fromEntries(shared), ...target.input } } : target;
}

export function nothingToDelegateTo(run: PlannedRun): Failure {
  const message = `${nameOf(run)} has nothing to delegate to`;
  return failure("inactive", message, { reasons: [{ kind: "validate", key: "" }] });
}
