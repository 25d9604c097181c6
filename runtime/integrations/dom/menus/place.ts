import { boxOf, windowOf } from "../tree.js";

export type Box = Pick<DOMRect, "left" | "right" | "top" | "bottom">;

/** Under a button, beside its item in the parent list, or at the pointer. */
export type Side = "below" | "beside" | "at";

const MARGIN = 6;

/** A list with less room than this covers its anchor rather than scroll. */
const LEAST_HEIGHT = 140;

/** What the user sees of the page, which is less under a pinch or above a phone's keyboard. */
export function viewportOf(node: Node): Box {
  const view = windowOf(node);
  const {
    offsetLeft = 0,
    offsetTop = 0,
    width = view.innerWidth,
    height = view.innerHeight,
  } = view.visualViewport ?? {};
  return { left: offsetLeft, top: offsetTop, right: offsetLeft + width, bottom: offsetTop + height };
}

export function isRightToLeft(element: Element): boolean {
  return getComputedStyle(element).direction === "rtl";
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** Puts a list next to its anchor, on the side that has room, and wholly in view. */
export function place(list: HTMLElement, anchor: Box, side: Side): void {
  const { style, scrollTop } = list;
  const view = viewportOf(list);
  const [left, right, top, bottom] = [
    view.left + MARGIN,
    view.right - MARGIN,
    view.top + MARGIN,
    view.bottom - MARGIN,
  ];
  const rtl = isRightToLeft(list);
  Object.assign(style, { left: "0", top: "0", maxHeight: `${bottom - top}px` });
  style.setProperty("--room", `${right - left}px`);
  const { width, height, left: originX, top: originY } = boxOf(list);

  const outside = rtl ? [anchor.left - width, anchor.right] : [anchor.right, anchor.left - width];
  let x = side === "below" ? undefined : outside.find((start) => start >= left && start + width <= right);
  let y: number;
  if (side === "beside" && x !== undefined) y = anchor.top - MARGIN;
  else {
    // On a narrow screen a submenu hangs under its item, indented, and leaves that in sight.
    const indent = side === "beside" ? 4 * MARGIN : 0;
    const aligned = rtl
      ? [anchor.right - width - indent, anchor.left]
      : [anchor.left + indent, anchor.right - width];
    x ??= aligned.find((start) => !indent && start >= left && start + width <= right) ?? aligned[0] ?? left;
    const [above, below] = [anchor.top - top, bottom - anchor.bottom];
    const goesBelow = height <= below || below >= above;
    const room = goesBelow ? below : above;
    const shown = side === "at" || room < LEAST_HEIGHT ? height : Math.min(height, room);
    if (shown < height) style.maxHeight = `${shown}px`;
    y = goesBelow ? anchor.bottom : anchor.top - shown;
  }
  // Outside the top layer, a transformed ancestor moves the origin.
  style.left = `${clamp(x, left, right - width) - originX}px`;
  style.top = `${clamp(y, top, bottom - boxOf(list).height) - originY}px`;
  list.scrollTop = scrollTop;
}
