import type { Run } from "../../core/state.js";
import { onUnbind, owns, type BoundRoot } from "../root.js";
import { pathOfSender } from "../surface.js";
import { closest, isNode } from "../tree.js";

/** A nested call came from wherever its parent did. */
function senderOf(run: Run | undefined): unknown {
  return run && (run.options.sender ?? senderOf(run.parent));
}

/** Closes the dialog that an action came from, once the action has succeeded and ended its feature. */
export function dismissDialogs(root: BoundRoot): void {
  const { surface } = root;
  const stop = surface.session.watchers.add((type, run) => {
    const sender = type === "did" && run.endedFeature && run.outcome?.ok && senderOf(run);
    if (!isNode(sender)) return;
    const path = pathOfSender(surface, sender);
    const dialog = closest(path, "dialog") as HTMLDialogElement | undefined;
    if (owns(root, path) && !dialog?.hasAttribute("data-action-keep-open")) dialog?.close();
  });
  onUnbind(root, stop);
}
