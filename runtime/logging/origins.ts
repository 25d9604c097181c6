import { latestStack, trailOf } from "../core/stacks.js";
import type { Run, SessionState } from "../core/state.js";
import { isMembers } from "../shapes/objects.js";
import type { Logs } from "../types/logs.js";
import { createRecorder, type Recorder } from "./recorder.js";

export function recorderOf(run: Run): Recorder {
  return (run.recorder ??= createRecorder(run.session.host, run));
}

function createLogs(session: SessionState, topic: string, run?: Run, activity?: string): Logs {
  return session.host.logging.logs(topic, (channel, message, given) => {
    const recorder = run ? recorderOf(run) : createRecorder(session.host);
    const stack = run?.stack ?? session.stacks.get(topic) ?? latestStack(session);
    const fields = recorder.record(given instanceof Error ? { error: given } : given);
    return {
      message: String(recorder.record(message)),
      fields: isMembers(fields) ? fields : { value: fields },
      session: session.name,
      activity: activity ?? stack?.activity,
      trail: trailOf(session, stack),
      source: run?.source ?? "app",
      userInitiated: run?.userInitiated ?? false,
      ...(run && channel === "development" && { input: recorder.input }),
    };
  });
}

export function logsOfRun(run: Run): Logs {
  const action = run.plan?.action;
  return createLogs(run.session, action?.topic ?? action?.id ?? "actions-gen", run);
}

export function logsOfTopic(session: SessionState, topic: string, activity?: string): Logs {
  return createLogs(session, topic, undefined, activity);
}

export function logError(logs: Logs, message: string, cause: unknown): void {
  logs.development?.error(message, { cause });
  logs.production?.error(message, { cause });
}
