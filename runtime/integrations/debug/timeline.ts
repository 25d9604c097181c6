import type { CallRecord } from "../../access/records.js";
import type { ActionEvent } from "../../index.js";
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
export function timelineWatcher(
  add: (entry: TimelineEntry) => void,
): (type: ActionEvent["type"], record: CallRecord) => void {
  const startTimes = new WeakMap<CallRecord, number>();

  return (type, record) => {
    const { action, topic, session, source, userInitiated } = record;
    if (action?.timeline === false) return;
    const entry: { -readonly [Key in keyof TimelineEntry]: TimelineEntry[Key] } = {
      type: TYPES[type],
      time: Date.now(),
      call: record.id,
      parent: record.parentId,
      action: action?.id,
      topic,
      session,
      source,
      userInitiated,
      input: freezeDeep(record.input),
    };
    const { result, declared, message } = record;
    if (type === "will") startTimes.set(record, performance.now());
    else if (result) {
      entry.result = result;
      if (declared !== undefined) entry.declared = declared;
      if (message !== undefined) entry.message = message;
      const started = startTimes.get(record);
      if (started !== undefined) entry.duration = Math.round((performance.now() - started) * 1000) / 1000;
    }
    add(Object.freeze(entry));
  };
}
