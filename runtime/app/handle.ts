import { supplyHandler } from "../capabilities/handlers/supplied.js";
import { requirePlan } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import { isMembers } from "../ground/shapes/objects.js";
import type { Known } from "./calls.js";
import type { Handler } from "./handlers.js";
import type { Session } from "./session.js";

/**
 * Supplies or overrides an action's handler in the session, and those made from it without `gates`, until the returned
 * function is called. The latest wins, and a `validate` given to `createApp` still runs.
 */
export function handle<Types extends ManifestTypes, A extends Binding>(
  app: Session<Types>,
  action: Known<Types, A, A>,
  handler: NoInfer<Handler<Types, A>>,
): () => void {
  const session = stateOf(app);
  const plan = requirePlan(session.host, action as Binding, "handle");
  const given: unknown = handler;
  if (typeof given !== "function" && !(isMembers(given) && (given.perform ?? given.delegate ?? given.load))) {
    throw new TypeError(`The handler of ${plan.action.id} must be a function, or have perform or delegate`);
  }
  return supplyHandler(session, plan, handler);
}
