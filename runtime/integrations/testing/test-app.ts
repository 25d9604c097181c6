import { onPluginsChanged } from "../../access/events.js";
import { tapLogs } from "../../access/logs.js";
import { manifestOf } from "../../access/manifest.js";
import { observeStarts } from "../../access/testing.js";
import type { GivenCall, LoggingOptions } from "../../access/types.js";
import { assembleApp } from "../../codegen/v1.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { getMember, type Members } from "../../ground/shapes/objects.js";
import {
  refresh,
  type Activity,
  type AnalyticsReport,
  type LogEvent,
  type ManifestTypes,
  type Outcome,
  type Registry,
  type Session,
} from "../../index.js";
import { createSources, requireKnown } from "./sources.js";
import type { RecordedCall, TestApp, TestAppOptions } from "./types.js";

const SILENT: LoggingOptions = {
  development: { level: "debug", outputs: [] },
  production: { level: "debug", outputs: [] },
};

function completeHandlers(registry: Tables, given: Members = {}): Members {
  const ids = new Set(Object.keys(registry.actions));
  for (const id of Object.keys(given)) requireKnown("action", id, ids);
  // A late action is left to `handle`, as in the real app.
  const standIn = (id: string): unknown => (registry.actions[id]?.late ? undefined : () => undefined);
  return Object.fromEntries([...ids].map((id) => [id, getMember(given, id) ?? standIn(id)]));
}

/** Watching the pipeline records every form of handler alike, and leaves each as it was written. */
function recordCalls(app: Session, calls: RecordedCall[]): void {
  const running = new Map<number, { outcome: Outcome | undefined }>();
  observeStarts(app, (started, id) => {
    const call = { ...started, outcome: undefined };
    running.set(id, call);
    calls.push(call);
  });
  app.observe((event) => {
    const call = running.get(event.call);
    if (!call || event.type !== "did") return;
    call.outcome = event.outcome;
    running.delete(event.call);
  });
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
  let current = registry;
  const gates = createSources(() => current, options, requested);
  const app = assembleApp(registry, {
    ...options,
    handlers: completeHandlers(registry, options.handlers),
    gates,
    logging: options.logging ?? SILENT,
    analytics: keeping(analytics, options.analytics),
    onActivity: keeping(activities, options.onActivity),
  });
  onPluginsChanged(app, () => (current = manifestOf(app)));
  recordCalls(app, calls);
  tapLogs(app, (event) => logs.push(event));

  const { platform, ...sources } = gates;
  return {
    app,
    ...sources,
    setPlatform({ name, version }) {
      Object.assign(platform, { name, version });
      refresh(app);
    },
    calls,
    callsOf: ((action) => calls.filter((call) => call.action.id === action.id)) as TestApp["callsOf"],
    logs,
    analytics,
    activities,
    clear() {
      for (const list of [calls, logs, analytics, activities, requested]) list.length = 0;
    },
  };
}

/**
 * Makes a real app for a test, with gate sources that the test sets and lists of the calls and logs that it can
 * read. You need only give the handlers that the test is about.
 *
 * @example
 * const test = createTestApp(registry, { flags: { sync: true } });
 * await test.app.invoke("sync.start");
 * console.log(test.callsOf(actions.sync.start).length); // 1
 */
export function createTestApp<Types extends ManifestTypes>(
  registry: Registry<Types>,
  options: NoInfer<TestAppOptions<Types, GivenCall<Types>>> = {},
): TestApp<Types> {
  if (!(registry as Registry | undefined)?.features || "createApp" in registry) {
    throw new TypeError("createTestApp takes the `registry` export of the generated index");
  }
  return startTestApp(registry as Tables, options as object) as object as TestApp<Types>;
}
