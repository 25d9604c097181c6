import { focusOf, plainCopy, tapLogs } from "../../access/logs.js";
import { manifestOf } from "../../access/manifest.js";
import { observeRecords } from "../../access/records.js";
import { appOf, sessionOf } from "../../access/sessions.js";
import { recordStacks, type StackRecording } from "../../access/stacks.js";
import { registrations, shielded } from "../../ground/callbacks.js";
import type { AnySession, LogEvent } from "../../index.js";
import { recordTest } from "./filter.js";
import { createRing } from "./ring.js";
import { timelineWatcher } from "./timeline.js";
import type { Debug, DebugChange, DebugOptions, TimelineEntry } from "./types.js";

interface Section {
  readonly name: string;
  readonly read: () => unknown;
}

type Recording = Omit<Debug, "addSection" | "report">;

// Logging the error would call the same listener again.
const reportToConsole = (error: unknown): void => console.error("A debug listener threw:", error);

/** The part that the app keeps alive, made where no other session is in scope. */
function startRecording(
  app: AnySession,
  options: DebugOptions,
): readonly [Recording, StackRecording["stacksOf"]] {
  const focus = focusOf(app);
  const entries = createRing<TimelineEntry>("timelineSize", options.timelineSize);
  const events = createRing<LogEvent>("logSize", options.logSize);
  const listeners = registrations<(change: DebugChange) => unknown>();

  function tell(change: DebugChange): void {
    for (const listener of listeners.items) shielded(() => listener(change), reportToConsole);
  }

  const stacks = recordStacks(app);
  const stopWatching = observeRecords(
    app,
    timelineWatcher((entry) => {
      entries.add(entry);
      tell({ type: "timeline", entry });
    }),
  );
  const stopTapping = tapLogs(app, (event) => {
    events.add(event);
    tell({ type: "log", event });
  });

  const recording: Recording = {
    timeline: (filter) => entries.list().filter(recordTest(focus, filter)),
    logs: (filter) => events.list().filter(recordTest(focus, filter)),
    subscribe(listener, filter) {
      const passes = recordTest(focus, filter);
      return listeners.add(
        (change) =>
          (change.type === "clear" || passes(change.type === "log" ? change.event : change.entry)) &&
          listener(change),
      );
    },
    clear() {
      entries.clear();
      events.clear();
      stacks.clear();
      tell({ type: "clear" });
    },
    detach() {
      stopWatching();
      stopTapping();
      stacks.stop();
    },
  };
  return [recording, stacks.stacksOf];
}

/** A report is wanted most when things are broken, so a section that throws costs only itself. */
function readSection(app: AnySession, { name, read }: Section): [string, unknown] {
  try {
    return [name, plainCopy(app, read()) ?? null];
  } catch (error) {
    return [name, plainCopy(app, { error })];
  }
}

/**
 * Starts recording the calls and the logs of every session, by default the newest 1,000 of each. It leaves out
 * handlers' results, and actions with `timeline: false`.
 *
 * @example
 * const debug = attachDebug(app);
 * await app.invoke("notes.open(id: 7)");
 * console.log(formatReport(debug.report()));
 */
export function attachDebug(app: AnySession, options: DebugOptions = {}): Debug {
  const [recording, stacksOf] = startRecording(appOf(app), options);
  const sections = registrations<Section>();

  return {
    ...recording,
    addSection: (name, read) => sections.add({ name, read }),
    report(filter = {}) {
      const session = sessionOf(filter.session ?? app);
      if (appOf(session) !== appOf(app))
        throw new TypeError(`The session ${session.name} belongs to another app`);
      const manifest = manifestOf(app);
      return {
        version: 1,
        app: manifest.name,
        time: Date.now(),
        session: session.name,
        features: Object.keys(manifest.features).map((id) => {
          const { status, reasons } = session.availability(id);
          return { id, status, reasons };
        }),
        stacks: stacksOf(session),
        timeline: recording.timeline(filter),
        logs: recording.logs(filter),
        sections: Object.fromEntries(sections.items.map((section) => readSection(app, section))),
      };
    },
  };
}
