// React runs a child's effects before its parent's, so the order of effects would let the outer handler win.

import { useState } from "react";
import type { Binding, Session } from "../../index.js";

interface Registration {
  readonly rank: number;
  readonly register: () => () => void;
  remove: () => void;
}

const registered = new WeakMap<Session, WeakMap<Binding, Set<Registration>>>();

let lastRank = 0;

/** Rises with each component's first render, which comes after those of all around it. */
export const useRank = (): number => useState(() => ++lastRank)[0];

/** Registers, and then registers the deeper components again, since the latest registration wins. Gives the undo. */
export function registerByRank(
  session: Session,
  action: Binding,
  rank: number,
  register: Registration["register"],
): () => void {
  const byAction = registered.get(session) ?? new WeakMap<Binding, Set<Registration>>();
  const all = byAction.get(action) ?? new Set();
  registered.set(session, byAction.set(action, all));
  const own = { rank, register, remove: register() };
  for (const later of [...all].filter((other) => other.rank > rank).sort((a, b) => a.rank - b.rank)) {
    later.remove();
    later.remove = later.register();
  }
  all.add(own);
  return () => {
    all.delete(own);
    own.remove();
  };
}
