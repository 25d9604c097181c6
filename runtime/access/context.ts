// What a session's providers give, outside any call.

import { respondersFrom } from "../capabilities/context/context.js";
import type { ValidateOptions } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Run } from "../core/state.js";
import { concealed } from "../core/runs.js";
import { readContext } from "../core/validation.js";
import { shielded } from "../ground/callbacks.js";
import type { Members } from "../ground/shapes/objects.js";

export interface ContextReading {
  /** As handlers see it, with its secrets and the app's own objects. Empty if a provider threw. */
  readonly values: Members;
  /** Masks those secrets wherever plain data repeats them. */
  readonly conceal: (data: unknown) => unknown;
}

/** The context that a call with these options would get now. */
export function contextOf(session: AnySession, options: ValidateOptions = {}): ContextReading {
  const state = stateOf(session);
  const context = readContext(state, options) ?? {};
  const subject = { session: state, context } as Run;
  return { values: context, conceal: (data) => concealed(subject, data) };
}

/** The keys that a sender's own chain gives a value for, as a row does. */
export function keysProvidedBy(session: AnySession, sender: object): string[] {
  // The pipeline reports a provider that throws.
  return [...respondersFrom(stateOf(session), sender)].flatMap((link) =>
    Object.keys(
      shielded(
        () => link.provide?.(),
        () => {},
      ) ?? {},
    ),
  );
}
