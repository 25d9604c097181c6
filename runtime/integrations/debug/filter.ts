import { isUnder } from "../../ground/grammar/topic.js";
import type { LogEvent } from "../../index.js";
import type { DebugFilter, TimelineEntry } from "./types.js";

export type RecordTest = (record: TimelineEntry | LogEvent) => boolean;

const isError: RecordTest = (record) =>
  "level" in record ? record.level === "error" : record.result === "failed";

/** The test holds the session's name alone, so that a subscription keeps no session alive. */
export function recordTest(focus: ReadonlySet<string>, filter: DebugFilter = {}): RecordTest {
  const { topic = "", focused } = filter;
  const name = typeof filter.session === "object" ? filter.session.name : filter.session;
  const isInFocus: RecordTest = (record) =>
    !focus.size || isError(record) || [...focus].some((ancestor) => isUnder(record.topic, ancestor));
  return (record) =>
    (name === undefined || record.session === name) &&
    isUnder(record.topic, topic) &&
    (!focused || isInFocus(record));
}
