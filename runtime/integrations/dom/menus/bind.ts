import { onClose } from "../../../access/sessions.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { Binding, ManifestTypes, Session } from "../../../index.js";
import { detectKeyPlatform } from "../keys/platform.js";
import { allowing, onUnbind, requireRoot, type Root } from "../root.js";
import { redraw, surfaceOf } from "../surface.js";
import { bindButtons } from "./buttons.js";
import { bindContextMenus } from "./context.js";
import { MENUS_BOUND, type MenuMarked, type MenuRoot } from "./root.js";
import { watchMenus } from "./watch.js";

export interface MenuOptions<Types extends ManifestTypes = ManifestTypes> {
  /** The only actions that menus may show. The `allow` of a `bindRoot` around them holds too. */
  readonly allow?: readonly (keyof Types["actions"] & string)[] | ((action: Binding) => boolean);
  /** Gives a new node, or a text, for an icon's name. Without it no icons are drawn. */
  readonly icon?: (name: string) => Node | string | null | undefined;
  /** Whose shortcuts to show, in place of `bindRoot`'s or the detected system's. */
  readonly keyPlatform?: KeyPlatform;
}

/** Draws the menus that elements under `node` name in `data-action-menu`, until the returned function is called. */
export function bindMenus<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Root,
  options: MenuOptions<Types> = {},
): () => void {
  const surface = surfaceOf(app);
  requireRoot("bindMenus", node);
  const marked: MenuMarked = node;
  if (marked[MENUS_BOUND])
    throw new Error("This root's menus are already bound: first call the function that bindMenus gave");

  const detected = detectKeyPlatform();
  const controller = new AbortController();
  const root: MenuRoot = {
    node,
    surface,
    allows: allowing(options.allow, surface),
    keyPlatform: () => options.keyPlatform ?? surface.keyPlatform ?? detected,
    icon: options.icon,
    signal: controller.signal,
    warnedOf: new Set(),
  };
  const unbind = (): void => controller.abort();
  marked[MENUS_BOUND] = root;
  const forgetUnbind = onClose(app, unbind);
  onUnbind(root, () => {
    delete marked[MENUS_BOUND];
    forgetUnbind();
  });

  // A root around this one gives up these menus now, and takes them back at the end.
  redraw(surface);
  bindButtons(root, watchMenus(root));
  bindContextMenus(root);
  onUnbind(root, () => redraw(surface));
  return unbind;
}
