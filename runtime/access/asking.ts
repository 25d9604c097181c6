// Who asks a session's user for missing input. It is kept on the session, where every copy of the package finds it.

import type { InvokeOptions } from "../core/call-options.js";
import { stateOf, untilClosed } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { SessionState } from "../core/state.js";
import { registrations, type Registrations } from "../ground/callbacks.js";

/** Says whether it has taken the call over. `evenIfOptional` has it ask though no input is required. */
type Asker = (identifier: string, call: InvokeOptions, evenIfOptional: boolean) => boolean;

interface AskingSession extends SessionState {
  askers?: Registrations<Asker>;
}

export function addAsker(session: AnySession, asker: Asker): () => void {
  const state = stateOf<AskingSession>(session);
  return untilClosed(state, (state.askers ??= registrations()).add(asker));
}

/** Offers a call to the latest asker, and says whether that took it over. */
export function askInstead(
  session: AnySession,
  identifier: string,
  call: InvokeOptions,
  evenIfOptional = false,
): boolean {
  return stateOf<AskingSession>(session).askers?.items.at(-1)?.(identifier, call, evenIfOptional) ?? false;
}
