import type { AnySession } from "../../../index.js";
import { listen } from "../root.js";
import type { Surface } from "../surface.js";
import { palettesIn, succeeds, type LivePalette } from "../takeover.js";
import { placeOfKey, windowOf } from "../tree.js";

/** The elements that `createPalette` made. Any other belongs to the page's markup or to a framework. */
export const created: WeakSet<Element> = new WeakSet();

const hasRootInPage = ({ roots = new Set() }: Surface): boolean =>
  [...roots].some(({ node }) => node.isConnected);

/** Offers a key to each palette, and first to the one whose parent, or whose app's root, is nearest to the user. */
function offerKey(palettes: Iterable<LivePalette>, event: KeyboardEvent): void {
  const place = placeOfKey(event);
  function distanceOf({ element, surface: { roots = new Set() } }: LivePalette): number {
    const homes = [element.parentNode, ...[...roots].map(({ node }) => node)];
    const index = place.findIndex((node) => homes.includes(node));
    return index < 0 ? place.length : index;
  }
  for (const { onKeyDown } of [...palettes].sort((a, b) => distanceOf(a) - distanceOf(b))) onKeyDown(event);
}

/**
 * Makes a palette one of its page's, until the signal is aborted. It shares the keys with them, and a later version
 * of the app may replace it. An earlier version that has no root to be taken over loses its palette here, if this
 * one is put beside it.
 */
export function joinPalettes(
  element: Element & { app: AnySession | undefined },
  surface: Surface,
  onKeyDown: LivePalette["onKeyDown"],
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

  const own = { element, surface, onKeyDown, retire };
  palettes.add(own);
  // The window hears last, so an active action of the app keeps a key that both have. One palette listens for all.
  listen({ signal }, windowOf(element), "keydown", (event) => {
    if ([...palettes][0] === own) offerKey(palettes, event);
  });
  signal.addEventListener("abort", () => palettes.delete(own));
}
