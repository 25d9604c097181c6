import type { AnySession } from "../../../index.js";
import type { Surface } from "../surface.js";
import { palettesIn, succeeds } from "../takeover.js";

/** The elements that `createPalette` made. Any other belongs to the page's markup or to a framework. */
export const created: WeakSet<Element> = new WeakSet();

const hasRootInPage = ({ roots = new Set() }: Surface): boolean =>
  [...roots].some(({ node }) => node.isConnected);

/**
 * Lets a later version of the app replace this palette, until the signal is aborted. An earlier version that
 * has no root to be taken over loses its palette here, if this one is put beside it.
 */
export function replacePalettes(
  element: Element & { app: AnySession | undefined },
  surface: Surface,
  signal: AbortSignal,
): void {
  const palettes = palettesIn(element.ownerDocument);
  for (const other of palettes) {
    const isBeside = other.element.parentNode === element.parentNode;
    if (isBeside && succeeds(surface, other.surface) && !hasRootInPage(other.surface)) other.retire();
  }

  function retire(): void {
    // One in markup stays, so that the new app can be given to it.
    if (created.has(element)) element.remove();
    else element.app = undefined;
  }

  const own = { element, surface, retire };
  palettes.add(own);
  signal.addEventListener("abort", () => palettes.delete(own));
}
