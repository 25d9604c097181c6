import type { DetailedStack } from "../../access/stacks.js";
import type { ActionError, AnySession, Availability, LogEvent, Source } from "../../index.js";

/** One moment of one call, as frozen plain data. */
export interface TimelineEntry {
  /** A call has a `started` and a `finished` entry, or one `refused` entry if it never reached its handler. */
  readonly type: "started" | "finished" | "refused";
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** The same in the start and the finish of one call. */
  readonly call: number;
  /** The call whose handler started this one. */
  readonly parent: number | undefined;
  /** The action's id; absent when an identifier or a URL named no action. */
  readonly action: string | undefined;
  /** The topic that the action logs under. */
  readonly topic: string;
  /** The session's name. */
  readonly session: string;
  /** The way the call came in, such as `ui` or `url`. */
  readonly source: Source;
  /** Whether the call was the user's own doing, rather than a job's or an agent's. */
  readonly userInitiated: boolean;
  /** The input as it was passed, with sensitive fields masked. */
  readonly input: unknown;
  /** It is `ok` or the error's code, and is absent from a start. */
  readonly result?: "ok" | ActionError["code"];
  /** The name of the declared error that it failed with. */
  readonly declared?: string;
  /** What went wrong, with what a failed handler threw. Secrets of the input are masked. */
  readonly message?: string;
  /** Milliseconds from the start to the finish. */
  readonly duration?: number;
}

/** The options of `attachDebug`, which bound the memory that a recording takes. */
export interface DebugOptions {
  /** How many timeline entries to keep: 1,000 unless given. */
  readonly timelineSize?: number | undefined;
  /** How many log events to keep: 1,000 unless given. */
  readonly logSize?: number | undefined;
}

/** A record must pass every condition that is given. */
export interface DebugFilter {
  /** A session or its name. Sessions that share a name are not told apart. */
  readonly session?: AnySession | string | undefined;
  /** A dotted topic, which takes in all under it. */
  readonly topic?: string | undefined;
  /** Keeps to the topics of `logging.focus`, while there are any. Errors and failures still show. */
  readonly focused?: boolean | undefined;
}

/** What a recording tells its subscribers. */
export type DebugChange =
  | {
      /** Says whether a timeline entry or a log event was added, or everything was cleared. */
      readonly type: "timeline";
      /** The entry that was added to the timeline. */
      readonly entry: TimelineEntry;
    }
  | {
      /** Says whether a timeline entry or a log event was added, or everything was cleared. */
      readonly type: "log";
      /** The event that was logged. */
      readonly event: LogEvent;
    }
  | {
      /** Says whether a timeline entry or a log event was added, or everything was cleared. */
      readonly type: "clear";
    };

/** Whether one feature was available when a report was made. */
export interface FeatureReport extends Pick<Availability, "status" | "reasons"> {
  /** The feature's id in the manifest. */
  readonly id: string;
}

/**
 * What a user can attach to a bug report. It is plain data that `JSON.stringify` always accepts, and `formatReport`
 * turns it into text.
 */
export interface DebugReport {
  /** The version of this format. */
  readonly version: 1;
  /** The app's name from the manifest, if it has one. */
  readonly app: string | undefined;
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** The name of the session that `features` and `stacks` describe. */
  readonly session: string;
  /** Whether each feature was available, and why not. */
  readonly features: readonly FeatureReport[];
  /** The features that were in use, each with its latest calls. */
  readonly stacks: readonly DetailedStack[];
  /** The recorded starts, finishes and refusals, oldest first. */
  readonly timeline: readonly TimelineEntry[];
  /** The recorded log events of both channels, oldest first. */
  readonly logs: readonly LogEvent[];
  /** What each function given to `addSection` gave, by the section's name. These are not masked. */
  readonly sections: { readonly [name: string]: unknown };
}

/** A recording of an app's calls and logs, as `attachDebug` gives. Its functions can be passed around on their own. */
export interface Debug {
  /** Gives the recorded starts, finishes and refusals, oldest first. */
  readonly timeline: (filter?: DebugFilter) => TimelineEntry[];
  /** What either channel wrote, oldest first. */
  readonly logs: (filter?: DebugFilter) => LogEvent[];
  /** Tells the listener of each new record that passes the filter, and of each `clear`. */
  readonly subscribe: (listener: (change: DebugChange) => unknown, filter?: DebugFilter) => () => void;
  /** Adds what `read` gives, at the time, to every report. */
  readonly addSection: (name: string, read: () => unknown) => () => void;
  /**
   * Puts the records together with the state of the features. Given a session, it has only that session's records,
   * and without one it has those of every session.
   */
  readonly report: (
    filter?: Omit<DebugFilter, "session"> & {
      /** The session whose records, stacks and availability to report. */
      readonly session?: AnySession | undefined;
    },
  ) => DebugReport;
  /** Forgets what has been recorded, and goes on recording. */
  readonly clear: () => void;
  /** Stops recording. What was recorded stays readable. */
  readonly detach: () => void;
}
