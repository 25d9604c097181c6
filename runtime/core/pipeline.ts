import { isThenable, synchronous } from "../ground/callbacks.js";
import type { Binding } from "../ground/manifest/binding.js";
import {
  failure,
  invalidInput,
  type ActionError,
  type Failure,
  type Issue,
  type Outcome,
} from "../ground/outcomes/outcome.js";
import type { Reason } from "../ground/outcomes/reasons.js";
import { isMembers } from "../ground/shapes/objects.js";
import { alternatives, memberShapes } from "../ground/shapes/shape.js";
import type { Refusal, Resolved } from "./answers.js";
import type { InvokeOptions } from "./call-options.js";
import {
  enclosing,
  fail,
  finish,
  isOver,
  listenForAbort,
  markStarted,
  nameOf,
  reject,
  settle,
} from "./lifecycle.js";
import { checkInput, idOf, planIn } from "./plans.js";
import { unknownAction } from "./resolver.js";
import type { Loader, Plan, PlannedRun, Run, SessionState } from "./state.js";
import { questionOf } from "./steps.js";
import { judge } from "./validation.js";

export type GivenOptions = InvokeOptions | null | undefined;

type Failed = Failure & { readonly error: { readonly code: "failed" } };

/** Stops endless recursion while there is stack left to end each call and free its queue. */
const MAX_NESTING = 256;

const NO_OPTIONS: InvokeOptions = {};
const NO_PARAMETERS: readonly string[] = Object.freeze([]);

export function performAction(
  session: SessionState,
  parent: Run | undefined,
  action: Binding,
  input: unknown,
  options: GivenOptions,
): Promise<Outcome> {
  const plan = planIn(session, action);
  return call(session, parent, plan, input, options, plan ? undefined : unknownAction(idOf(action)));
}

/** Performs what an identifier or a URL turned out to name. */
export function performFound(
  session: SessionState,
  parent: Run | undefined,
  found: Omit<Resolved, "parameters"> | Refusal,
  options: GivenOptions,
): Promise<Outcome> {
  const plan = found.action && planIn(session, found.action);
  const { input: carried, parameters, route } = found as Partial<Resolved> & Partial<Pick<Run, "route">>;
  const extra = options?.input;
  const input =
    extra === undefined ? carried : carried && isMembers(extra) ? { ...carried, ...extra } : extra;
  const refusal = found.ok ? undefined : { ok: false as const, error: found.error };
  return call(session, parent, plan, input, options, refusal, parameters, route);
}

/** The one way to a handler: gate, input check, context, validation, then the steps that may wait. */
function call(
  session: SessionState,
  parent: Run | undefined,
  plan: Plan | undefined,
  input: unknown,
  givenOptions: GivenOptions,
  refusal: Failure | undefined,
  parameters = NO_PARAMETERS,
  route?: string,
): Promise<Outcome> {
  const options = givenOptions ?? NO_OPTIONS;
  const source = options.source ?? parent?.source ?? "app";
  const run: Run = {
    id: ++session.host.lastId,
    session,
    plan,
    options,
    source,
    userInitiated:
      options.userInitiated ?? parent?.userInitiated ?? session.userInitiated ?? source !== "tool",
    parameters,
    route,
    parentId: parent?.id,
    parent: enclosing(parent),
    secrets: parent?.secrets,
    given: input,
    input,
    context: undefined,
    stack: undefined,
    previous: undefined,
    next: undefined,
    outcome: undefined,
    executing: false,
  };
  try {
    if (parent && ++session.nesting > MAX_NESTING) throw new RangeError("Actions nest too deeply");
    if (mayGoOn(run)) {
      if (refusal) finish(run, refusal);
      else admit(run as PlannedRun);
    }
    if (!run.outcome) listenForAbort(run);
  } catch (cause) {
    fail(run, cause);
  } finally {
    if (parent) session.nesting--;
  }
  return run.outcome?.ok ? Promise.resolve(run.outcome) : promiseOf(run);
}

/** Apart from `call`, where its closures would cost every call an allocation. */
function promiseOf(run: Run): Promise<Outcome> {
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

/** Refuses the run if there is any reason to, and says whether there was. */
export function refuseFor(run: Run, code: "unavailable" | "inactive", reasons: readonly Reason[]): boolean {
  if (!reasons.length) return false;
  const list = reasons.map((reason) =>
    `${reason.kind} ${reason.key} ${"status" in reason ? reason.status : ""}`.trim(),
  );
  const message = `${nameOf(run)} is ${code}: ${list.join(", ")}`;
  finish(run, { ok: false, error: { code, message, reasons } as ActionError });
  return true;
}

/** Asks the signal and the gate: on arrival, and again after every wait. */
export function mayGoOn(run: Run): boolean {
  if (isOver(run)) return false;
  return !run.plan?.gated || !refuseFor(run, "unavailable", run.session.gates.unmet(run.plan.gated));
}

function admit(run: PlannedRun): void {
  const { session, plan, options } = run;
  const issues: Issue[] = [];
  const input = checkInput(session.host, plan, run.given, issues);
  if (issues.length) return finish(run, invalidInput(plan.id, issues));
  run.input = input;
  run.context = session.host.gather?.(session, options) ?? {};
  session.host.censor?.learn(run);
  if (plan.validate ?? session.host.unmet) {
    const { reasons } = judge(session.host, plan, questionOf(run), options.skipValidation);
    if (refuseFor(run, "inactive", reasons)) return;
  }
  (session.host.proceed ?? (plan.perform as Partial<Loader> | undefined)?.proceed ?? start)(run);
}

export function start(run: PlannedRun): void {
  if (!markStarted(run)) return run.release?.();
  run.executing = true;
  (run.session.host.around ?? runHandler)(run);
  run.executing = false;
}

export function runHandler(run: PlannedRun): void {
  try {
    // A delegating call ends when its target does.
    if (run.plan.delegate) return delegate(run, (outcome) => settle(run, outcome));
    const value = handle(run, run.session.host.callFor(run));
    if (!isThenable(value)) return settle(run, { ok: true, value });
    Promise.resolve(value).then(
      (awaited) => settle(run, { ok: true, value: awaited }),
      (cause: unknown) => reject(run, cause),
    );
  } catch (cause) {
    reject(run, cause);
  }
}

export function handle(run: PlannedRun, given: object): unknown {
  const handler = run.plan.perform;
  if (typeof handler !== "function") throw new TypeError(`${nameOf(run)} has no handler`);
  return handler(given);
}

export function delegate(run: PlannedRun, onComplete: (outcome: Outcome) => void): void {
  const { session, plan, input } = run;
  const { host } = session;
  for (let outer = run.parent; outer?.plan?.delegate; outer = outer.parent) {
    if (outer.plan === plan) throw new Error(`${nameOf(run)} delegates in a cycle`);
  }
  const identifier = synchronous(plan.delegate?.(questionOf(run)), "delegate");
  if (!identifier) {
    const message = `${nameOf(run)} has nothing to delegate to`;
    return onComplete(failure("inactive", message, { reasons: [{ kind: "validate", key: "" }] }));
  }
  let found = host.resolve(identifier);
  if (found.ok && isMembers(input)) {
    const nodes = alternatives(found.action.input, host.registry.types);
    const shared = Object.entries(input).filter(([key]) => memberShapes(nodes, key).length);
    if (shared.length) found = { ...found, input: { ...Object.fromEntries(shared), ...found.input } };
  }
  const { sender, context, presenter } = run.options;
  // A claimed failure reaches the caller through the outcome.
  performFound(session, run, found, { sender, context, presenter, onComplete }).catch(() => {});
}
