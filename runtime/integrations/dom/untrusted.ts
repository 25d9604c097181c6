import { listen, type BoundRoot } from "./root.js";
import { ancestry, closest, matches, pathOf } from "./tree.js";

const FORM_BUTTONS = "button:not([type=button]), input:is([type=submit], [type=image], [type=reset])";

/** Takes a node, or a path from one outwards. */
export function isUntrusted(place: Node | readonly Node[]): boolean {
  return !!closest(Array.isArray(place) ? place : ancestry(place as Node), "[data-untrusted]");
}

/** Whether an untrusted element is the label of a trusted control, or belongs to a trusted form. */
function reachesOut(element: Element, property: "control" | "form"): boolean {
  const other = (element as { control?: Node | null; form?: Node | null })[property];
  return !!other && isUntrusted(element) && !isUntrusted(other);
}

/** Keeps untrusted labels, buttons and fields from clicking, submitting or resetting anything outside. */
export function confineUntrusted(root: BoundRoot): void {
  function onClick(event: Event): void {
    const escapes = (node: Node): boolean =>
      matches(node, "label")
        ? reachesOut(node, "control")
        : matches(node, FORM_BUTTONS) && reachesOut(node, "form");
    if (pathOf(event).some(escapes)) event.preventDefault();
  }

  // Enter in a field submits its form, in the name of that form's own button.
  function onKeyPress(event: KeyboardEvent): void {
    const [target] = pathOf(event);
    if (event.key === "Enter" && matches(target, "input, select") && reachesOut(target, "form")) {
      event.preventDefault();
    }
  }

  listen(root, root.node, "click", onClick, true);
  listen(root, root.node, "keypress", onKeyPress, true);
}
