// What kind of handler an action has in a session, which `validate` does not tell.

import { isHandled, planIn } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Binding } from "../ground/manifest/binding.js";

/** Whether the action is `late`, and nothing in the session performs it now. */
export function awaitsHandler(session: AnySession, action: Binding): boolean {
  const plan = action.late && planIn(stateOf(session), action);
  return !!plan && !isHandled(plan);
}

/** Whether the handler in effect hands its calls to another action. */
export function delegates(session: AnySession, action: Binding): boolean {
  return !!planIn(stateOf(session), action)?.delegate;
}
