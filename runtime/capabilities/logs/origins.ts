import { latestStack, trailOf } from "../../core/stacks.js";
import type { Subject, Watcher } from "../../core/state.js";
import { isMembers } from "../../ground/shapes/objects.js";
import type { Logs } from "./logger.js";
import { createRecorder } from "./recorder.js";
import { loggingOf, type RecordedSubject, type Recorder } from "./state.js";

export function recorderOf(subject: RecordedSubject): Recorder {
  return (subject.recorder ??= createRecorder(subject.session.host, subject));
}

export function topicOf({ plan }: Subject): string {
  return plan ? (plan.action.topic ?? plan.action.id) : "actions-gen";
}

export function logsOf(subject: Subject, topic: string = topicOf(subject), activity?: string): Logs {
  const { session, source = "app", userInitiated = false } = subject;
  return loggingOf(session.host).logs(topic, (channel, message, given) => {
    const { record, input } = recorderOf(subject);
    const stack = subject.stack ?? session.stacks.get(topic) ?? latestStack(session);
    const fields = record(given instanceof Error ? { error: given } : given);
    return {
      message: String(record(message)),
      fields: isMembers(fields) ? fields : { value: fields },
      session: session.name,
      activity: activity ?? stack?.activity,
      trail: trailOf(session, stack),
      source,
      userInitiated,
      ...(subject.plan && channel === "development" && { input }),
    };
  });
}

export function logError(subject: Subject, cause: unknown, message = "A callback threw"): void {
  const logs = logsOf(subject);
  logs.development?.error(message, { cause });
  logs.production?.error(message, { cause });
}

/** Writes the start and the end of each call to the development log. */
export const logCall: Watcher = (type, run) => {
  const { outcome } = run;
  // Copies the input now, before the handler can change it.
  recorderOf(run);
  logsOf(run).development?.debug(() => {
    if (!outcome) return "Started";
    return outcome.ok ? "Finished" : `${type === "did" ? "Finished" : "Refused"}: ${outcome.error.message}`;
  });
};
