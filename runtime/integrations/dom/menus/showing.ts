import { isolate } from "../layer.js";
import type { Host } from "./host.js";
import type { MenuRoot } from "./root.js";

declare global {
  interface GlobalEventHandlersEventMap {
    /** Bubbles from the button, the bar or the right-clicked element whose menu has opened. */
    "action-menu-open": Event;
    /** Bubbles from the same element once the menu has closed, or from the root if that element has left the page. */
    "action-menu-close": Event;
  }
}

/** Makes a menu the top layer, and tells the page. Gives the function to call when the menu closes. */
export function beginShowing(root: MenuRoot, host: Host, sender: Element): () => void {
  const life = new AbortController();
  // Told afterwards, so that a listener never meets a menu that is half drawn.
  const tell = (type: keyof GlobalEventHandlersEventMap): void =>
    queueMicrotask(() => {
      const from = sender.isConnected ? sender : root.node;
      EventTarget.prototype.dispatchEvent.call(from, new Event(type, { bubbles: true, composed: true }));
    });
  isolate(host.shadowRoot, life.signal);
  tell("action-menu-open");
  return () => {
    life.abort();
    tell("action-menu-close");
  };
}
