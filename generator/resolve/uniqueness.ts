import type { Action } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { quote, type Report } from "../diagnostics/problem.js";
import { createClaims } from "./names.js";

/** Checks what must be unique, or agree, across all actions. */
export function checkUniqueness(actions: readonly Action[], report: Report): void {
  const claimId = createClaims<Place>();
  const claimTool = createClaims<Action>();
  const claimQueue = createClaims<Action>();
  for (const action of actions) {
    for (const { id, place } of [action, ...action.aliases]) {
      const other = claimId(id, place);
      if (other)
        report(
          "duplicate-id",
          place,
          `The identifier ${quote(id)} is used twice, as an id or an alias.`,
          other,
        );
    }
    const { tool, queue } = action.settings;
    const rival = tool && claimTool(tool.name, action);
    if (rival && rival.id !== action.id) {
      const message = `${action.id} and ${rival.id} would both be the tool ${quote(tool.name)}. Name one with tool: { name: … }.`;
      report("name-clash", action.place, message, rival.place);
    }
    const peer = queue && claimQueue(queue.name, action);
    if (peer && peer.settings.queue?.shared !== queue.shared) {
      const message = `The queue ${quote(queue.name)} is shared in only one of ${action.id} and ${peer.id}, so they would not wait for each other. Make them agree.`;
      report("queue-mismatch", action.place, message, peer.place);
    }
  }
}
