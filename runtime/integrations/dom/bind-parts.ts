// What every `bind…` function does, whichever parts of the page it binds.

import { onClose } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import type { AnySession, Binding } from "../../index.js";
import { boundAt, MARKS, onUnbind, type BoundRoot, type PartName, type Root } from "./root.js";
import { redraw, surfaceOf, type Surface } from "./surface.js";
import { succeeds, takeOver } from "./takeover.js";
import { isNode } from "./tree.js";
import { confineUntrusted } from "./untrusted.js";

/** Something that can be bound by itself. All that `start` sets up must end with the root's signal. */
export interface Part {
  readonly name: PartName;
  readonly start: (root: BoundRoot) => void;
}

interface SharedOptions {
  readonly allow?: readonly string[] | ((action: Binding) => boolean) | undefined;
  readonly pauseUnderModal?: boolean | undefined;
}

function allowing(allow: SharedOptions["allow"], { report }: Surface): BoundRoot["allows"] {
  return (action) =>
    typeof allow === "function"
      ? !!shielded(() => allow(action), report)
      : (allow?.some((id) => id === action.id) ?? true);
}

function requireFree(surface: Surface, node: Root, part: PartName): void {
  const bound = boundAt(node, part);
  if (bound && !succeeds(surface, bound.surface))
    throw new Error(
      `This root's ${part} are already bound: first call the function that ${bound.binder} gave`,
    );
}

/** Binds all the parts or none, and gives the undo. `binder` names the public function in errors. */
export function bindParts(
  binder: string,
  app: AnySession,
  node: Root,
  options: SharedOptions,
  parts: readonly Part[],
): () => void {
  const surface = surfaceOf(app);
  if (!isNode(node))
    throw new TypeError(
      `${binder} needs a document, an element or a shadow root, and was given ${String(node)}`,
    );
  for (const { name } of parts) requireFree(surface, node, name);
  takeOver(surface, node);

  const controller = new AbortController();
  const root: BoundRoot = {
    binder,
    node,
    surface,
    pausesUnderModal: !!options.pauseUnderModal,
    allows: allowing(options.allow, surface),
    signal: controller.signal,
    unbind: () => controller.abort(),
  };
  for (const { name } of parts) Reflect.set(node, MARKS[name], root);
  (surface.roots ??= new Set()).add(root);
  const forgetUnbind = onClose(app, root.unbind);
  onUnbind(root, () => {
    for (const { name } of parts) Reflect.deleteProperty(node, MARKS[name]);
    surface.roots?.delete(root);
    forgetUnbind();
  });

  try {
    confineUntrusted(root);
    for (const { start } of parts) start(root);
  } catch (error) {
    root.unbind();
    throw error;
  }
  // A root around this one takes back its controls and menus.
  onUnbind(root, () => redraw(surface));
  return root.unbind;
}
