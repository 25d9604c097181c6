import type { SessionState } from "../../core/state.js";

/** The sessions that have called a plugin's action. They are held weakly, since a server drops one for each request. */
export interface Callers {
  readonly add: (session: SessionState) => void;
  readonly all: () => SessionState[];
}

const FIRST_SWEEP = 64;

export function createCallers(): Callers {
  const known = new WeakSet<SessionState>();
  let references: WeakRef<SessionState>[] = [];
  let sweepAt = FIRST_SWEEP;
  return {
    add(session) {
      if (known.has(session)) return;
      known.add(session);
      if (references.push(new WeakRef(session)) < sweepAt) return;
      references = references.filter((reference) => reference.deref());
      sweepAt = Math.max(FIRST_SWEEP, 2 * references.length);
    },
    all: () => references.flatMap((reference) => reference.deref() ?? []),
  };
}
