import { logError, logsOf, recorderOf, reportIn } from "../logging/origins.js";
import { failure, type Outcome } from "../types/outcome.js";
import { shielded } from "./listeners.js";
import { closeStack, enterStack } from "./stacks.js";
import type { PlannedRun, Run, SessionState, Watcher } from "./state.js";

export const nameOf = (run: Run): string => run.plan?.action.id ?? "The call";

export function unfinished(run: Run | undefined): Run | undefined {
  let found = run;
  while (found?.outcome) found = found.parent;
  return found;
}

function tell<Facts extends unknown[]>(
  run: Run,
  callbacks: readonly ((...facts: Facts) => unknown)[],
  ...facts: Facts
): void {
  for (const callback of callbacks) {
    shielded(
      () => callback(...facts),
      (cause) => reportIn(run, cause),
    );
  }
}

const isWatched = ({ host, watchers }: SessionState): unknown =>
  host.watchers.items.length || watchers.items.length || host.logging.channels.development;

function announce(type: Parameters<Watcher>[0], run: Run): void {
  const { session, outcome } = run;
  // Copies the input now, before the handler can change it.
  recorderOf(run);
  logsOf(run).development?.debug(() => {
    if (!outcome) return "Started";
    return outcome.ok ? "Finished" : `${type === "did" ? "Finished" : "Refused"}: ${outcome.error.message}`;
  });
  tell(run, [...session.host.watchers.items, ...session.watchers.items], type, run);
}

/** Says whether the handler may start: an observer that hears of the call may abort it. */
export function markStarted(run: PlannedRun): boolean {
  const { session } = run;
  run.stack = enterStack(run);
  run.previous = session.latest;
  if (session.latest) session.latest.next = run;
  session.latest = run;
  if (!isWatched(session)) return true;
  run.announcing = true;
  announce("will", run);
  run.announcing = false;
  if (run.aborted) abort(run);
  return !isOver(run);
}

export function endFeature(run: Run): void {
  run.endedFeature = true;
  if (run.stack) closeStack(run.session, run.stack);
}

/** Gives the run its outcome. Only the first one counts. */
export function finish(run: Run, outcome: Outcome): void {
  if (run.outcome) return;
  const { session, previous, next } = run;
  run.outcome = outcome;
  run.unlink?.();
  if (run.stack) {
    if (previous) previous.next = next;
    if (next) next.previous = previous;
    else session.latest = previous;
    run.previous = run.next = undefined;
    if (outcome.ok && run.plan?.action.endsFeature) endFeature(run);
  } else run.release?.();
  // Skipping finished ancestors keeps an endless chain of nested calls collectable.
  run.parent = unfinished(run.parent);
  if (isWatched(session)) announce(run.stack ? "did" : "refused", run);
  const { onComplete } = run.options;
  if (run.followUps) tell(run, run.followUps, outcome);
  if (onComplete) tell(run, [onComplete], outcome);
  run.resolve?.(outcome);
}

export function fail(run: Run, cause: unknown): void {
  const stoppedAsAsked =
    run.aborted &&
    (cause === run.controller?.signal.reason || (cause as Error | undefined)?.name === "AbortError");
  if (stoppedAsAsked) return;
  // The cause stays out of the message, which may be shown to a user or an agent.
  const message = `${nameOf(run)} failed`;
  logError(logsOf(run), message, cause);
  finish(run, failure("failed", message, { cause }));
}

/** The caller hears at once; a handler that ignores its signal keeps only its place in the queue. */
export function abort(run: Run, reason?: unknown): void {
  if (run.outcome) return;
  run.aborted = true;
  (run.controller ??= new AbortController()).abort(reason);
  for (const child of run.children ?? []) abort(child, reason);
  if (!run.announcing) finish(run, failure("aborted", `${nameOf(run)} was aborted`));
}

/** Aborts the run if its signal, its session or its parent has stopped, and says whether it is over. */
export function isOver(run: Run, parent: Run | undefined = run.parent): boolean {
  const { signal } = run.options;
  if (signal?.aborted || run.session.closed || parent?.aborted) abort(run, signal?.reason);
  return !!run.outcome;
}

/** Lets cancellation reach a run. Synchronous calls that never look at their signal skip this. */
export function listenForAbort(run: Run): void {
  if (run.unlink || isOver(run)) return;
  const { session, parent } = run;
  const { signal } = run.options;
  const onAbort = (): void => abort(run, signal?.reason);
  signal?.addEventListener("abort", onAbort);
  session.pending.add(run);
  if (parent) (parent.children ??= new Set()).add(run);
  run.unlink = () => {
    signal?.removeEventListener("abort", onAbort);
    session.pending.delete(run);
    parent?.children?.delete(run);
  };
}
