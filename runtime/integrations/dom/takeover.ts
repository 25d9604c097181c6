// A module that is reloaded makes a new app, and binds it where the old one is still bound.

import { appOf } from "../../access/sessions.js";
import { boundAt, MARKS, type PartName, type Root } from "./root.js";
import type { Surface } from "./surface.js";
import { documentOf } from "./tree.js";

/** A palette that is in the page and has an app. */
export interface LivePalette {
  readonly element: Element;
  readonly surface: Surface;
  readonly onKeyDown: (event: KeyboardEvent) => void;
  /** Takes it out of use, since another app has replaced its own. */
  readonly retire: () => void;
}

const PALETTES: unique symbol = Symbol.for("actions-gen.palettes");

export function palettesIn(document: Document & { [PALETTES]?: Set<LivePalette> }): Set<LivePalette> {
  return (document[PALETTES] ??= new Set());
}

const isSameApp = (a: Surface, b: Surface): boolean => appOf(a.session) === appOf(b.session);

/** Whether one app is taken for a later version of another, which it is if they share an action's id. */
export function succeeds(later: Surface, earlier: Surface): boolean {
  const ids = Object.keys(earlier.manifest.actions);
  return !isSameApp(later, earlier) && ids.some((id) => Object.hasOwn(later.manifest.actions, id));
}

/** Unbinds every part that an earlier version of the app has on the node, and retires that version's palettes. */
export function takeOver(surface: Surface, node: Root): void {
  for (const part of Object.keys(MARKS) as PartName[]) {
    const earlier = boundAt(node, part);
    if (!earlier || !succeeds(surface, earlier.surface)) continue;
    earlier.unbind();
    for (const palette of palettesIn(documentOf(node)))
      if (isSameApp(palette.surface, earlier.surface)) palette.retire();
  }
}
