import { nameOf } from "../../core/runs.js";
import type { PlannedRun, Run } from "../../core/state.js";
import { logsOf } from "../logs/call-logs.js";
import { onRelease } from "./release.js";

/** Longer than most turns in a queue, and short enough that a developer is still looking. */
const PATIENCE_MS = 5000;

/**
 * Warns, in development, of a call that may be waiting for a handler that waits for it. Only a call made while that
 * handler is on the stack can be told from any other, so the rest are known by how long they wait.
 */
export function warnOfDeadlock(run: PlannedRun, holders: ReadonlySet<Run>): void {
  const log = logsOf(run).development;
  if (!log) return;
  const queue = `the queue "${run.plan.action.queue?.name}"`;
  const advice =
    "If that handler awaits this call, neither will end. Use the handler's own perform, which runs it at once.";
  const caller = [...holders].find((holder) => holder.executing);
  if (caller)
    return log.warn(`${nameOf(caller)} started this call on ${queue}, which it holds itself. ${advice}`);
  const [holder] = holders;
  const timer = setTimeout(() => {
    if (holder && holders.has(holder))
      log.warn(`This call is still waiting for ${nameOf(holder)} to free ${queue}. ${advice}`);
  }, PATIENCE_MS);
  // Browsers give a number, which keeps nothing alive.
  timer.unref?.();
  onRelease(run, () => clearTimeout(timer));
}
