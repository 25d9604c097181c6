import type { Run, Watcher } from "../core/state.js";
import { failureText } from "../logging/failure-text.js";
import { recorderOf, topicOf } from "../logging/origins.js";
import type { TimelineEntry } from "./types.js";

const TYPES = { will: "started", did: "finished", refused: "refused" } as const;

/** The copy is shared with observers and log outputs, none of which may rewrite the past. */
function freezeDeep<Value>(value: Value): Value {
  if (typeof value === "object" && value && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(freezeDeep);
  }
  return value;
}

/** Turns calls into entries that point at nothing of the app's. */
export function timelineWatcher(add: (entry: TimelineEntry) => void): Watcher {
  const startTimes = new WeakMap<Run, number>();

  return (type, run) => {
    const action = run.plan?.action;
    if (action?.timeline === false) return;
    const entry: { -readonly [Key in keyof TimelineEntry]: TimelineEntry[Key] } = {
      type: TYPES[type],
      time: Date.now(),
      call: run.id,
      parent: run.parentId,
      action: action?.id,
      topic: topicOf(run),
      session: run.session.name,
      source: run.source,
      userInitiated: run.userInitiated,
      input: freezeDeep(recorderOf(run).input),
    };
    const { outcome } = run;
    if (type === "will") startTimes.set(run, performance.now());
    else if (outcome) {
      entry.result = outcome.ok ? "ok" : outcome.error.code;
      if (!outcome.ok) entry.message = failureText(run, outcome.error);
      const started = startTimes.get(run);
      if (started !== undefined) entry.duration = Math.round((performance.now() - started) * 1000) / 1000;
    }
    add(Object.freeze(entry));
  };
}
