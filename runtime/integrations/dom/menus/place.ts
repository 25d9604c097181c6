import { ancestry, boxOf, isElement, windowOf } from "../tree.js";

export type Box = Pick<DOMRect, "left" | "right" | "top" | "bottom">;

/** Under a button, beside its item in the parent list, or at the pointer. */
export type Side = "below" | "beside" | "at";

const MARGIN = 6;

/** A list with less room than this covers its anchor rather than scroll. */
const LEAST_HEIGHT = 140;

/** How many of the window's pixels make one of the element's own. The top layer escapes transforms, but not `zoom`. */
function zoomOf(element: Element): number {
  const around = ancestry(element).filter(isElement);
  return around.reduce((zoom, each) => zoom * (Number(getComputedStyle(each).zoom) || 1), 1);
}

/** An element's box in the window's pixels, which are the pointer's. All placing is done in these. */
export function windowBoxOf(element: Element): Box & Pick<DOMRect, "width" | "height"> {
  const { left, right, top, bottom, width, height } = boxOf(element);
  // A browser from before `zoom` was a standard measures in the element's own pixels.
  const by = "currentCSSZoom" in Element.prototype ? 1 : zoomOf(element);
  return {
    left: left * by,
    right: right * by,
    top: top * by,
    bottom: bottom * by,
    width: width * by,
    height: height * by,
  };
}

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
  const zoom = zoomOf(list);
  const length = (pixels: number): string => `${pixels / zoom}px`;
  Object.assign(style, { left: "0", top: "0", maxHeight: length(bottom - top) });
  style.setProperty("--room", length(right - left));
  const { width, height, left: originX, top: originY } = windowBoxOf(list);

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
    if (shown < height) style.maxHeight = length(shown);
    y = goesBelow ? anchor.bottom : anchor.top - shown;
  }
  // Outside the top layer, a transformed ancestor moves the origin.
  style.left = length(clamp(x, left, right - width) - originX);
  style.top = length(clamp(y, top, bottom - windowBoxOf(list).height) - originY);
  list.scrollTop = scrollTop;
}
