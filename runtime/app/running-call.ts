import type { ActivityChanges } from "../capabilities/activities/activity.js";
import { setActivity } from "../capabilities/activities/changes.js";
import type { Logs } from "../capabilities/logs/logger.js";
import { logsOf } from "../capabilities/logs/call-logs.js";
import { endFeature, listenForAbort } from "../core/ending.js";
import type { PlannedRun, Run } from "../core/state.js";
import type { Binding } from "../ground/manifest/binding.js";
import { callsOf, type Calls } from "./start-calls.js";
import type { AppSession } from "./app-session.js";

const nestedCallsOf = (run: Run): Calls => callsOf(run.session as AppSession, run);

const ignore = (): void => {};

/** What a handler is given. The costly parts are getters, since most handlers use none of them. */
export class RunningCall {
  declare readonly id: string;
  declare readonly action: Binding;
  declare readonly input: unknown;
  declare readonly context: unknown;
  declare readonly presenter: unknown;
  declare readonly parameters: readonly string[];
  declare readonly sender: unknown;
  declare readonly source: string;
  declare readonly userInitiated: boolean;
  declare readonly session: unknown;
  declare onUndo: unknown;
  declare readonly fail?: (declared: unknown) => never;
  readonly #run: Run;
  #logs: Logs | undefined;

  constructor(run: PlannedRun) {
    this.action = run.plan.action;
    this.id = run.plan.id;
    this.input = run.input;
    this.context = run.context;
    this.presenter = run.presenter;
    this.parameters = run.parameters;
    this.sender = run.options.sender ?? undefined;
    this.source = run.source;
    this.userInitiated = run.userInitiated;
    this.session = run.session.api;
    this.onUndo = ignore;
    this.#run = run;
    const { declaredErrors } = run.session.host.slots;
    if (declaredErrors) this.fail = declaredErrors.fail.bind(undefined, run);
  }

  get route(): string | undefined {
    return this.#run.route;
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
    return (changes) => setActivity(this.#run, changes);
  }

  get perform(): Calls["perform"] {
    return nestedCallsOf(this.#run).perform;
  }

  get request(): Calls["request"] {
    return nestedCallsOf(this.#run).request;
  }

  get invoke(): Calls["invoke"] {
    return nestedCallsOf(this.#run).invoke;
  }
}
