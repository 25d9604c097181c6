import type { Run } from "../../core/state.js";
import { onUnbind, owns, type BoundRoot } from "../root.js";
import { chainOf } from "../surface.js";
import { closest, isNode } from "../tree.js";

/** Closes the dialog that an action came from, once the action has succeeded and ended its feature. */
export function dismissDialogs(root: BoundRoot): void {
  const { surface } = root;
  // Noted at the start, since the handler may move the focus into another dialog.
  const origins = new WeakMap<Run, HTMLDialogElement>();

  function originOf({ options: { sender }, parent }: Run): HTMLDialogElement | undefined {
    if (!isNode(sender)) return parent && origins.get(parent);
    const chain = chainOf(surface, sender);
    return owns(root, chain) ? (closest(chain, "dialog") as HTMLDialogElement | undefined) : undefined;
  }

  const stop = surface.session.watchers.add((type, run) => {
    const dialog = type === "will" ? originOf(run) : origins.get(run);
    if (!dialog) return;
    if (type === "will") origins.set(run, dialog);
    else if (run.endedFeature && run.outcome?.ok && !dialog.hasAttribute("data-action-keep-open"))
      dialog.close();
  });
  onUnbind(root, stop);
}
