import { shielded } from "../../ground/callbacks.js";
import { create } from "./create.js";

/** An icon goes among the children of a widget's host, where the page's icon fonts and sprites reach it. */
export function addIcon(
  host: Element,
  slot: string,
  make: () => Node | string | null | undefined,
  report: (cause: unknown) => void,
): HTMLElement | undefined {
  const content = shielded(make, report);
  return content ? host.appendChild(create("span", { slot }, content)) : undefined;
}

/** The place in the shadow root where that icon shows. */
export const createIconSlot = (name: string): HTMLElement =>
  create("span", { part: "icon", "aria-hidden": "true" }, create("slot", { name }));
