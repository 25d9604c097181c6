import type { Run } from "../../core/state.js";
import type { ActivityChanges } from "./activity.js";

export interface ActivityRun extends Run {
  /** What the handler changed of its activity; `null` withholds it. */
  activity?: ActivityChanges | null;
}

export function setActivity(run: ActivityRun, changes: ActivityChanges | null): void {
  run.activity = changes && { ...run.activity, ...changes };
}
