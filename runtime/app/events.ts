import { recordedInput } from "../capabilities/logs/recorder.js";
import { slotsOf } from "../core/runs.js";
import type { Run } from "../core/state.js";
import type { ActionEvent } from "./session.js";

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
    input: recordedInput(run),
    ...(run.outcome && { outcome: slotsOf(run).masking?.withoutQuotes(run.outcome) ?? run.outcome }),
    ...(type === "did" && { endedFeature: !!run.endedFeature }),
  } as ActionEvent;
}
