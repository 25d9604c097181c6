// A session's running calls: those whose handlers have started and that have no outcome yet.
// They are a linked list, since adding each call to a Set and deleting it again would double the time of a `perform`.

import type { Run, SessionState } from "./state.js";

export function addRunning(run: Run): void {
  const { session } = run;
  run.previous = session.latest;
  if (session.latest) session.latest.next = run;
  session.latest = run;
}

export function removeRunning(run: Run): void {
  const { previous, next } = run;
  if (previous) previous.next = next;
  if (next) next.previous = previous;
  else run.session.latest = previous;
  run.previous = run.next = undefined;
}

/** Its running calls, and those that are waiting to start. */
export function unfinishedCalls(session: SessionState): Run[] {
  const calls = [...session.pending];
  for (let run = session.latest; run; run = run.previous) calls.push(run);
  return calls;
}
