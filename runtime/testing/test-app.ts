import { startApp } from "../core/app.js";
import { checkInput } from "../core/plans.js";
import { stateOf, type Run, type Watcher } from "../core/state.js";
import { getMember, type Members } from "../shapes/objects.js";
import type { Activity, AnalyticsReport } from "../types/app.js";
import type { LogEvent, LoggingOptions } from "../types/logs.js";
import type { Outcome } from "../types/outcome.js";
import type { ManifestTypes, Registry, Tables } from "../types/registry.js";
import { createSources, requireKnown } from "./sources.js";
import type { RecordedCall, TestApp, TestAppOptions } from "./types.js";

const SILENT: LoggingOptions = {
  development: { level: "debug", outputs: [] },
  production: { level: "debug", outputs: [] },
};

function completeHandlers(registry: Tables, given: Members = {}): Members {
  const ids = new Set(Object.keys(registry.actions));
  for (const id of Object.keys(given)) requireKnown("action", id, ids);
  return Object.fromEntries([...ids].map((id) => [id, getMember(given, id) ?? (() => undefined)]));
}

/** Watching the pipeline records every form of handler alike, and leaves each as it was written. */
function callRecorder(calls: RecordedCall[]): Watcher {
  const running = new WeakMap<Run, { outcome: Outcome | undefined }>();
  return (type, run) => {
    const started = running.get(run);
    if (started) started.outcome = run.outcome;
    if (type !== "will" || !run.plan) return;
    const call = {
      action: run.plan.action,
      // Checking again makes a copy, which the handler cannot change.
      input: checkInput(run.session.host, run.plan, run.input, []),
      context: { ...run.context },
      presenter: run.presenter,
      parameters: run.parameters,
      source: run.source,
      userInitiated: run.userInitiated,
      session: run.session.name,
      outcome: undefined,
    };
    running.set(run, call);
    calls.push(call);
  };
}

function keeping<Item>(list: Item[], hook: ((item: Item) => unknown) | undefined): (item: Item) => unknown {
  return (item) => {
    list.push(item);
    return hook?.(item);
  };
}

function startTestApp(registry: Tables, options: TestAppOptions): TestApp {
  const calls: RecordedCall[] = [];
  const logs: LogEvent[] = [];
  const analytics: AnalyticsReport[] = [];
  const activities: Activity[] = [];
  const requested: string[] = [];
  const gates = createSources(registry, options, requested);
  const app = startApp(registry, {
    ...options,
    handlers: completeHandlers(registry, options.handlers),
    gates,
    logging: options.logging ?? SILENT,
    analytics: keeping(analytics, options.analytics),
    onActivity: keeping(activities, options.onActivity),
  });
  const state = stateOf(app);
  state.host.watchers.add(callRecorder(calls));
  state.host.logging.taps.add((event) => logs.push(event));

  const { platform, ...sources } = gates;
  return {
    app,
    ...sources,
    setPlatform({ name, version }) {
      Object.assign(platform, { name, version });
      state.gates.changed();
    },
    calls,
    callsOf: (action) => calls.filter((call) => call.action.id === action.id) as never,
    logs,
    analytics,
    activities,
    clear() {
      for (const list of [calls, logs, analytics, activities, requested]) list.length = 0;
    },
  };
}

/** A real app whose gate sources a test sets, and whose calls and logs it reads. */
export function createTestApp<Types extends ManifestTypes>(
  registry: Registry<Types>,
  options: NoInfer<TestAppOptions<Types>> = {},
): TestApp<Types> {
  if (!(registry as Registry | undefined)?.features || "createApp" in registry) {
    throw new TypeError("createTestApp takes the `registry` export of the generated index");
  }
  return startTestApp(registry as Tables, options as object) as object as TestApp<Types>;
}
