import { actionNamed } from "../../../access/manifest.js";
import type { BoundRoot } from "../root.js";

export const CONTROLS = '[data-action], button[command^="--"]';

/** The identifier that an element names. A command that names no action is the page's own. */
export function identifierOf(root: BoundRoot, element: Element): string | undefined {
  const named = element.getAttribute("data-action");
  if (named !== null) return named;
  const command = element.getAttribute("command");
  if (!command?.startsWith("--")) return undefined;
  return actionNamed(root.surface.session, command.slice(2)) ? command.slice(2) : undefined;
}

/** In a browser that lacks invoker commands, the element that a button's command is for. */
export function targetWithoutInvokers(element: Element): Element | null {
  const id =
    element.matches("button") &&
    !Reflect.has(element, "commandForElement") &&
    element.getAttribute("commandfor");
  return id ? (element.getRootNode() as Document | ShadowRoot).getElementById(id) : null;
}
