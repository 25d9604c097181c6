import { quietly } from "../../../ground/callbacks.js";
import { DISMISSIBLE, showing } from "../overlays.js";
import { listen } from "../root.js";
import { closest, isShadowRoot, pathOf, windowOf } from "../tree.js";
import { HOST } from "./host.js";
import type { MenuRoot } from "./root.js";

type Types = readonly (keyof DocumentEventMap)[];

/** What turns a press into a click, or moves the focus. */
export const AFTER_LIFTING: Types = ["touchend", "mousedown", "mouseup", "click", "auxclick"];

const WHOLE_PRESS: Types = [
  ...AFTER_LIFTING,
  "touchstart",
  "touchmove",
  "pointermove",
  "mousemove",
  "pointerup",
];

/** Keeps the rest of the press that is under way from the page. A finger may still scroll. */
export function swallowPress(root: MenuRoot, types: Types): void {
  const view = windowOf(root.node);
  const press = new AbortController();
  const end = (): void => press.abort();
  function swallow(event: Event): void {
    // The release goes unheard if it is over a scrollbar or a frame.
    if (event.type === "pointermove" && !(event as PointerEvent).buttons) return end();
    event.stopPropagation();
    if (event.cancelable && AFTER_LIFTING.some((type) => type === event.type)) event.preventDefault();
    // There may be no click to end it, and a later one may be a screen reader's.
    if (event.type === "touchend" || event.type === "click") end();
    else if (event.type === "pointerup" && (event as PointerEvent).pointerType !== "touch") setTimeout(end);
  }
  for (const type of types) listen(press, view, type, swallow, true);
  for (const type of ["pointerdown", "keydown", "touchcancel"] as const) listen(press, view, type, end, true);
  root.signal.addEventListener("abort", end, { signal: press.signal });
}

/**
 * The browser closes a popover, or a dialog with `closedby`, when a press begins and ends outside it, and no listener
 * can prevent that. A captured pointer ends inside.
 */
function preventLightDismiss(root: MenuRoot, event: PointerEvent): void {
  const [, ...around] = pathOf(event);
  const overlay = showing(root.node, DISMISSIBLE).findLast((each) => !around.includes(each));
  // A press on a dialog itself counts as one on its backdrop.
  const inside = overlay?.lastElementChild ?? overlay;
  // It throws for an event that a script made.
  quietly(() => inside?.setPointerCapture(event.pointerId));
}

interface Leaving {
  readonly host: Node;
  /** The button that the menu hangs from. */
  readonly button?: Node | undefined;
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
  const { host, button, close, onMove } = leaving;
  const scope = { signal };
  const view = windowOf(root.node);
  const trees = new Set(around.map((node) => Node.prototype.getRootNode.call(node)));
  // What happens in a closed shadow root is left to the listener inside it.
  const closedHosts: unknown[] = [...trees].flatMap((tree) =>
    (tree as ShadowRoot).mode === "closed" ? (tree as ShadowRoot).host : [],
  );

  function isOutside(event: Event): boolean {
    const path = pathOf(event);
    return !closedHosts.includes(path[0]) && !path.includes(host);
  }

  function onPress(event: PointerEvent): void {
    if (!isOutside(event)) return;
    // The press that dismisses a menu does nothing else, unless it asks for another menu.
    const opener = closest(pathOf(event), `${HOST}, [aria-haspopup=menu]`);
    const asksForAnother = event.button === 2 || (opener && opener !== button);
    const onlyDismisses = !asksForAnother && (leaving.isOpen?.() ?? true);
    close();
    if (!onlyDismisses) return;
    event.stopPropagation();
    swallowPress(root, WHOLE_PRESS);
    preventLightDismiss(root, event);
  }

  function onFocus(event: Event): void {
    if (isOutside(event) && pathOf(event)[0] !== button) close();
  }

  // A shadow root keeps its scroll events, and those of focus that moves within it, so each tree is listened to.
  // The window stands for the document, since it hears before any library does.
  for (const tree of [view, ...[...trees].filter(isShadowRoot)]) {
    listen(scope, tree, "pointerdown", onPress, true);
    listen(scope, tree, "focusin", onFocus, true);
    listen(scope, tree, "scroll", () => onMove(true), true);
  }
  listen(scope, view, "blur", close);
  for (const target of [view, view.visualViewport])
    if (target) listen(scope, target, "resize", () => onMove(false));
}
