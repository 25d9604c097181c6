import { shielded } from "../ground/callbacks.js";
import { failure, type Outcome } from "../ground/outcomes/outcome.js";
import { closeStack, enterStack } from "./stacks.js";
import type { PlannedRun, Run, SessionState, Watcher } from "./state.js";

export const nameOf = (run: Run): string => run.plan?.id ?? "The call";

/** The call, or its nearest ancestor, that still has a say over what is nested in it. */
export function enclosing(run: Run | undefined): Run | undefined {
  return run?.outcome && !run.aborted ? enclosing(run.parent) : run;
}

function adopt(parent: Run | undefined, child: Run): void {
  child.parent = parent;
  if (parent) (parent.children ??= new Set()).add(child);
}

function tell<Facts extends unknown[]>(
  run: Run,
  callbacks: readonly ((...facts: Facts) => unknown)[],
  ...facts: Facts
): void {
  for (const callback of callbacks) {
    shielded(
      () => callback(...facts),
      (cause) => run.session.host.report(cause, run),
    );
  }
}

const isWatched = ({ host, watchers }: SessionState): number =>
  host.watchers.items.length || watchers.items.length;

function announce(type: Parameters<Watcher>[0], run: Run): void {
  tell(run, [...run.session.host.watchers.items, ...run.session.watchers.items], type, run);
}

/** Says whether the handler may start: an observer that hears of the call may abort it. */
export function markStarted(run: PlannedRun): boolean {
  const { session } = run;
  run.stack = enterStack(run);
  run.previous = session.latest;
  if (session.latest) session.latest.next = run;
  session.latest = run;
  session.host.changed?.();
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
export function finish(run: Run, given: Outcome): void {
  if (run.outcome) return;
  const { session, previous, next } = run;
  const outcome = (run.outcome = session.host.censor?.concealIn(run, given) ?? given);
  run.unlink?.();
  if (run.stack) {
    if (previous) previous.next = next;
    if (next) next.previous = previous;
    else session.latest = previous;
    run.previous = run.next = undefined;
    if (outcome.ok && run.plan?.endsFeature) endFeature(run);
  } else run.release?.();
  // Skipping finished ancestors keeps an endless chain of nested calls collectable.
  run.parent = enclosing(run.parent);
  if (run.children) for (const child of run.children) adopt(run.parent, child);
  session.host.changed?.();
  if (isWatched(session)) announce(run.stack ? "did" : "refused", run);
  if (run.followUps) tell(run, run.followUps, outcome);
  if (run.options.onComplete) tell(run, [run.options.onComplete], outcome);
  run.resolve?.(outcome);
}

function isClaimed(run: Run, cause: unknown): boolean {
  const { options, report } = run.session.host;
  try {
    return options.rethrow?.(cause) === true;
  } catch (thrown) {
    if (thrown !== cause) report(thrown, run);
    return thrown === cause;
  }
}

/** Ends a run with something thrown. Only what its handler threw may be claimed by `rethrow`. */
export function fail(run: Run, cause: unknown, byHandler?: boolean): void {
  const stoppedAsAsked =
    run.aborted &&
    (cause === run.controller?.signal.reason || (cause as Error | undefined)?.name === "AbortError");
  if (stoppedAsAsked) return;
  const { claimed, report, foreseen } = run.session.host;
  const declared = foreseen?.(run, cause);
  if (declared) return finish(run, declared);
  // The cause stays out of the message, which may be shown to a user or an agent.
  const message = `${nameOf(run)} failed`;
  const outcome = failure("failed", message, { cause });
  if (byHandler && isClaimed(run, cause)) claimed.add(outcome);
  else report(cause, run, message);
  finish(run, outcome);
}

/** Ends a run whose handler is done, and frees its queue. */
export function settle(run: Run, outcome: Outcome): void {
  run.release?.();
  finish(run, outcome);
}

/** The same for a handler that threw. */
export function reject(run: Run, cause: unknown): void {
  run.release?.();
  fail(run, cause, true);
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
export function isOver(run: Run): boolean {
  const { signal } = run.options;
  if (signal?.aborted || run.session.closed || run.parent?.aborted) abort(run, signal?.reason);
  return !!run.outcome;
}

/** Lets cancellation reach a run. Synchronous calls that never look at their signal skip this. */
export function listenForAbort(run: Run): void {
  if (run.unlink || isOver(run)) return;
  const { session } = run;
  const { signal } = run.options;
  const onAbort = (): void => abort(run, signal?.reason);
  signal?.addEventListener("abort", onAbort);
  session.pending.add(run);
  session.host.changed?.();
  adopt(enclosing(run.parent), run);
  run.unlink = () => {
    signal?.removeEventListener("abort", onAbort);
    session.pending.delete(run);
    run.parent?.children?.delete(run);
  };
}
