import type { Host, Run } from "../../core/state.js";

export function onRelease(run: Run, undo: () => void): void {
  const earlier = run.release;
  run.release = () => {
    run.release = undefined;
    earlier?.();
    undo();
  };
}

/**
 * An aborted call answers at once, so a parent that awaits it may end while its handler is still at work. Gives the
 * function that makes a run's release wait for such calls.
 */
export function lingering(host: Host): (run: Run) => void {
  /** For each scheduled run, the calls nested in it whose handlers have not ended. */
  const nested = new WeakMap<Run, Set<Run>>();

  host.watchers.add((type, run) => {
    for (let outer = type === "will" ? run.parent : undefined; outer; outer = outer.parent) {
      const calls = nested.get(outer)?.add(run);
      if (calls) onRelease(run, () => calls.delete(run));
    }
  });

  return (run) => {
    const { release } = run;
    const calls = new Set<Run>();
    nested.set(run, calls);
    run.release = function releaseWhenQuiet(): void {
      run.release = undefined;
      const aborted = [...calls].find((call) => call.aborted);
      if (aborted) onRelease(aborted, releaseWhenQuiet);
      else release?.();
    };
  };
}
