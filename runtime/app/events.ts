import { recorderOf } from "../capabilities/logs/origins.js";
import type { ActionEvent } from "./session.js";
import type { Run } from "../core/state.js";

/** The public account of a run. */
export function eventOf(type: ActionEvent["type"], run: Run): ActionEvent {
  return {
    type,
    action: run.plan?.action,
    call: run.id,
    parent: run.parentId,
    session: run.session.api,
    source: run.source,
    userInitiated: run.userInitiated,
    sender: run.options.sender ?? undefined,
    input: recorderOf(run).input,
    ...(run.outcome && { outcome: run.outcome }),
    ...(type === "did" && { endedFeature: !!run.endedFeature }),
  } as ActionEvent;
}
