import type { Host, Subject } from "../../core/state.js";
import { createLogging, type Logging } from "./channels.js";
import type { LogOptions } from "./logger.js";

/** Gives what to record in place of a value found under `key`: mostly the value itself. */
export type Replacer = (value: unknown, key: string) => unknown;

/** What must be kept out of records. */
export interface Privacy {
  /** The call's input with its sensitive fields masked. */
  readonly inputOf: (subject: Subject) => unknown;
  readonly replacerFor: (subject: Subject) => Replacer;
}

export interface LoggingHost extends Host {
  readonly options: Host["options"] & LogOptions;
  logging?: Logging;
  /** There only for manifests that have something to mask. */
  privacy?: Privacy;
}

export interface RecordedSubject extends Subject {
  /** In a list, since the input may be undefined. */
  recorded?: readonly [input: unknown];
}

export function loggingOf(host: LoggingHost): Logging {
  return (host.logging ??= createLogging(host.options.logging));
}
