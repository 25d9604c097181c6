import type { Manifest, RawFeature } from "../../schema/manifest.js";
import type { Allowance } from "./allowance.js";
import { Located } from "./located.js";

/** How much a node takes over from the features around it. */
interface Inherited {
  readonly idLength: number;
  readonly ignores: number;
}

const NOTHING: Inherited = { idLength: 0, ignores: 0 };

/** Counts a file's declarations, and what each of them will repeat of its features, before any is resolved. */
export function spendOnDeclarations(root: Located<Manifest>, allowance: Allowance): void {
  function spend(node: Located, outer: Inherited): Inherited {
    const idLength = outer.idLength + node.name.length + 1;
    allowance.spend("declarations", 1, node.label.start);
    allowance.spend("characters", idLength + outer.ignores, node.label.start);
    return { idLength, ignores: outer.ignores + (node.members?.get("ignore")?.list?.length ?? 0) };
  }

  function spendOnFeatures(parent: Located<Pick<RawFeature, "features"> | null>, outer: Inherited): void {
    for (const feature of parent.get("features")?.entries() ?? []) {
      const inherited = spend(feature, outer);
      for (const action of feature.get("actions")?.entries() ?? []) {
        spend(action, inherited);
        // Nearly every character of a shortcut can be a press.
        const keys = action.get("keys");
        if (keys) allowance.spend("tokens", keys.end - keys.start, keys.start);
      }
      spendOnFeatures(feature, inherited);
    }
  }

  for (const section of ["types", "context", "products", "menus", "submenus"] as const) {
    for (const node of root.get(section)?.entries() ?? []) spend(node, NOTHING);
  }
  spendOnFeatures(root, NOTHING);
}
