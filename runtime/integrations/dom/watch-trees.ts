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
  readonly observed?: MutationObserverInit;
  /** Told of each element that a scan meets. */
  readonly onElement?: (element: Element) => void;
  /** The name of the elements whose shadow roots are not watched. */
  readonly skipped?: string;
  readonly onFocus?: () => void;
  /** Told when an element may have got a shadow root, which no observer hears of. */
  readonly onDefined: () => void;
  /** Told once of the root's own tree, and of each shadow root under it. */
  readonly onTree?: (tree: Node) => void;
}

export interface Trees {
  /** Looks at a node and all under it, and watches the shadow roots that it finds. */
  readonly scan: (start: Node) => void;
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

  function enter(tree: Node): void {
    if (trees.has(tree)) return;
    trees.add(tree);
    options.observer.observe(tree, { subtree: true, childList: true, ...options.observed });
    // Focus that moves within a shadow root fires no event outside it.
    listen(root, tree, "focusin", onFocus, true);
    options.onTree?.(tree);
  }

  function awaitDefinition(element: Element): void {
    if (!matches(element, ":not(:defined)") || awaited.has(element.localName)) return;
    awaited.add(element.localName);
    // It rejects for a name that no element can have.
    document.defaultView?.customElements.whenDefined(element.localName).then(
      () => root.signal.aborted || options.onDefined(),
      () => {},
    );
  }

  function scan(start: Node): void {
    for (const element of elementsFrom(start)) {
      options.onElement?.(element);
      const shadow = shadowOf(element);
      if (!shadow) awaitDefinition(element);
      else if (element.localName !== options.skipped) enter(shadow);
    }
  }

  enter(root.node);
  return { scan, onFocus };
}

/** Calls back with the root's own tree, and with each open shadow root that is under it or comes later. */
export function forEachTree(root: BoundRoot, onTree: (tree: Node) => void): void {
  const observer = new MutationObserver((records) => {
    for (const { addedNodes } of records) for (const node of addedNodes) if (isElement(node)) scan(node);
  });
  const scanAll = (): void => scan(root.node);
  const { scan } = watchTrees(root, { observer, onDefined: scanAll, onTree });
  onUnbind(root, root.surface.redraws.add(scanAll));
  onUnbind(root, () => observer.disconnect());
  scanAll();
}
