// What a host that runs actions by name, and judges their conditions itself, has to know.

import type { ConfirmationOptions } from "../capabilities/confirmation/options.js";
import type { CoreOptions } from "../core/options.js";
import { planIn } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Run, Subject } from "../core/state.js";
import { readContext } from "../core/validation.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Members } from "../ground/shapes/objects.js";

/** Whether the handler in effect hands its calls to another action. */
export function delegates(session: AnySession, action: Binding): boolean {
  return !!planIn(stateOf(session), action)?.delegate;
}

/** Whether `createApp` was given a `confirm`. */
export function canConfirm(session: AnySession): boolean {
  const options: CoreOptions & ConfirmationOptions<never> = stateOf(session).host.options;
  return !!options.confirm;
}

export interface ContextReading {
  /** As handlers see it, with its secrets and the app's own objects. Empty if a provider threw. */
  readonly values: Members;
  /** Masks those secrets wherever plain data repeats them. */
  readonly conceal: (data: unknown) => unknown;
}

/** One reading of what the session's providers give. */
export function contextOf(session: AnySession): ContextReading {
  const state = stateOf(session);
  const context = readContext(state, {}) ?? {};
  const subject: Subject = { session: state, context };
  const { censor } = state.host;
  return { values: context, conceal: (data) => (censor ? censor.conceal(subject as Run, data) : data) };
}
