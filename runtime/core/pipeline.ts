// What happens to a call, from top to bottom. Code, controls, keys, links and tools all come this way.
//
// This file alone decides the order. A capability only fills a slot (`Slots` in state.ts), and a stage whose slot is
// empty is passed over. Any stage may end the call by `finish` (ending.ts), after which no later stage runs.

import { isThenable } from "../ground/callbacks.js";
import type { Binding } from "../ground/manifest/binding.js";
import { invalidInput, type Failure, type Issue, type Outcome } from "../ground/outcomes/outcome.js";
import type { Refusal, Resolved } from "./answers.js";
import { nothingToDelegateTo, targetOf } from "./delegation.js";
import {
  fail,
  finish,
  isOver,
  listenForAbort,
  markStarted,
  promiseOf,
  refusalFor,
  reject,
  settle,
} from "./ending.js";
import { checkInput, idOf, planIn } from "./plans.js";
import { layInputOver, unknownAction } from "./resolver.js";
import { createRun, nameOf, questionOf, slotsOf, type GivenOptions } from "./runs.js";
import type { HandOver, Loader, Plan, PlannedRun, Run, SessionState, Stage } from "./state.js";
import { accessOf, judge } from "./validation.js";

/** Stops endless recursion while there is stack left to end each call and free its queue. */
const MAX_NESTING = 256;

/** A call arrives with a binding, from `perform` or `request`. */
export function performAction(
  session: SessionState,
  parent: Run | undefined,
  action: Binding,
  input: unknown,
  options: GivenOptions,
): Promise<Outcome> {
  const plan = planIn(session, action);
  return call(
    createRun(session, parent, plan, input, options),
    plan ? undefined : unknownAction(idOf(action)),
  );
}

/** Or it arrives with whatever an identifier or a URL turned out to name. */
export function performFound(
  session: SessionState,
  parent: Run | undefined,
  found: Omit<Resolved, "parameters"> | Refusal,
  options: GivenOptions,
): Promise<Outcome> {
  const plan = found.action && planIn(session, found.action);
  const { input, parameters, route } = found as Partial<Resolved & Pick<Run, "route">>;
  const run = createRun(session, parent, plan, input, options, parameters, route);
  return call(run, found.ok ? layInputOver(run) : { ok: false, error: found.error });
}

/** Takes the call as far as it goes without waiting. Whatever is thrown on the way becomes the outcome `failed`. */
function call(run: Run, refusal: Failure | undefined): Promise<Outcome> {
  const { session, parentId } = run;
  try {
    if (parentId && ++session.nesting > MAX_NESTING) throw new RangeError("Actions nest too deeply");
    admit(run as PlannedRun, refusal);
    if (!run.outcome) listenForAbort(run);
  } catch (cause) {
    fail(run, cause);
  } finally {
    if (parentId) session.nesting--;
  }
  return run.outcome?.ok ? Promise.resolve(run.outcome) : promiseOf(run);
}

/** Stages 1 to 4 decide whether the call may happen. None of them waits. */
function admit(run: PlannedRun, refusal: Failure | undefined): void {
  const { session, plan, options } = run;
  const { host } = session;
  // An undo history notes whether the call is part of a step, and whether a link or a tool asked for that step.
  (plan as Plan | undefined)?.onCall?.(session);
  host.slots.history?.arrive(run);

  // 1. The gate, and then the `access` rules. They come before any other refusal, so that a closed feature gives nothing away.
  if (!passesGate(run)) return;
  if (options.unreadable) throw options.unreadable.cause;
  if (refusal) return finish(run, refusal);

  // 2. The input. A person's call takes the fields that it lacks `from` the context, and the check then gives the handler
  // a copy with its defaults.
  if (plan.from && host.slots.from?.fillCall(run) === false) return;
  const issues: Issue[] = [];
  const input = checkInput(host, plan, run.given, issues);
  if (issues.length) return finish(run, invalidInput(plan.id, issues));
  run.input = input;
  run.passedOn = plan.hasSchemas ? checkInput(host, plan, run.given, [], true) : input;

  // 3. The context, unless stage 2 has read it. Its secrets and the input's are noted before the app's code can move them.
  run.context ??= host.slots.context?.gather(session, options) ?? {};
  // In an undo or a redo, the call gets the record that its step had, whatever is selected by now.
  host.slots.history?.recallContext(run);
  if (plan.restricted) Object.assign(run.context, run.granted);
  host.slots.masking?.learn(run);

  // 4. Whether the action is active: its `needs`, its conditions and its handler's `validate`.
  if (!passesValidation(run)) return;

  waitThrough(run, (plan.waitingStages ??= waitingStagesOf(plan)));
}

/** Refuses a call that was aborted, or that its gate or access rules deny. It is asked on arrival, after every wait, and before the handler. */
export function passesGate(run: Run): boolean {
  if (isOver(run)) return false;
  const refusal = run.plan && gateRefusal(run.session, run.plan, run);
  if (refusal) finish(run, refusal);
  return !refusal;
}

/** What a call of the action would be told now, if its gate or access rules deny it. Undo and redo ask this for a whole step. */
export function gateRefusal(session: SessionState, plan: Plan, run?: Run): Failure | undefined {
  const closed = plan.gated && refusalFor(plan.id, "unavailable", session.gates.unmet(plan.gated));
  return closed ?? (plan.restricted ? accessOf(session).refusal(session, plan, run) : undefined);
}

function passesValidation(run: PlannedRun): boolean {
  const { session, plan, options } = run;
  if (!(plan.validate ?? plan.late ?? session.host.slots.context)) return true;
  const { reasons } = judge(session.host, plan, questionOf(run), options.skipValidation);
  const refusal = refusalFor(plan.id, "inactive", reasons);
  if (refusal) finish(run, refusal);
  // A provider or `validate` may also have aborted the call.
  return !isOver(run);
}

/** Stages 5 to 8 may make the call wait. An action gets only those that it needs, which for most is none. */
function waitingStagesOf({ action, perform }: Plan): Stage[] {
  const stages: Stage[] = [];
  // 5. Confirmation. It comes before scheduling, or a call that is refused here would already have restarted another.
  if (action.destructive) stages.push((run) => slotsOf(run).confirm?.(run));
  // 6. Scheduling: `whileRunning`, and then the call's turn in its `queue`.
  if (action.whileRunning ?? action.queue) stages.push((run) => slotsOf(run).schedule?.(run));
  // 7. A lazy handler is loaded.
  if (typeof perform === "object") stages.push(loadHandler);
  // 8. A presenter is found. That may open a view, so it comes after all that is likely to refuse the call.
  if (action.presenter) stages.push((run) => slotsOf(run).findPresenter?.(run));
  return stages;
}

/** Does nothing once the handler has been loaded. */
const loadHandler: Stage = (run) => (run.plan.perform as Partial<Loader> | undefined)?.prepare?.(run);

/** Waits only for a stage that gives a promise, so that a handler can still use the user's gesture. */
function waitThrough(run: PlannedRun, stages: readonly Stage[], index = 0): void {
  const stage = stages[index];
  if (!stage) return start(run);
  const wait = stage(run);
  if (isThenable(wait)) return resumeAfter(wait, run, stages, index + 1);
  // Time may have passed even so, as in the browser's own confirm() dialog.
  if (passesGate(run)) waitThrough(run, stages, index + 1);
}

function resumeAfter(
  wait: PromiseLike<unknown>,
  run: PlannedRun,
  stages: readonly Stage[],
  next: number,
): void {
  if (!run.hasWaited) run.session.host.waited?.(run);
  run.hasWaited = true;
  Promise.resolve(wait)
    .then(() => passesGate(run) && waitThrough(run, stages, next))
    .catch((cause: unknown) => fail(run, cause));
}

/** Stages 9 to 12 run the call. */
function start(run: PlannedRun): void {
  const slots = slotsOf(run);

  // 9. If `handle` has changed the handler in the meantime, the new one is validated and loaded in its place.
  const plan = slots.suppliedPlan && planIn(run.session, run.plan.action);
  if (plan && plan !== run.plan) {
    run.plan = plan;
    if (passesValidation(run)) waitThrough(run, [loadHandler]);
    return;
  }

  // 10. What stage 13 reports of the input is copied now, since the handler may change it.
  run.followUps = [slots.checkOutput?.(run), slots.publishActivity?.(run), slots.reportAnalytics?.(run)];

  // 11. The call joins its feature's stack, and observers hear `will`. One of them may abort it. They, or any other
  // callback since stage 1, may also have closed the gate.
  slots.noteNestedCall?.(run);
  if (!markStarted(run) || ((run.plan.gated ?? run.plan.restricted) && !passesGate(run)))
    return run.release?.();

  // 12. The handler runs, inside any interceptors. For a remote action, a request is sent in its place.
  run.executing = true;
  (slots.intercept ?? runHandler)(run);
  run.executing = false;
}

/**
 * 13. The call ends with what its handler gives or throws. Its queue is freed, and then `finish` masks the outcome, tells
 * observers `did`, runs the follow-ups of stage 10 and answers the caller.
 */
export function runHandler(run: PlannedRun): void {
  try {
    const handOver = handOverOf(run);
    if (handOver) return handOver(run, (outcome) => settle(run, outcome));
    const value = callHandler(run, run.session.host.callFor(run));
    if (!isThenable(value)) return settle(run, { ok: true, value });
    Promise.resolve(value).then(
      (awaited) => settle(run, { ok: true, value: awaited }),
      (cause: unknown) => reject(run, cause),
    );
  } catch (cause) {
    reject(run, cause);
  }
}

export function callHandler(run: PlannedRun, given: object): unknown {
  const handler = run.plan.perform;
  if (typeof handler !== "function") throw new TypeError(`${nameOf(run)} has no handler`);
  return handler(given);
}

/** What does the call's work, if its handler does not. */
export function handOverOf({ plan, session }: PlannedRun): HandOver | undefined {
  return plan.delegate ? delegate : plan.remote && session.host.slots.senderOf?.(plan);
}

/** A handler that delegates starts a nested call, which goes through every stage again. */
function delegate(run: PlannedRun, onComplete: (outcome: Outcome) => void): void {
  const target = targetOf(run);
  if (!target) return onComplete(nothingToDelegateTo(run));
  const { sender, context, presenter } = run.options;
  // The promise rejects for what `rethrow` claims, which `onComplete` has already passed on as the outcome.
  performFound(run.session, run, target, { sender, context, presenter, onComplete }).catch(() => {});
}
