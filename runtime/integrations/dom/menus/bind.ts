import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { Binding, ManifestTypes, Session } from "../../../index.js";
import { bindParts } from "../bind-parts.js";
import { detectKeyPlatform } from "../keys/platform.js";
import type { BoundRoot, Root } from "../root.js";
import { redraw } from "../surface.js";
import { bindButtons } from "./buttons.js";
import { bindContextMenus } from "./context.js";
import type { MenuRoot } from "./root.js";
import { watchMenus } from "./watch.js";

/** The options of `bindMenus`. */
export interface MenuOptions<Types extends ManifestTypes = ManifestTypes> {
  /** The only actions that menus may show. The `allow` of a `bindRoot` or `bindControls` around them holds too. */
  readonly allow?: readonly (keyof Types["actions"] & string)[] | ((action: Binding) => boolean);
  /** Gives a new node, or a text, for an icon's name. Without it no icons are drawn. */
  readonly icon?: (name: string) => Node | string | null | undefined;
  /** Whose shortcuts to show, in place of that of the bound keys or the detected system's. */
  readonly keyPlatform?: KeyPlatform;
}

/**
 * Draws the menus that elements under `node` name in `data-action-menu`, until the returned function is called.
 *
 * @example
 * // <button data-action-menu="note">More</button>
 * const unbind = bindMenus(app, document);
 */
export function bindMenus<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Root,
  options: MenuOptions<Types> = {},
): () => void {
  function start(bound: BoundRoot): void {
    const { surface } = bound;
    const detected = detectKeyPlatform();
    const root: MenuRoot = {
      ...bound,
      keyPlatform: () => options.keyPlatform ?? surface.keyPlatform ?? detected,
      icon: options.icon,
      warnedOf: new Set(),
    };
    // A root around this one gives up these menus.
    redraw(surface);
    bindButtons(root, watchMenus(root));
    bindContextMenus(root);
  }
  return bindParts("bindMenus", app, node, options, [{ name: "menus", start }]);
}
