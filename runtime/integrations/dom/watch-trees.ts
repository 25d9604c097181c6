import { noteFocus } from "./context-chain.js";
import { listen, onUnbind, type BoundRoot } from "./root.js";
import { documentOf, elementsFrom, isElement, matches, shadowOf } from "./tree.js";

/** After any of these, the app's state has probably changed. */
export const USER_EVENTS = [
  "click",
  "contextmenu",
  "keydown",
  "keyup",
  "input",
  "change",
  "pointerup",
  "selectionchange",
  "visibilitychange",
] as const;

interface TreeOptions {
  readonly observer: MutationObserver;
  /** What to observe besides added and removed nodes. */
  readonly observed: MutationObserverInit;
  readonly onFocus?: () => void;
  /** Told when an element may have got a shadow root, which no observer hears of. */
  readonly onDefined: () => void;
  readonly onTree?: (tree: Node) => void;
}

export interface Trees {
  /** Starts to watch the root's own tree or a shadow root, once. */
  readonly enter: (tree: Node) => void;
  /** Waits for an element's definition, if it has none yet. */
  readonly expect: (element: Element) => void;
  readonly onFocus: () => void;
}

/** Follows changes and the focus through the trees under a root. */
export function watchTrees(
  root: Pick<BoundRoot, "node" | "surface" | "signal">,
  options: TreeOptions,
): Trees {
  const document = documentOf(root.node);
  const trees = new WeakSet<Node>();
  const awaited = new Set<string>();

  function onFocus(): void {
    noteFocus(root.surface, document);
    options.onFocus?.();
  }

  return {
    onFocus,
    enter(tree) {
      if (trees.has(tree)) return;
      trees.add(tree);
      options.observer.observe(tree, { subtree: true, childList: true, ...options.observed });
      // Focus that moves within a shadow root fires no event outside it.
      listen(root, tree, "focusin", onFocus, true);
      options.onTree?.(tree);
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

/** Calls back with the root's own tree, and with each open shadow root that is under it or comes later. */
export function forEachTree(root: BoundRoot, onTree: (tree: Node) => void): void {
  const observer = new MutationObserver((records) => {
    for (const { addedNodes } of records) for (const node of addedNodes) if (isElement(node)) scan(node);
  });
  const scanAll = (): void => scan(root.node);
  const { enter, expect } = watchTrees(root, { observer, observed: {}, onDefined: scanAll, onTree });

  function note(element: Element): void {
    const shadow = shadowOf(element);
    if (shadow) enter(shadow);
    else expect(element);
  }

  function scan(start: Node): void {
    for (const element of elementsFrom(start)) note(element);
  }

  onUnbind(root, root.surface.redraws.add(scanAll));
  onUnbind(root, () => observer.disconnect());
  enter(root.node);
  scanAll();
}
