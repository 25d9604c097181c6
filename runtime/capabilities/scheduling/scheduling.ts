import { abort, finish } from "../../core/ending.js";
import { nameOf } from "../../core/runs.js";
import type { Host, PlannedRun, Run, SessionState } from "../../core/state.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { failure } from "../../ground/outcomes/outcome.js";
import { warnOfDeadlock } from "./deadlock.js";
import { noteNestedCall, onRelease, releaseAfterNestedCalls } from "./release.js";

interface Queue {
  /** The call whose turn it is, and the calls nested in it that use the same queue. */
  readonly holders: Set<Run>;
  /** In order of arrival, each with the function that lets it go on. */
  readonly waiting: Map<Run, () => void>;
  /** The holders that share their turn with calls that are not nested in them, each with its test for those. */
  loans?: Set<readonly [lender: Run, mayBorrow: (run: Run) => boolean]>;
}

interface Schedule {
  readonly queues: Map<string, Queue>;
  readonly running: Map<Binding, Run>;
}

function isInside(run: Run, test: (outer: Run) => boolean): boolean {
  for (let outer = run.parent; outer; outer = outer.parent) if (test(outer)) return true;
  return false;
}

function enqueue(run: PlannedRun, { holders, waiting, loans = new Set() }: Queue): Promise<void> | undefined {
  onRelease(run, () => {
    holders.delete(run);
    waiting.delete(run);
    const [first] = waiting;
    if (holders.size || !first) return;
    const [next, resume] = first;
    waiting.delete(next);
    holders.add(next);
    resume();
  });
  const borrows = [...loans].some(([lender, mayBorrow]) => holders.has(lender) && mayBorrow(run));
  // Waiting behind an ancestor that is waiting for this call would never end.
  if (holders.size && !borrows && !isInside(run, (outer) => holders.has(outer))) {
    warnOfDeadlock(run, holders);
    return new Promise((resume) => waiting.set(run, resume));
  }
  holders.add(run);
  return undefined;
}

/** A shared queue belongs to the app, and everything else to the session. */
function scheduleOf(owner: (Host | SessionState) & { schedule?: Schedule }): Schedule {
  return (owner.schedule ??= { queues: new Map(), running: new Map() });
}

function applyWhileRunning(run: PlannedRun): void {
  const { action } = run.plan;
  const { running } = scheduleOf(run.session);
  const earlier = running.get(action);
  if (earlier && action.whileRunning === "skip")
    return finish(run, failure("busy", `${nameOf(run)} is already running`));
  // Aborting its own ancestor would abort this call too, and leave neither.
  if (isInside(run, (outer) => outer === earlier)) return;
  running.set(action, run);
  onRelease(run, () => running.get(action) === run && running.delete(action));
  if (earlier) abort(earlier);
}

function queueOf(session: SessionState, { name, shared }: NonNullable<Binding["queue"]>): Queue {
  const { queues } = scheduleOf(shared ? session.host : session);
  const queue = queues.get(name) ?? { holders: new Set(), waiting: new Map() };
  queues.set(name, queue);
  return queue;
}

function schedule(run: PlannedRun): unknown {
  const { whileRunning, queue } = run.plan.action;
  if (whileRunning) applyWhileRunning(run);
  if (run.outcome) return undefined;
  const turn = queue && enqueue(run, queueOf(run.session, queue));
  releaseAfterNestedCalls(run);
  return turn;
}

/** Until undone, the calls that pass the test share the turn that `lender` holds, even those that are waiting already. */
export function lendTurn(lender: Run, mayBorrow: (run: Run) => boolean): (() => void) | undefined {
  const declared = lender.plan?.action.queue;
  const queue = declared && queueOf(lender.session, declared);
  if (!queue?.holders.has(lender)) return undefined;
  for (const [run, resume] of queue.waiting) {
    if (!mayBorrow(run)) continue;
    queue.waiting.delete(run);
    queue.holders.add(run);
    resume();
  }
  const loan = [lender, mayBorrow] as const;
  const loans = (queue.loans ??= new Set()).add(loan);
  return () => void loans.delete(loan);
}

/** Gives behaviour to `queue` and `whileRunning`. */
export function scheduling({ slots }: Host): void {
  slots.schedule = schedule;
  slots.noteNestedCall = noteNestedCall;
}
