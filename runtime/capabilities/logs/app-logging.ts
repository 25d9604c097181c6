import type { Host, Subject } from "../../core/state.js";
import { createLogging, type Logging } from "./channels.js";
import type { LogOptions } from "./logger.js";

export interface LoggingHost extends Host {
  readonly options: Host["options"] & LogOptions;
  logging?: Logging;
}

export interface RecordedSubject extends Subject {
  /** The recorded input. It is wrapped in a list to tell an input of `undefined` from one not yet recorded. */
  recorded?: readonly [input: unknown];
}

export function loggingOf(host: LoggingHost): Logging {
  return (host.logging ??= createLogging(host.options.logging));
}
