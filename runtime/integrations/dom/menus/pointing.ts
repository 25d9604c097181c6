import { PRESSES } from "../layer.js";
import { listen } from "../root.js";
import type { Spot } from "./cascade.js";
import { activate, type Menu } from "./menu.js";
import { windowBoxOf } from "./place.js";
import type { Row } from "./row.js";

/** How long the pointer rests on an item before its submenu opens. */
const OPEN_MS = 120;

/** How long a pointer that was heading for a submenu may rest on another item without closing it. */
const GRACE_MS = 300;

type Point = Pick<MouseEvent, "x" | "y">;

/** Whether a move, carried on, would reach the near edge of a list. */
function headsFor(list: Element, from: Point, to: Point): boolean {
  const { left, right, top, bottom } = windowBoxOf(list);
  const steps = ((from.x < left ? left : right) - from.x) / (to.x - from.x);
  const y = from.y + steps * (to.y - from.y);
  return (from.x < left || from.x > right) && steps > 0 && y > top - 24 && y < bottom + 24;
}

/** Works a menu with a mouse, a pen or a finger. */
export function bindPointing(menu: Menu, shadow: ShadowRoot, signal: AbortSignal): void {
  const { cascade, isBar } = menu;
  const scope = { signal };
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: Point | undefined;
  /** The bar's item whose menu was opened by hovering, so that a click on it is not meant to close that. */
  let hovered: Row | undefined;

  const isOpen = ({ level, row }: Spot): boolean =>
    cascade.panels.length > level + 1 && cascade.panels[level]?.current === row;

  function later(delay: number, work: () => void): void {
    clearTimeout(timer);
    timer = setTimeout(work, delay);
  }

  function hover({ level, row }: Spot): void {
    cascade.point(level, row);
    later(OPEN_MS, () => cascade.panels[level]?.current === row && cascade.expand(level));
  }

  function onMove(event: PointerEvent): void {
    const from = last;
    const spot = cascade.locate(event);
    last = { x: event.x, y: event.y };
    // Rows that scroll under a resting pointer must not take the focus from the keyboard.
    if (event.pointerType === "touch" || !spot?.row || (from?.x === last.x && from.y === last.y)) return;
    const submenu = cascade.panels[spot.level + 1]?.element;
    if (isBar && !spot.level) {
      if (!submenu || isOpen(spot) || spot.row.item.type !== "submenu") return;
      hovered = spot.row;
      cascade.point(0, spot.row);
      cascade.expand(0);
    } else if (submenu && from && !isOpen(spot) && headsFor(submenu, from, last))
      later(GRACE_MS, () => hover(spot));
    else hover(spot);
  }

  function onClick(event: MouseEvent): void {
    const spot = cascade.locate(event);
    const wasHovered = spot?.row === hovered;
    clearTimeout(timer);
    hovered = undefined;
    if (!spot?.row) return;
    const isTap = (event as Partial<PointerEvent>).pointerType === "touch";
    if (isOpen(spot) && isBar && !spot.level && !wasHovered) return menu.close();
    if (isOpen(spot) && isTap) return cascade.collapse(spot.level);
    menu.begin?.();
    cascade.point(spot.level, spot.row);
    activate(menu, spot.level);
  }

  const { host } = shadow;
  listen(scope, shadow, "pointermove", onMove);
  listen(scope, shadow, "click", onClick);
  listen(scope, host, "pointerleave", () => clearTimeout(timer));
  listen(scope, shadow, "keydown", () => clearTimeout(timer), true);
  // Browsers draw a focus ring whenever a script moves the focus, which is not wanted under a pointer.
  for (const type of ["pointerdown", "pointermove", "keydown", "keyup"] as const)
    listen(scope, shadow, type, () => host.classList.toggle("pointed", type.startsWith("pointer")), true);
  signal.addEventListener("abort", () => clearTimeout(timer));
  // A press must not move the focus or the selection, nor open the browser's own menu.
  for (const type of ["mousedown", "contextmenu", "click"] as const)
    listen(scope, shadow, type, (event) => event.preventDefault());
  // Nor may a closed bar's ancestors act on it. They hear it begin, since other overlays close on that.
  for (const type of PRESSES.filter((each) => !isBar || each !== "pointerdown"))
    listen(scope, host, type, (event) => event.stopPropagation());
}
