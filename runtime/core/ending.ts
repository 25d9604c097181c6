// How a call's start is announced, and the ways in which it ends: with a value, a refusal, an error or an abort.

import { shielded } from "../ground/callbacks.js";
import {
  failure,
  SetupError,
  type ActionError,
  type Failure,
  type Outcome,
} from "../ground/outcomes/outcome.js";
import type { Reason } from "../ground/outcomes/reasons.js";
import { addRunning, removeRunning } from "./running.js";
import { enclosing, nameOf } from "./runs.js";
import { closeStack, enterStack } from "./stacks.js";
import type { PlannedRun, Run, SessionState, Watcher } from "./state.js";

type Failed = Failure & { readonly error: { readonly code: "failed" } };

function adopt(parent: Run | undefined, child: Run): void {
  child.parent = parent;
  if (parent) (parent.children ??= new Set()).add(child);
}

function tell<Facts extends unknown[]>(
  run: Run,
  callbacks: readonly (((...facts: Facts) => unknown) | undefined)[],
  ...facts: Facts
): void {
  for (const callback of callbacks) {
    if (!callback) continue;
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
  addRunning(run);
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
  const { session } = run;
  const outcome = (run.outcome = session.host.slots.masking?.concealIn(run, given) ?? given);
  run.unlink?.();
  if (run.stack) {
    removeRunning(run);
    if (outcome.ok && run.plan?.endsFeature) endFeature(run);
  } else run.release?.();
  // Its children move up to an unfinished ancestor, or an action that keeps starting itself would hold every earlier call.
  run.parent = enclosing(run.parent);
  if (run.children) for (const child of run.children) adopt(run.parent, child);
  session.host.changed?.();
  if (isWatched(session)) announce(run.stack ? "did" : "refused", run);
  if (run.followUps) tell(run, run.followUps, outcome);
  if (run.options.onComplete) tell(run, [run.options.onComplete], outcome);
  run.resolve?.(outcome);
}

/** The refusal of an action, if there is any reason for one. */
export function refusalFor(
  id: string,
  code: "unavailable" | "inactive",
  reasons: readonly Reason[],
): Failure | undefined {
  if (!reasons.length) return undefined;
  const list = reasons.map((reason) =>
    `${reason.kind} ${reason.key} ${"status" in reason ? reason.status : ""}`.trim(),
  );
  const message = `${id} is ${code}: ${list.join(", ")}`;
  return { ok: false, error: { code, message, reasons } as ActionError };
}

/** What the caller gets. It rejects only with something that the app's `rethrow` has claimed. */
export function promiseOf(run: Run): Promise<Outcome> {
  return new Promise((resolve, rejectWith) => {
    run.resolve = (outcome) => {
      if (run.session.host.claimed.has(outcome)) {
        const { cause, message } = (outcome as Failed).error;
        // A click, a key or a tool has no caller who could catch it.
        if (run.options.rethrow ?? (run.parentId || !["ui", "key", "tool"].includes(run.source)))
          return rejectWith(cause);
        run.session.host.report(cause, run, message);
      }
      resolve(outcome);
    };
    if (run.outcome) run.resolve(run.outcome);
  });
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
  const { claimed, report, slots } = run.session.host;
  const declared = slots.declaredErrors?.outcomeOf(run, cause);
  if (declared) return finish(run, declared);
  // Any other cause stays out of the message, which may be shown to a user or an agent.
  const message = `${nameOf(run)} failed${cause instanceof SetupError ? `: ${cause.message}` : ""}`;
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

/** The caller gets `aborted` at once. A handler that ignores its signal keeps its place in the queue until it ends. */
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
