import { latestStack, trailOf } from "../../core/stacks.js";
import type { Subject, Watcher } from "../../core/state.js";
import { isMembers } from "../../ground/shapes/objects.js";
import type { Logs } from "./logger.js";
import { asCause, record, recordedInput } from "./recorder.js";
import { loggingOf } from "./app-logging.js";

export function topicOf({ plan }: Subject): string {
  return plan ? (plan.action.topic ?? plan.action.id) : "actions-gen";
}

export function logsOf(subject: Subject, topic: string = topicOf(subject), activity?: string): Logs {
  const { session, source = "app", userInitiated = false } = subject;
  return loggingOf(session.host).logs(topic, (channel, message, given) => {
    const stack = subject.stack ?? session.stacks.get(topic) ?? latestStack(session);
    const trail = trailOf(session, stack);
    const isError = message instanceof Error;
    const wanted = given instanceof Error ? { error: given } : isError ? { error: message, ...given } : given;
    const fields = record(session.host, wanted, subject);
    return {
      message: String(record(session.host, isError ? message.message : message, subject)),
      fields: isMembers(fields) ? fields : { value: fields },
      session: session.name,
      activity: activity ?? stack?.activity,
      trail,
      ...(stack && stack.lineage.join() !== trail.join() && { lineage: [...stack.lineage] }),
      source,
      userInitiated,
      ...(subject.plan && channel === "development" && { input: recordedInput(subject) }),
    };
  });
}

export function logWarning({ development, production }: Logs, message: string): void {
  development?.warn(message);
  production?.warn(message);
}

export function logError(subject: Subject, cause: unknown, message = "A callback threw"): void {
  const logs = logsOf(subject);
  logs.development?.error(message, asCause(cause));
  logs.production?.error(message, asCause(cause));
}

/** Writes the start and the end of each call to the development log. */
export const logCall: Watcher = (type, run) => {
  const { outcome } = run;
  // Copies the input now, before the handler can change it.
  recordedInput(run);
  if (type !== "did" && run.parent) run.session.host.slots.context?.warnOfMissedContext(run);
  logsOf(run).development?.debug(() => {
    if (!outcome) return "Started";
    return outcome.ok ? "Finished" : `${type === "did" ? "Finished" : "Refused"}: ${outcome.error.message}`;
  });
};
