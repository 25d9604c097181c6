// Calls as they may be recorded: with their secrets masked, and with nothing of the app's in them.

import type { ActionEvent } from "../app/session.js";
import { runOf, type Intercepted } from "../capabilities/interception/interceptors.js";
import { failureText, thrownIn, type Thrown } from "../capabilities/logs/failure-text.js";
import { topicOf } from "../capabilities/logs/call-logs.js";
import { recordedInput } from "../capabilities/logs/recorder.js";
import type { Source } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Host, Run } from "../core/state.js";
import { registrations, type Registrations } from "../ground/callbacks.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { ActionError, Outcome } from "../ground/outcomes/outcome.js";

/** One call. It is the same object from the start to the end, and each member tells how things stand now. */
export interface CallRecord {
  readonly id: number;
  readonly parentId: number | undefined;
  /** The nearest enclosing call that has not finished, or that was aborted. */
  readonly parent: CallRecord | undefined;
  readonly action: Binding | undefined;
  readonly topic: string;
  /** The session's name. */
  readonly session: string;
  readonly source: Source;
  readonly userInitiated: boolean;
  /** The id of the action that opened its stack, once it has started. */
  readonly activity: string | undefined;
  readonly input: unknown;
  readonly result: "ok" | ActionError["code"] | undefined;
  /** The name of the declared error that it failed with. */
  readonly declared: string | undefined;
  /** What went wrong, with what a failed handler threw. */
  readonly message: string | undefined;
  /** What the handler threw, unless that was a declared error, or `rethrow` claimed it. */
  readonly thrown: Thrown | undefined;
}

interface RecordedRun extends Run {
  record?: CallRecord;
}

interface WaitingHost extends Host {
  waitListeners?: Registrations<(record: CallRecord) => unknown>;
}

function recordOfRun(run: RecordedRun): CallRecord {
  const errorOf = (): ActionError | undefined => (run.outcome?.ok ? undefined : run.outcome?.error);
  return (run.record ??= {
    id: run.id,
    parentId: run.parentId,
    action: run.plan?.action,
    topic: topicOf(run),
    session: run.session.name,
    source: run.source,
    userInitiated: run.userInitiated,
    get parent() {
      return run.parent && recordOfRun(run.parent);
    },
    get activity() {
      return run.stack?.activity;
    },
    get input() {
      return recordedInput(run);
    },
    get result() {
      return run.outcome && (errorOf()?.code ?? "ok");
    },
    get declared() {
      const error = errorOf();
      return error?.code === "failed" ? error.declared : undefined;
    },
    get message() {
      const error = errorOf();
      return error && failureText(run, error);
    },
    get thrown() {
      const error = errorOf();
      const isError =
        error?.code === "failed" &&
        error.declared === undefined &&
        !run.session.host.claimed.has(run.outcome as Outcome);
      return isError ? thrownIn(run, error.cause) : undefined;
    },
  });
}

/** As `observe` on the app, but with records. */
export function observeRecords(
  app: AnySession,
  listener: (type: ActionEvent["type"], record: CallRecord) => unknown,
): () => void {
  return stateOf(app).host.watchers.add((type, run) => listener(type, recordOfRun(run)));
}

/** The record of a call that an interceptor was given. */
export function recordOf(call: Intercepted): CallRecord {
  return recordOfRun(runOf(call));
}

/** Hears of each call that has to wait before it starts, while its caller is still on the stack. */
export function observeWaits(app: AnySession, listener: (record: CallRecord) => unknown): () => void {
  const host: WaitingHost = stateOf(app).host;
  const listeners = (host.waitListeners ??= registrations());
  host.waited = (run) => listeners.items.forEach((each) => each(recordOfRun(run)));
  return listeners.add(listener);
}
