// What lies over the page: dialogs, popovers and menus.

import { ancestry, boxOf, closest, documentOf, elementsIn, isElement, matches, pathOf } from "./tree.js";

/** Whatever may close on a press outside it, or keep the focus to itself. */
export const OVERLAYS = "dialog, [popover], [aria-modal=true], [role=dialog], [role=alertdialog]";

const MODAL = "dialog:modal, [aria-modal=true], [role=alertdialog]:not([aria-modal=false])";

/** Some libraries trap the focus in a dialog without saying that it is modal. */
const TRAPPING = "[role=dialog]:not(dialog, [aria-modal=false])";

/** What the browser closes by itself on Escape. */
export const DISMISSIBLE =
  "dialog:modal:not([closedby=none]), :popover-open:not([popover=manual]), dialog[open]:is([closedby=any], [closedby=closerequest])";

/** A browser throws on a pseudo-class that it lacks, and then has nothing that would match it. */
export function is(node: Node, selector: string): boolean {
  return selector.split(/, (?![^(]*\))/).some((part) => {
    try {
      return matches(node, part);
    } catch {
      return false;
    }
  });
}

/** Whether an element is parked outside the window, as a closed drawer is, and not just scrolled past. */
function isParked(element: Element): boolean {
  const box = boxOf(element);
  // A wrapper with no area may still hold something that is on screen.
  if (!box.width || !box.height) return false;
  const width = Reflect.get(Document.prototype, "documentElement", documentOf(element)).clientWidth;
  const isBeside = box.right < 1 || box.left > width - 1;
  if (!isBeside && box.bottom >= 1 && box.top <= innerHeight - 1) return false;
  const around = ancestry(element).filter(isElement);
  const isSliding = around.some((each) =>
    Element.prototype.getAnimations
      .call(each)
      .some(({ playState, effect }) => playState === "running" && effect?.getTiming().iterations === 1),
  );
  const isFixed = around.some((each) => getComputedStyle(each).position === "fixed");
  return !isSliding && (isBeside || isFixed || box.bottom + scrollY < 1);
}

function isShowing(element: Element): boolean {
  const { checkVisibility } = Element.prototype as Partial<Element>;
  const visible = checkVisibility?.call(element, { visibilityProperty: true }) ?? true;
  return (
    visible &&
    !closest(ancestry(element), "[hidden], [inert], [aria-hidden=true], [data-untrusted]") &&
    !isParked(element)
  );
}

/** The overlays of a kind that are on screen, anywhere in the node's page. */
export function showing(node: Node, selector: string): Element[] {
  return [...elementsIn(documentOf(node))].filter(
    (element) =>
      matches(element, "dialog, menu, [popover], [role], [aria-modal], [data-action-follows-focus]") &&
      is(element, selector) &&
      (is(element, "dialog:modal, :popover-open") || isShowing(element)),
  );
}

/** The dialogs on screen that may want the focus for themselves. */
export const modalsIn = (node: Node): Element[] => showing(node, `${MODAL}, ${TRAPPING}`);

/** Radix and React Aria do not say that a dialog is modal, but they shut off the page around it. */
function isShutOff(node: Node): boolean {
  const page = documentOf(node);
  const body = Document.prototype.querySelector.call(page, "body");
  return (
    !!body &&
    (getComputedStyle(body).pointerEvents === "none" ||
      !!Document.prototype.querySelector.call(page, "body > [inert]"))
  );
}

/** Whether a modal stands between the user's press and `node`. The focus may have fallen out of it. */
export function isBehindModal(node: Node, event: Event): boolean {
  const focused = pathOf(event)
    .filter(isElement)
    .find((step) => is(step, "dialog:modal") || (is(step, `${MODAL}, ${TRAPPING}`) && !isParked(step)));
  const around = ancestry(node);
  const modals = focused ? [focused] : isShutOff(node) ? modalsIn(node) : showing(node, MODAL);
  return modals.some((modal) => !around.includes(modal));
}

function isEscape({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  return key === "Escape" && !(ctrlKey || metaKey || altKey || shiftKey);
}

/** Whether the press is an Escape with which the browser closes something. */
export function dismisses(event: KeyboardEvent): boolean {
  const [target] = pathOf(event);
  return isEscape(event) && !!target && showing(target, DISMISSIBLE).length > 0;
}

/**
 * Whether it is an Escape under a scripted dialog. A shortcut still runs, but leaves the event for the dialog
 * to handle.
 */
export function mayDismiss(event: KeyboardEvent): boolean {
  const [target] = pathOf(event);
  return isEscape(event) && !!target && isBehindModal(documentOf(target), event);
}

/** Whether it is an Escape that may close any kind of overlay, a menu and the list of a select included. */
export function mayClose(event: KeyboardEvent): boolean {
  const isInList = isEscape(event) && !!closest(pathOf(event), "[role=menu], [role=listbox]");
  return isInList || dismisses(event) || mayDismiss(event);
}
