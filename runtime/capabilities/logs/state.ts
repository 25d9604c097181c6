import type { Host, Subject } from "../../core/state.js";
import { createLogging, type Logging } from "./channels.js";
import type { LogOptions } from "./logger.js";

/** What must be kept out of the records of one call. */
export interface Privacy {
  /** The call's input with its secrets masked. */
  readonly input: unknown;
  /** Gives what to record in place of a value found under `key`: mostly the value itself. */
  readonly replace: (value: unknown, key: string) => unknown;
}

/** Makes what may be kept of a call: bounded, plain copies without its secrets. */
export interface Recorder {
  readonly input: unknown;
  readonly record: (value: unknown) => unknown;
}

export interface LoggingHost extends Host {
  readonly options: Host["options"] & LogOptions;
  logging?: Logging;
  /** There only for manifests that have something to mask. */
  privacyOf?: (subject: Subject) => Privacy;
}

export interface RecordedSubject extends Subject {
  recorder?: Recorder;
}

export function loggingOf(host: LoggingHost): Logging {
  return (host.logging ??= createLogging(host.options.logging));
}
