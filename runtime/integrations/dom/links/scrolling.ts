// The browser sets the scroll position of a page that it loads. For a view that a handler draws, we have to.

import { decode } from "../../../ground/urls/address.js";
import { isMembers } from "../../../ground/shapes/objects.js";
import type { BoundRoot } from "../root.js";

const ENTRY = "actionsGenEntry";

/** How many frames a view may take to appear once its handler is done. */
const PATIENCE = 30;

type Position = readonly [left: number, top: number];

export interface Scrolling {
  /** Keeps the position that the view has now, whatever drawing the next one does to it. */
  hold(): void;
  /** Notes that the history's current entry is the one in view. */
  enter(): void;
  /** Goes to the anchor, or else the top. */
  start(anchor: string): void;
  /** Goes back to where the current entry was left, or else to the anchor. */
  resume(anchor: string): void;
  /** Returns to where the view was held, which the browser has moved it from. */
  stay(): void;
}

export function trackScrolling({ node, signal }: BoundRoot, window: Window): Scrolling {
  const { history, document } = window;
  const positions = new Map<unknown, Position>();
  let entry = entryKey();
  let held = false;
  let frame = 0;

  /** Marks the current entry, unless its state is the app's own and has no room. */
  function entryKey(): unknown {
    const state: unknown = history.state ?? {};
    if (!isMembers(state) || Object.getPrototypeOf(state) !== Object.prototype) return window.location.href;
    const key = state[ENTRY] ?? Math.random();
    if (key !== state[ENTRY]) history.replaceState({ ...state, [ENTRY]: key }, "");
    return key;
  }

  function note(): void {
    if (!held) positions.set(entry, [window.scrollX, window.scrollY]);
  }

  function reach([left, top]: Position): boolean {
    window.scrollTo({ left, top, behavior: "instant" });
    return Math.abs(window.scrollY - top) < 1;
  }

  function reachAnchor(anchor: string): boolean {
    const name = CSS.escape(decode(anchor.slice(1)) ?? anchor.slice(1));
    const selector = `[id="${name}"], a[name="${name}"]`;
    const target =
      (node instanceof ShadowRoot ? node.querySelector(selector) : null) ??
      Document.prototype.querySelector.call(document, selector);
    if (target) Element.prototype.scrollIntoView.call(target);
    return !!target;
  }

  /** Tries until it works, or something else scrolls the page. */
  function settle(attempt: () => boolean, frames = PATIENCE): void {
    entry = entryKey();
    held = false;
    window.cancelAnimationFrame(frame);
    const done = attempt();
    note();
    if (done || !frames) return;
    const top = window.scrollY;
    frame = window.requestAnimationFrame(() => {
      if (!signal.aborted && window.scrollY === top) settle(attempt, frames - 1);
    });
  }

  function returnTo(position: Position | undefined, anchor: string): void {
    // With no position of ours, the browser may have restored one from before a reload.
    settle(() => (position ? reach(position) : !anchor || window.scrollY > 0 || reachAnchor(anchor)));
  }

  window.addEventListener("scroll", note, { signal, passive: true });
  // A click may come before the frame that would tell of the last scroll.
  window.addEventListener("click", note, { signal, capture: true });
  return {
    hold() {
      window.cancelAnimationFrame(frame);
      held = true;
    },
    enter: () => settle(() => true),
    start: (anchor) => settle(() => (anchor && reachAnchor(anchor)) || (reach([0, 0]) && !anchor)),
    resume: (anchor) => returnTo(positions.get(entryKey()), anchor),
    stay: () => returnTo(positions.get(entry) ?? [0, 0], ""),
  };
}
