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
 * Supplies or overrides an action's handler until the returned function is called. It applies to this session and
 * to those made from it without `gates`.
 *
 * If an action has several handlers, a session's own comes before one that it inherits, and a newer one before an
 * older. A call keeps the handler that it started with. A `validate` that was given to `createApp` is still asked
 * first.
 *
 * @example
 * const restore = handle(app, actions.notes.open, ({ input }) => console.log(input.id));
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
