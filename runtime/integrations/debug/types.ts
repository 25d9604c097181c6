import type { DetailedStack } from "../../access/stacks.js";
import type { ActionError, AnySession, Availability, LogEvent, Source } from "../../index.js";

/** One moment of one call, as frozen plain data. */
export interface TimelineEntry {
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
  readonly source: Source;
  readonly userInitiated: boolean;
  /** The input as it was passed, with sensitive fields masked. */
  readonly input: unknown;
  /** Absent from a start. */
  readonly result?: "ok" | ActionError["code"];
  /** The name of the declared error that it failed with. */
  readonly declared?: string;
  /** What went wrong, with what a failed handler threw. Secrets of the input are masked. */
  readonly message?: string;
  /** Milliseconds from the start to the finish. */
  readonly duration?: number;
}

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

export type DebugChange =
  | { readonly type: "timeline"; readonly entry: TimelineEntry }
  | { readonly type: "log"; readonly event: LogEvent }
  | { readonly type: "clear" };

export interface FeatureReport extends Pick<Availability, "status" | "reasons"> {
  readonly id: string;
}

/** Plain data that `JSON.stringify` always accepts. */
export interface DebugReport {
  /** The version of this format. */
  readonly version: 1;
  readonly app: string | undefined;
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** The name of the session that `features` and `stacks` describe. */
  readonly session: string;
  readonly features: readonly FeatureReport[];
  readonly stacks: readonly DetailedStack[];
  readonly timeline: readonly TimelineEntry[];
  readonly logs: readonly LogEvent[];
  readonly sections: { readonly [name: string]: unknown };
}

/** Every function works detached from its object. */
export interface Debug {
  /** Oldest first. */
  readonly timeline: (filter?: DebugFilter) => TimelineEntry[];
  /** What either channel wrote, oldest first. */
  readonly logs: (filter?: DebugFilter) => LogEvent[];
  /** Tells the listener of each new record that passes the filter, and of each `clear`. */
  readonly subscribe: (listener: (change: DebugChange) => unknown, filter?: DebugFilter) => () => void;
  /** Adds what `read` gives, at the time, to every report. */
  readonly addSection: (name: string, read: () => unknown) => () => void;
  /** Given a session, it holds that session's records, stacks and availability. */
  readonly report: (
    filter?: Omit<DebugFilter, "session"> & { readonly session?: AnySession | undefined },
  ) => DebugReport;
  readonly clear: () => void;
  /** Stops recording. What was recorded stays readable. */
  readonly detach: () => void;
}
