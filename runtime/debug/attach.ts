import { registrations, shielded } from "../core/listeners.js";
import { stateOf, type Host } from "../core/state.js";
import { createRecorder } from "../logging/recorder.js";
import type { LogEvent } from "../types/logs.js";
import type { AnySession } from "../types/session.js";
import { recordTest } from "./filter.js";
import { createRing } from "./ring.js";
import { timelineWatcher } from "./timeline.js";
import type { Debug, DebugChange, DebugOptions, TimelineEntry } from "./types.js";

interface Section {
  readonly name: string;
  readonly read: () => unknown;
}

// Logging the error would call the same listener again.
const reportToConsole = (error: unknown): void => console.error("A debug listener threw:", error);

/** The part that the app keeps alive, made where no session is in scope. */
function startRecording(host: Host, options: DebugOptions): Omit<Debug, "addSection" | "report"> {
  const entries = createRing<TimelineEntry>("timelineSize", options.timelineSize);
  const events = createRing<LogEvent>("logSize", options.logSize);
  const listeners = registrations<(change: DebugChange) => unknown>();

  function tell(change: DebugChange): void {
    for (const listener of listeners.items) shielded(() => listener(change), reportToConsole);
  }

  const stopWatching = host.watchers.add(
    timelineWatcher((entry) => {
      entries.add(entry);
      tell({ type: "timeline", entry });
    }),
  );
  const stopTapping = host.logging.taps.add((event) => {
    events.add(event);
    tell({ type: "log", event });
  });

  return {
    timeline: (filter) => entries.list().filter(recordTest(host.logging.focused, filter)),
    logs: (filter) => events.list().filter(recordTest(host.logging.focused, filter)),
    subscribe(listener, filter) {
      const passes = recordTest(host.logging.focused, filter);
      return listeners.add(
        (change) =>
          (change.type === "clear" || passes(change.type === "log" ? change.event : change.entry)) &&
          listener(change),
      );
    },
    clear() {
      entries.clear();
      events.clear();
      tell({ type: "clear" });
    },
    detach() {
      stopWatching();
      stopTapping();
    },
  };
}

/** A report is wanted most when things are broken, so a section that throws costs only itself. */
function readSection(host: Host, { name, read }: Section): [string, unknown] {
  const { record } = createRecorder(host);
  try {
    return [name, record(read()) ?? null];
  } catch (error) {
    return [name, record({ error })];
  }
}

/** Starts recording the calls and the logs of every session of the app. */
export function attachDebug(app: AnySession, options: DebugOptions = {}): Debug {
  const { host } = stateOf(app);
  const recording = startRecording(host, options);
  const sections = registrations<Section>();

  return {
    ...recording,
    addSection: (name, read) => sections.add({ name, read }),
    report(filter = {}) {
      const { api: session, host: owner } = stateOf(filter.session ?? app);
      if (owner !== host) throw new TypeError(`The session ${session.name} belongs to another app`);
      return {
        version: 1,
        app: host.registry.name,
        time: Date.now(),
        session: session.name,
        features: Object.keys(host.registry.features).map((id) => {
          const { status, reasons } = session.availability(id);
          return { id, status, reasons };
        }),
        stacks: session.stacks(),
        timeline: recording.timeline(filter),
        logs: recording.logs(filter),
        sections: Object.fromEntries(sections.items.map((section) => readSection(host, section))),
      };
    },
  };
}
