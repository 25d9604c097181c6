// The log as it is written, and copies that are fit to keep.

import type { LogOutput } from "../capabilities/logs/logger.js";
import { logsOf, logWarning } from "../capabilities/logs/call-logs.js";
import { describe, record } from "../capabilities/logs/recorder.js";
import { loggingOf } from "../capabilities/logs/app-logging.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

export { formatEvent } from "../capabilities/logs/console.js";

/** Hears what either channel lets through, in every session. */
export function tapLogs(app: AnySession, output: LogOutput): () => void {
  return loggingOf(stateOf(app).host).taps.add(output);
}

/** The topics that have the focus. The set follows later changes. */
export function focusOf(app: AnySession): ReadonlySet<string> {
  return loggingOf(stateOf(app).host).focused;
}

/** Tells the developer of a mistake that is no call's, on both channels. */
export function warn(session: AnySession, message: string): void {
  logWarning(logsOf({ session: stateOf(session) }), message);
}

/** A bounded, plain copy, made as a log's fields are. */
export function plainCopy(app: AnySession, value: unknown): unknown {
  return record(stateOf(app).host, value);
}

/** What the app's `describe` lets out of a value of its own type. */
export function describeOwn(app: AnySession, value: unknown, type: string): unknown {
  return plainCopy(app, describe(stateOf(app).host, value, type));
}
