import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { ManifestTypes, Session } from "../../../index.js";
import type { BindOptions } from "../bind-options.js";
import { bindParts, type Part } from "../bind-parts.js";
import { keyPlatformOf } from "../keys/platform.js";
import { nearestRoot, type BoundRoot, type Root } from "../root.js";
import { trackUser } from "../track-user.js";
import { ancestry } from "../tree.js";
import { bindActivation, bindFields } from "./activation.js";
import { dismissDialogs } from "./dialogs.js";
import { watchControls } from "./watch.js";

/** Controls show the shortcuts that would run, so they follow the keys that are bound around them. */
function platformAround({ node, surface }: BoundRoot): KeyPlatform {
  const keys = nearestRoot(ancestry(node), "keys");
  return (keys?.surface === surface && keys.keyPlatform) || keyPlatformOf(surface.session);
}

export function controlsPart({
  shortcuts = true,
  keyPlatform,
}: Pick<BindOptions, "shortcuts" | "keyPlatform">): Part {
  return {
    name: "controls",
    start(root) {
      root.surface.keyPlatform = keyPlatform ?? root.surface.keyPlatform;
      trackUser(root);
      bindActivation(root);
      dismissDialogs(root);
      watchControls(root, {
        shownPlatform: () => (shortcuts ? (keyPlatform ?? platformAround(root)) : undefined),
        onTree: (tree) => bindFields(root, tree),
      });
    },
  };
}

/**
 * Makes the buttons, forms and fields under `node` perform the action in their `data-action`, and keeps their
 * labels and states current, until the returned function is called.
 *
 * @example
 * // <button data-action="notes.pin"></button>
 * const unbind = bindControls(app, document, { allow: ["notes.pin"] });
 */
export function bindControls<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Root,
  options: Pick<BindOptions<Types>, "allow" | "shortcuts" | "keyPlatform"> = {},
): () => void {
  return bindParts("bindControls", app, node, options, [controlsPart(options)]);
}
