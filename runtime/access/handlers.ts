// What `validate` does not tell apart from any other reason to be inactive.

import { isHandled } from "../capabilities/handlers/late.js";
import { planIn } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Binding } from "../ground/manifest/binding.js";

/** Whether the action is `late`, and nothing in the session performs it now. */
export function awaitsHandler(session: AnySession, action: Binding): boolean {
  const plan = action.late && planIn(stateOf(session), action);
  return !!plan && !isHandled(plan);
}
