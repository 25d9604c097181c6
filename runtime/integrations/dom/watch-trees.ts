import { noteFocus } from "./context-chain.js";
import { listen, type BoundRoot } from "./root.js";
import { documentOf, matches } from "./tree.js";

interface ScopeOptions {
  readonly observer: MutationObserver;
  /** What to observe besides added and removed nodes. */
  readonly observed: MutationObserverInit;
  readonly onFocus: () => void;
  /** Told when an element may have got a shadow root, which no observer hears of. */
  readonly onDefined: () => void;
  readonly onScope?: (scope: Node) => void;
}

export interface Scopes {
  /** Starts to watch the root's own tree or a shadow root, once. */
  readonly enter: (scope: Node) => void;
  /** Waits for an element's definition, if it has none yet. */
  readonly expect: (element: Element) => void;
  readonly onFocus: () => void;
}

/** Follows changes and the focus through the trees under a root. */
export function watchScopes(
  root: Pick<BoundRoot, "node" | "surface" | "signal">,
  options: ScopeOptions,
): Scopes {
  const document = documentOf(root.node);
  const scopes = new WeakSet<Node>();
  const awaited = new Set<string>();

  function onFocus(): void {
    noteFocus(root.surface, document);
    options.onFocus();
  }

  return {
    onFocus,
    enter(scope) {
      if (scopes.has(scope)) return;
      scopes.add(scope);
      options.observer.observe(scope, { subtree: true, childList: true, ...options.observed });
      // Focus that moves within a shadow root is not told outside it.
      listen(root, scope, "focusin", onFocus, true);
      options.onScope?.(scope);
    },
    expect(element) {
      if (!matches(element, ":not(:defined)") || awaited.has(element.localName)) return;
      awaited.add(element.localName);
      // It rejects for a name that no element can have.
      document.defaultView?.customElements.whenDefined(element.localName).then(
        () => root.signal.aborted || options.onDefined(),
        () => {},
      );
    },
  };
}
