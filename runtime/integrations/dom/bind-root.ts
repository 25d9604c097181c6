import type { ManifestTypes, Session } from "../../index.js";
import type { BindOptions } from "./bind-options.js";
import { bindParts } from "./bind-parts.js";
import { controlsPart } from "./controls/bind.js";
import { keysPart } from "./keys/bind.js";
import { linksPart } from "./links/bind.js";
import type { Root } from "./root.js";

/**
 * Connects the keys, links and controls under `node` to the app, until the returned function is called. It is
 * `bindKeys`, `bindLinks` and `bindControls` together. If an earlier version of the app is bound there, as after a
 * hot reload, this one takes over.
 *
 * @example
 * const unbind = bindRoot(app, document);
 */
export function bindRoot<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Root,
  options: BindOptions<Types> = {},
): () => void {
  const { shortcuts = true } = options;
  const keys = shortcuts ? [keysPart(options)] : [];
  return bindParts("bindRoot", app, node, options, [...keys, linksPart(app, options), controlsPart(options)]);
}
