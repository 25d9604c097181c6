import { listen } from "../root.js";
import { closest, documentOf, pathOf, windowOf } from "../tree.js";
import { HOST } from "./host.js";
import type { MenuRoot } from "./root.js";

/** Keeps the tap that is under way from becoming a click, or moving the focus, when the finger lifts. */
export function swallowTap(root: MenuRoot): void {
  const document = documentOf(root.node);
  const tap = new AbortController();
  const end = (): void => tap.abort();
  function swallow(event: Event): void {
    if (event.cancelable) event.preventDefault();
    if (event.type === "click") event.stopPropagation();
    // A tap that was held back sends no click, and a later one may be a screen reader's.
    if (event.type !== "mousedown") end();
  }
  for (const type of ["touchend", "mousedown", "click"] as const) listen(tap, document, type, swallow, true);
  for (const type of ["pointerdown", "keydown", "touchcancel"] as const)
    listen(tap, document, type, end, true);
  root.signal.addEventListener("abort", end, { signal: tap.signal });
}

interface Leaving {
  /** The elements that a press or the focus may go to without closing the menu. */
  readonly inside: readonly Node[];
  readonly close: () => void;
  /** Whether anything covers the page. A bar may have the focus with none of its menus open. */
  readonly isOpen?: () => boolean;
  /** Told when the page scrolls or the window changes its size. */
  readonly onMove: (scrolled: boolean) => void;
}

/** Closes an open menu when the user turns to something else, until the signal is aborted. */
export function closeOnLeaving(
  root: MenuRoot,
  around: readonly Node[],
  leaving: Leaving,
  signal: AbortSignal,
): void {
  const { inside, close, onMove } = leaving;
  const scope = { signal };
  const view = windowOf(root.node);
  const trees = new Set(around.map((node) => Node.prototype.getRootNode.call(node)));
  // What happens in a closed shadow root is left to the listener inside it.
  const closedHosts: unknown[] = [...trees].flatMap((tree) =>
    (tree as ShadowRoot).mode === "closed" ? (tree as ShadowRoot).host : [],
  );

  function isOutside(event: Event): boolean {
    const path = pathOf(event);
    return !closedHosts.includes(path[0]) && !path.some((node) => inside.includes(node));
  }

  function onPress(event: PointerEvent): void {
    if (!isOutside(event)) return;
    // A finger has no Escape, and must be able to dismiss a menu without working what lies around it.
    const opensMenu = closest(pathOf(event), `${HOST}, [aria-haspopup=menu]`);
    if (event.pointerType === "touch" && !opensMenu && (leaving.isOpen?.() ?? true)) swallowTap(root);
    close();
  }

  // A shadow root keeps its scroll events, and those of focus that moves within it, so each tree is listened to.
  for (const tree of trees) {
    listen(scope, tree, "pointerdown", onPress, true);
    listen(scope, tree, "focusin", (event) => isOutside(event) && close(), true);
    listen(scope, tree, "scroll", () => onMove(true), true);
  }
  listen(scope, view, "blur", close);
  for (const target of [view, view.visualViewport])
    if (target) listen(scope, target, "resize", () => onMove(false));
}
