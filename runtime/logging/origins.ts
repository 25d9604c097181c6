import { latestStack, trailOf } from "../core/stacks.js";
import type { Subject } from "../core/state.js";
import { isMembers } from "../shapes/objects.js";
import type { Logs } from "../types/logs.js";
import { createRecorder, type Recorder } from "./recorder.js";

export function recorderOf(subject: Subject): Recorder {
  return (subject.recorder ??= createRecorder(subject.session.host, subject));
}

export function topicOf({ plan }: Subject): string {
  return plan ? (plan.action.topic ?? plan.action.id) : "actions-gen";
}

export function logsOf(subject: Subject, topic: string = topicOf(subject), activity?: string): Logs {
  const { session, source = "app", userInitiated = false } = subject;
  return session.host.logging.logs(topic, (channel, message, given) => {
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

export function logError(logs: Logs, message: string, cause: unknown): void {
  logs.development?.error(message, { cause });
  logs.production?.error(message, { cause });
}

/** Logs an error in the app's callbacks that no outcome can carry, without the subject's secrets. */
export function reportIn(subject: Subject, cause: unknown): void {
  logError(logsOf(subject), "A callback threw", cause);
}
