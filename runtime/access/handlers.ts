// What kind of handler an action has in a session, and who may reach it, whatever the context.

import { isHandled, planIn } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { accessOf } from "../core/validation.js";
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

/** Whether the action, or a feature above it, has an `access` rule. */
export function isRestricted(session: AnySession, action: Binding): boolean {
  return !!planIn(stateOf(session), action)?.restricted;
}

/** Makes the test of whether access rules deny an action, against one reading of the providers. */
export function deniedTest(session: AnySession): (action: Binding) => boolean {
  const state = stateOf(session);
  const batch = {};
  return (action) => {
    const plan = planIn(state, action);
    return !!plan?.restricted && accessOf(state).judge(state, plan, batch).reasons.length > 0;
  };
}
