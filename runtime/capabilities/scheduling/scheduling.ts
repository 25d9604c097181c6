import { abort, finish, nameOf } from "../../core/lifecycle.js";
import { addAdmission } from "../../core/preparation.js";
import type { Host, PlannedRun, Run, SessionState, Step } from "../../core/state.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { failure } from "../../ground/outcomes/outcome.js";
import { warnOfDeadlock } from "./deadlock.js";
import { lingering, onRelease } from "./release.js";

interface Queue {
  /** The call whose turn it is, and the calls nested in it that use the same queue. */
  readonly holders: Set<Run>;
  /** In order of arrival, each with the function that lets it go on. */
  readonly waiting: Map<Run, () => void>;
}

interface Schedule {
  readonly queues: Map<string, Queue>;
  readonly running: Map<Binding, Run>;
}

function isInside(run: Run, test: (outer: Run) => boolean): boolean {
  for (let outer = run.parent; outer; outer = outer.parent) if (test(outer)) return true;
  return false;
}

function enqueue(run: PlannedRun, { holders, waiting }: Queue): Promise<void> | undefined {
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
  // Waiting behind an ancestor that is waiting for this call would never end.
  if (holders.size && !isInside(run, (outer) => holders.has(outer))) {
    warnOfDeadlock(run, holders);
    return new Promise((resume) => waiting.set(run, resume));
  }
  holders.add(run);
  return undefined;
}

/** Gives behaviour to `queue` and `whileRunning`. */
export function scheduling(host: Host): void {
  const schedules = new WeakMap<Host | SessionState, Schedule>();

  function scheduleOf(owner: Host | SessionState): Schedule {
    const schedule = schedules.get(owner) ?? { queues: new Map(), running: new Map() };
    schedules.set(owner, schedule);
    return schedule;
  }

  const claim: Step = (run) => {
    const { session } = run;
    const { action } = run.plan;
    const { whileRunning, queue } = action;
    if (whileRunning) {
      const { running } = scheduleOf(session);
      const earlier = running.get(action);
      if (earlier && whileRunning === "skip")
        return finish(run, failure("busy", `${nameOf(run)} is already running`));
      // Aborting its own ancestor would abort this call too, and leave neither.
      if (!isInside(run, (outer) => outer === earlier)) {
        running.set(action, run);
        onRelease(run, () => running.get(action) === run && running.delete(action));
        if (earlier) abort(earlier);
      }
    }
    if (!queue || run.outcome) return undefined;
    const { queues } = scheduleOf(queue.shared ? host : session);
    const named = queues.get(queue.name) ?? { holders: new Set(), waiting: new Map() };
    queues.set(queue.name, named);
    return enqueue(run, named);
  };
  const linger = lingering(host);
  const takeTurn: Step = (run) => {
    const wait = claim(run);
    if (!run.outcome) linger(run);
    return wait;
  };
  addAdmission(host, (action) => (action.queue ?? action.whileRunning) && takeTurn);
}
