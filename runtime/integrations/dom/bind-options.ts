import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Activity, Binding, ManifestTypes } from "../../index.js";

/** How `bindLinks` and `bindRoot` treat the address bar, the page's title and scrolling. */
export interface RoutingOptions {
  /** The path that the app is served under. Prefer `createApp`'s `base`, which `link` honours too. */
  readonly base?: string;
  /** Words the page's title, which is otherwise the activity's own. */
  readonly title?: (activity: Activity) => string;
  /** `false` leaves scrolling to the app. */
  readonly scroll?: boolean;
}

/** The options of `bindRoot`. `bindKeys`, `bindControls` and `bindLinks` each take those that concern them. */
export interface BindOptions<Types extends ManifestTypes = ManifestTypes> {
  /** The only actions that buttons, forms, links and menus may reach. Shortcuts, the palette and code are not limited. */
  readonly allow?: readonly (keyof Types["actions"] & string)[] | ((action: Binding) => boolean);
  /** With `false`, `bindRoot` leaves the keyboard alone, and controls show no shortcuts. */
  readonly shortcuts?: boolean;
  /** While a modal dialog covers the root, all of its shortcuts wait, and not only the destructive ones. */
  readonly pauseUnderModal?: boolean;
  /** Whose shortcuts to use and show, in place of the detected system's. */
  readonly keyPlatform?: KeyPlatform;
  /** `false` leaves links, the address bar and the title to another router. Barred links still do nothing. */
  readonly routing?: boolean | RoutingOptions;
}
