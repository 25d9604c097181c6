// What the context gives to an action's input, for an integration that must keep it or compare it.

import type { ValidateOptions } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { readContext } from "../core/validation.js";
import type { Binding } from "../ground/manifest/binding.js";
import { valuesFrom } from "../ground/manifest/from.js";
import type { Members } from "../ground/shapes/objects.js";

/** What `from` would fill in now, by field. The values may be secrets. */
export function filledValues(session: AnySession, action: Binding, options: ValidateOptions = {}): Members {
  const state = stateOf(session);
  return action.from ? valuesFrom(state.host.registry, action, readContext(state, options) ?? {}) : {};
}
