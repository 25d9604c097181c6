// When a call gives up its place in a queue.
//
// An aborted call answers at once, so a parent that awaits it may end while the aborted handler is still at work.
// The parent keeps its place until that handler has ended too.

import type { Run } from "../../core/state.js";

interface ScheduledRun extends Run {
  /** The calls nested in it whose handlers have not ended. */
  nestedAtWork?: Set<Run>;
}

export function onRelease(run: Run, undo: () => void): void {
  const earlier = run.release;
  run.release = () => {
    run.release = undefined;
    earlier?.();
    undo();
  };
}

export function noteNestedCall(run: Run): void {
  for (let outer: ScheduledRun | undefined = run.parent; outer; outer = outer.parent) {
    const calls = outer.nestedAtWork?.add(run);
    if (calls) onRelease(run, () => calls.delete(run));
  }
}

export function releaseAfterNestedCalls(run: ScheduledRun): void {
  const { release } = run;
  const calls = (run.nestedAtWork = new Set<Run>());
  run.release = function releaseWhenQuiet(): void {
    run.release = undefined;
    const aborted = [...calls].find((call) => call.aborted);
    if (aborted) onRelease(aborted, releaseWhenQuiet);
    else release?.();
  };
}
