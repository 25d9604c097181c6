import { createStyles } from "../create.js";
import { windowOf } from "../tree.js";
import { STYLES } from "./styles.js";

export const HOST = "actions-menu";

export type Host = HTMLElement & { readonly shadowRoot: ShadowRoot };

let applyStyles: ((root: ShadowRoot) => void) | undefined;

/** The element whose shadow root holds a menu, out of reach of the page's styles. */
export function createHost(owner: Element): Host {
  // The owner may be in a frame.
  const { customElements, document, HTMLElement } = windowOf(owner);
  // Some pages hide every element that is not defined.
  if (!customElements.get(HOST)) customElements.define(HOST, class extends HTMLElement {});
  const host = document.createElement(HOST);
  (applyStyles ??= createStyles(STYLES))(host.attachShadow({ mode: "open" }));
  return host as Host;
}
