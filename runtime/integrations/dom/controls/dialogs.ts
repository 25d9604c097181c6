import type { ActionEvent } from "../../../index.js";
import { chainOf } from "../context-chain.js";
import { nearestRoot, onUnbind, type BoundRoot } from "../root.js";
import { closest, isNode } from "../tree.js";

/** Closes the dialog that an action came from, once the action has succeeded and ended its feature. */
export function dismissDialogs(root: BoundRoot): void {
  const { surface } = root;
  // By call. Noted at the start, since the handler may move the focus into another dialog.
  const origins = new Map<number | undefined, HTMLDialogElement>();

  function originOf({ sender, parent }: ActionEvent): HTMLDialogElement | undefined {
    if (!isNode(sender)) return origins.get(parent);
    const chain = chainOf(surface, sender);
    return nearestRoot(chain, "controls") === root
      ? (closest(chain, "dialog") as HTMLDialogElement | undefined)
      : undefined;
  }

  const stop = surface.session.observe((event) => {
    if (event.session !== surface.session) return;
    const dialog = event.type === "will" ? originOf(event) : origins.get(event.call);
    if (!dialog) return;
    if (event.type !== "did") return void origins.set(event.call, dialog);
    origins.delete(event.call);
    if (event.endedFeature && event.outcome.ok && !dialog.hasAttribute("data-action-keep-open"))
      dialog.close();
  });
  onUnbind(root, stop);
}
