import { onPluginsChanged } from "../../../access/events.js";
import { hasUrls } from "../../../access/manifest.js";
import { appOf } from "../../../access/sessions.js";
import type { ManifestTypes, Session } from "../../../index.js";
import type { BindOptions } from "../bind-options.js";
import { bindParts, type Part } from "../bind-parts.js";
import { onUnbind, type Root } from "../root.js";
import { trackUser } from "../track-user.js";
import { forEachTree } from "../watch-trees.js";
import { followLinks, guardForms, guardLinks } from "./clicks.js";
import { pageBaseOf } from "./destination.js";
import { bindHistory } from "./history.js";

/** Throws for a wrong `routing.base`, before anything is bound. */
export function linksPart<Types extends ManifestTypes>(
  app: Session<Types>,
  { routing = true }: Pick<BindOptions, "routing">,
): Part {
  const routingOptions = typeof routing === "object" ? routing : {};
  const base = pageBaseOf(app, routingOptions.base);
  return {
    name: "links",
    start(root) {
      trackUser(root);
      guardLinks(root, base);
      forEachTree(root, (tree) => guardForms(root, tree, base));
      if (!routing) return;
      followLinks(root, base);
      const startRouting = (): void => {
        if (hasUrls(app) && !root.surface.followLink) bindHistory(root, base, routingOptions);
      };
      startRouting();
      // The app's first URLs may come with a plugin.
      onUnbind(root, onPluginsChanged(appOf(app), startRouting));
    },
  };
}

/**
 * Opens the page's address and the links under `node` in the app, and writes activities to the address bar,
 * until the returned function is called. Links that are untrusted, or that `allow` leaves out, do nothing.
 *
 * @example
 * const unbind = bindLinks(app, document, { routing: { title: ({ title }) => `${title} · Notes` } });
 */
export function bindLinks<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Root,
  options: Pick<BindOptions<Types>, "allow" | "routing"> = {},
): () => void {
  return bindParts("bindLinks", app, node, options, [linksPart(app, options)]);
}
