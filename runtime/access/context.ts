import type { ValidateOptions } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { readContext } from "../core/validation.js";
import type { Members } from "../ground/shapes/objects.js";

/** The context that a call would get now, from every provider. It is empty if one of them threw. */
export function contextFor(session: AnySession, options: ValidateOptions): Members {
  return readContext(stateOf(session), options) ?? {};
}
