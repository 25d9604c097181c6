import { availabilityOf, unmetConstraints } from "../gates/availability.js";
import { logsOf } from "../logging/origins.js";
import { isMembers } from "../shapes/objects.js";
import { alternatives, memberShapes } from "../shapes/shape.js";
import type { Binding } from "../types/binding.js";
import type { ActivityChanges } from "../types/handlers.js";
import type { Logs } from "../types/logs.js";
import type { InvokeOptions } from "../types/options.js";
import {
  failure,
  invalidInput,
  type Failure,
  type Issue,
  type Outcome,
  type Reason,
} from "../types/outcome.js";
import type { Matched, Resolved } from "../types/session.js";
import {
  endFeature,
  fail,
  finish,
  isOver,
  listenForAbort,
  markStarted,
  nameOf,
  unfinished,
} from "./lifecycle.js";
import { isThenable } from "./listeners.js";
import { checkInput, idOf, planOf } from "./plans.js";
import { unknownAction, type Refusal } from "./resolver.js";
import type { Plan, PlannedRun, Run, SessionState } from "./state.js";
import { questionOf, stepsFor } from "./steps.js";
import { judge } from "./validation.js";

type Options = InvokeOptions | null | undefined;

/** Stops endless recursion while there is stack left to end each call and free its queue. */
const MAX_NESTING = 256;

const NO_OPTIONS: InvokeOptions = {};
const NO_PARAMETERS: readonly string[] = Object.freeze([]);

/** The ways to start a call: on its own, or nested in `parent`. */
export interface Calls {
  readonly perform: (action: Binding, input: unknown, options: Options) => Promise<Outcome>;
  readonly request: (action: Binding) => object;
  readonly invoke: (identifier: string, options?: Options) => Promise<Outcome>;
}

export function callsOf(session: SessionState, parent?: Run): Calls {
  const { host } = session;
  const perform: Calls["perform"] = (action, input, options) => {
    const plan = planOf(host, action);
    const refusal = plan ? undefined : unknownAction(idOf(action));
    return call(session, parent, plan, input, options, refusal);
  };
  return {
    perform,
    request(action) {
      const availability = availabilityOf(session, planOf(host, action)?.action.feature);
      const ok = availability.status === "available";
      return { ok, action, availability, ...(ok && { perform: perform.bind(undefined, action) }) };
    },
    invoke: (identifier, options) => performFound(session, parent, host.resolve(identifier), options),
  };
}

/** Performs what an identifier or a URL turned out to name. */
export function performFound(
  session: SessionState,
  parent: Run | undefined,
  found: Resolved | Matched | Refusal,
  options: Options,
): Promise<Outcome> {
  const plan = found.action && planOf(session.host, found.action);
  const { input: carried, parameters } = found as Partial<Resolved>;
  const extra = options?.input;
  const input =
    extra === undefined ? carried : carried && isMembers(extra) ? { ...carried, ...extra } : extra;
  const refusal = found.ok ? undefined : { ok: false as const, error: found.error };
  return call(session, parent, plan, input, options, refusal, parameters);
}

/** The one way to a handler: gate, input check, context, validation, then the steps that may wait. */
function call(
  session: SessionState,
  parent: Run | undefined,
  plan: Plan | undefined,
  input: unknown,
  givenOptions: Options,
  refusal: Failure | undefined,
  parameters = NO_PARAMETERS,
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
    parentId: parent?.id,
    parent: unfinished(parent),
    given: input,
    input,
    context: undefined,
    stack: undefined,
    previous: undefined,
    next: undefined,
    outcome: undefined,
  };
  try {
    if (parent && ++session.nesting > MAX_NESTING) throw new RangeError("Actions nest too deeply");
    if (mayGoOn(run, parent)) {
      if (refusal) finish(run, refusal);
      else admit(run as PlannedRun);
    }
    if (!run.outcome) listenForAbort(run);
  } catch (cause) {
    fail(run, cause);
  } finally {
    if (parent) session.nesting--;
  }
  return run.outcome ? Promise.resolve(run.outcome) : new Promise((resolve) => (run.resolve = resolve));
}

/** Refuses the run if there is any reason to, and says whether there was. */
function refuseFor(run: Run, code: "unavailable" | "inactive", reasons: readonly Reason[]): boolean {
  if (!reasons.length) return false;
  const list = reasons.map((reason) =>
    `${reason.kind} ${reason.key} ${"status" in reason ? reason.status : ""}`.trim(),
  );
  finish(run, failure(code, `${nameOf(run)} is ${code}: ${list.join(", ")}`, { reasons } as never));
  return true;
}

/** Asks the signal and the gate: on arrival, and again after every wait. */
function mayGoOn(run: Run, parent?: Run): boolean {
  if (isOver(run, parent)) return false;
  return (
    !run.plan?.gated.length || !refuseFor(run, "unavailable", unmetConstraints(run.session, run.plan.gated))
  );
}

function admit(run: PlannedRun): void {
  const { session, plan, options } = run;
  const issues: Issue[] = [];
  const input = checkInput(session.host, plan, run.given, issues);
  if (issues.length) return finish(run, invalidInput(plan.action.id, issues));
  run.input = input;
  run.context = session.host.gatherContext?.(session, options) ?? {};
  if (plan.action.needs ?? plan.action.when ?? plan.validate) {
    const { reasons } = judge(session.host, plan, questionOf(run), options.skipValidation);
    if (refuseFor(run, "inactive", reasons)) return;
  }
  proceed(run, 0);
}

function proceed(run: PlannedRun, from: number): void {
  const steps = (run.plan.steps ??= stepsFor(run.session.host, run.plan));
  for (let index = from; index < steps.length; index++) {
    const wait = steps[index]?.(run);
    if (isThenable(wait)) {
      Promise.resolve(wait)
        .then(() => mayGoOn(run) && proceed(run, index + 1))
        .catch((cause: unknown) => fail(run, cause));
      return;
    }
    // A synchronous confirm() dialog is a wait too.
    if (!mayGoOn(run)) return;
  }
  start(run);
}

function settle(run: Run, outcome: Outcome): void {
  run.release?.();
  finish(run, outcome);
}

function reject(run: Run, cause: unknown): void {
  run.release?.();
  fail(run, cause);
}

function start(run: PlannedRun): void {
  const { around } = run.session.host;
  if (!markStarted(run)) return run.release?.();
  try {
    const value = around ? around(run, () => handle(run)) : handle(run);
    // A delegating call ends when its target does.
    if (run.plan.delegate) return;
    if (!isThenable(value)) return settle(run, { ok: true, value });
    Promise.resolve(value).then(
      (awaited) => settle(run, { ok: true, value: awaited }),
      (cause: unknown) => reject(run, cause),
    );
  } catch (cause) {
    reject(run, cause);
  }
}

function handle(run: PlannedRun): unknown {
  if (run.plan.delegate) return delegate(run);
  const handler = run.plan.perform;
  if (typeof handler !== "function") throw new TypeError(`${nameOf(run)} has no handler`);
  return handler(new HandlerCall(run));
}

function delegate(run: PlannedRun): void {
  const { session, plan, input } = run;
  const { host } = session;
  for (let outer = run.parent; outer?.plan?.delegate; outer = outer.parent) {
    if (outer.plan === plan) throw new Error(`${nameOf(run)} delegates in a cycle`);
  }
  const identifier = plan.delegate?.(questionOf(run));
  if (!identifier) {
    const message = `${nameOf(run)} has nothing to delegate to`;
    return settle(run, failure("inactive", message, { reasons: [{ kind: "validate", key: "" }] }));
  }
  let found = host.resolve(identifier);
  if (found.ok && isMembers(input)) {
    const nodes = alternatives(found.action.input, host.registry.types);
    const shared = Object.entries(input).filter(([key]) => memberShapes(nodes, key).length);
    if (shared.length) found = { ...found, input: { ...Object.fromEntries(shared), ...found.input } };
  }
  const { sender, context, presenter } = run.options;
  void performFound(session, run, found, {
    sender,
    context,
    presenter,
    onComplete: (outcome) => settle(run, outcome),
  });
}

/** What a handler is given. The costly parts are getters, since most handlers use none of them. */
class HandlerCall {
  declare readonly action: Binding;
  declare readonly input: unknown;
  declare readonly context: unknown;
  declare readonly presenter: unknown;
  declare readonly parameters: readonly string[];
  declare readonly sender: unknown;
  declare readonly source: string;
  declare readonly userInitiated: boolean;
  declare readonly session: unknown;
  readonly #run: Run;
  #logs: Logs | undefined;

  constructor(run: PlannedRun) {
    this.action = run.plan.action;
    this.input = run.input;
    this.context = run.context;
    this.presenter = run.presenter;
    this.parameters = run.parameters;
    this.sender = run.options.sender ?? undefined;
    this.source = run.source;
    this.userInitiated = run.userInitiated;
    this.session = run.session.api;
    this.#run = run;
  }

  get logs(): Logs {
    return (this.#logs ??= logsOf(this.#run));
  }

  get signal(): AbortSignal {
    listenForAbort(this.#run);
    return (this.#run.controller ??= new AbortController()).signal;
  }

  get endFeature(): () => void {
    return () => endFeature(this.#run);
  }

  get setActivity(): (changes: ActivityChanges | null) => void {
    return (changes) => void (this.#run.activity = changes && { ...this.#run.activity, ...changes });
  }

  get perform(): Calls["perform"] {
    return callsOf(this.#run.session, this.#run).perform;
  }

  get request(): Calls["request"] {
    return callsOf(this.#run.session, this.#run).request;
  }

  get invoke(): Calls["invoke"] {
    return callsOf(this.#run.session, this.#run).invoke;
  }
}
