// The one way to answer in place of a gate source, for tools that developers switch on.

import type { GatedSession, Gatekeeper, SourceName } from "../capabilities/gates/contracts.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

export type { SourceName } from "../capabilities/gates/contracts.js";

/** Has `find` answer before the session's sources, which are never written to. Call `refresh` when it changes its mind. */
export function overrideGates(
  session: AnySession,
  find: (source: SourceName, key: string) => { readonly value: unknown } | undefined,
): () => void {
  const { gates } = stateOf<GatedSession>(session);
  const original = gates.read;
  let active = true;
  const read: Gatekeeper["read"] = (source, key) => {
    const override = active && find(source, key);
    return override ? override.value : original(source, key);
  };
  gates.read = read;
  return () => {
    // If another override was added on top of ours, ours cannot be removed, so it stays and answers nothing.
    active = false;
    if (gates.read === read) gates.read = original;
  };
}
