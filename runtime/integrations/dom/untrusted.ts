import { listen, type BoundRoot } from "./root.js";
import { ancestry, closest, matches, pathOf } from "./tree.js";

/** Takes a node, or a path from one outwards. */
export function isUntrusted(place: Node | readonly Node[]): boolean {
  return !!closest(Array.isArray(place) ? place : ancestry(place as Node), "[data-untrusted]");
}

/** Whether an untrusted element names a trusted one, which the browser would then work for it. */
function reachesOut(element: Element, property: "control" | "form"): boolean {
  const other = (element as { control?: Node | null; form?: Node | null })[property];
  return !!other && isUntrusted(element) && !isUntrusted(other);
}

/** Stops the ways in which plain HTML lets one element work another, wherever that stands. */
export function confineUntrusted(root: BoundRoot): void {
  function onClick(event: Event): void {
    const escapes = (node: Node): boolean =>
      matches(node, "label")
        ? reachesOut(node, "control")
        : matches(node, ":is(button, input)[type=reset]") && reachesOut(node, "form");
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
