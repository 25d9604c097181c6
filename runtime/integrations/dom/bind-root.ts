import { hasUrls } from "../../access/manifest.js";
import { onClose } from "../../access/sessions.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Binding, ManifestTypes, Session } from "../../index.js";
import { detectKeyPlatform } from "./keys/platform.js";
import { bindShortcuts } from "./keys/bind.js";
import { bindActivation, bindFields } from "./controls/activation.js";
import { dismissDialogs } from "./controls/dialogs.js";
import { watchControls } from "./controls/watch.js";
import { pageBaseOf } from "./links/destination.js";
import { bindHistory, type RoutingOptions } from "./links/history.js";
import { bindLinks, guardForms } from "./links/clicks.js";
import { trackPointer } from "./pointer.js";
import { allowing, BOUND, onUnbind, requireRoot, type BoundRoot, type Marked, type Root } from "./root.js";
import { redraw, surfaceOf } from "./surface.js";
import { confineUntrusted } from "./untrusted.js";

export interface BindOptions<Types extends ManifestTypes = ManifestTypes> {
  /** The only actions that buttons, forms, links and menus may reach. Shortcuts, the palette and code are not limited. */
  readonly allow?: readonly (keyof Types["actions"] & string)[] | ((action: Binding) => boolean);
  /** `false` leaves the keyboard alone. */
  readonly shortcuts?: boolean;
  /** While a modal dialog covers the root, all of its shortcuts wait, and not only the destructive ones. */
  readonly pauseUnderModal?: boolean;
  /** Whose shortcuts to use and show, in place of the detected system's. */
  readonly keyPlatform?: KeyPlatform;
  /** `false` leaves links, the address bar and the title to another router. */
  readonly routing?: boolean | RoutingOptions;
}

/** Connects the controls, keys and links under `node` to the app, until the returned function is called. */
export function bindRoot<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Root,
  options: BindOptions<Types> = {},
): () => void {
  const surface = surfaceOf(app);
  requireRoot("bindRoot", node);
  const marked: Marked = node;
  if (marked[BOUND])
    throw new Error("This root is already bound: first call the function that bindRoot gave");

  const {
    allow,
    shortcuts = true,
    routing = true,
    keyPlatform = surface.keyPlatform ?? detectKeyPlatform(),
  } = options;
  const routingOptions = typeof routing === "object" ? routing : {};
  const base = pageBaseOf(app, routingOptions.base);
  const controller = new AbortController();
  const root: BoundRoot = {
    node,
    surface,
    keyPlatform: shortcuts ? keyPlatform : undefined,
    pausesUnderModal: !!options.pauseUnderModal,
    allows: allowing(allow, surface),
    signal: controller.signal,
  };
  const unbind = (): void => controller.abort();
  marked[BOUND] = root;
  (surface.roots ??= new Set()).add(root);
  surface.keyPlatform = options.keyPlatform ?? surface.keyPlatform;
  const forgetUnbind = onClose(app, unbind);
  onUnbind(root, () => {
    delete marked[BOUND];
    surface.roots?.delete(root);
    forgetUnbind();
  });

  confineUntrusted(root);
  bindActivation(root);
  bindLinks(root, base, !!routing);
  dismissDialogs(root);
  trackPointer(root);
  if (shortcuts) bindShortcuts(root, keyPlatform);
  if (routing && hasUrls(app) && !surface.followLink) bindHistory(root, base, routingOptions);
  watchControls(root, (scope) => {
    bindFields(root, scope);
    guardForms(root, scope, base);
  });
  // A root around this one takes its controls back.
  onUnbind(root, () => redraw(surface));
  return unbind;
}
