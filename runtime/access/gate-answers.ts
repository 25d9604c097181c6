// What a session's gate sources say, key by key.

import type { AppSession } from "../app/app-session.js";
import type { SourceName } from "../capabilities/gates/contracts.js";
import type { GateSources } from "../capabilities/gates/sources.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

/** The sources that the session was given. */
export const sourcesOf = (session: AnySession): GateSources => stateOf<AppSession>(session).gates.given;

/** A source's answer as the gate reads it: after any override, and `null` if the source threw. */
export function readSource(session: AnySession, source: SourceName, key: string): unknown {
  return stateOf<AppSession>(session).gates.read(source, key);
}
