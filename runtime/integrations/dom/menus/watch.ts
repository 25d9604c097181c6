import { shielded } from "../../../ground/callbacks.js";
import { noteFocus } from "../context-chain.js";
import { frameTask } from "../frame.js";
import { listen, onUnbind } from "../root.js";
import { USER_EVENTS, watchTrees } from "../watch-trees.js";
import { onStale } from "../surface.js";
import { documentOf, isElement, matches } from "../tree.js";
import { drawBar } from "./bar.js";
import { drawButton } from "./buttons.js";
import { HOST } from "./host.js";
import { checkName, kindOf, NAMES_MENU, type Drawing, type MenuRoot } from "./root.js";

const OBSERVED = [
  NAMES_MENU,
  "data-action",
  "data-untrusted",
  "role",
  "aria-haspopup",
  "slot",
  "open",
  "hidden",
];

/** Keeps the bars, the buttons and the open menu under a root current. Gives the function that draws them at once. */
export function watchMenus(root: MenuRoot): () => void {
  const { surface } = root;
  const document = documentOf(root.node);
  const named = new Map<
    HTMLElement,
    { readonly kind?: string | undefined; readonly drawing?: Drawing | undefined }
  >();
  const task = frameTask(draw);
  const observer = new MutationObserver((records) => {
    absorb(records);
    task.schedule();
  });
  let drawing = false;
  let changed = false;
  const { scan, onFocus } = watchTrees(root, {
    observer,
    observed: { attributeFilter: OBSERVED },
    onElement: note,
    skipped: HOST,
    onFocus: task.schedule,
    onDefined: redraw,
  });

  function note(element: Element): void {
    if (matches(element, `[${NAMES_MENU}]`) && !named.has(element)) named.set(element, {});
  }

  function absorb(records: readonly MutationRecord[]): void {
    changed ||= records.length > 0;
    for (const { target, attributeName, addedNodes } of records) {
      if (attributeName === NAMES_MENU && isElement(target)) note(target);
      for (const node of addedNodes) if (isElement(node)) scan(node);
    }
  }

  function classify(element: HTMLElement): void {
    const kind = kindOf(root, element);
    if (kind) checkName(root, element.getAttribute(NAMES_MENU) ?? "");
    if (kind !== named.get(element)?.kind) {
      named.get(element)?.drawing?.remove();
      const create = kind === "bar" ? drawBar : kind === "button" ? drawButton : undefined;
      named.set(element, { kind, drawing: create?.(root, element) });
    }
    named.get(element)?.drawing?.repair?.();
    if (!element.isConnected) named.delete(element);
  }

  function draw(): void {
    if (drawing || root.signal.aborted) return;
    drawing = true;
    task.cancel();
    absorb(observer.takeRecords());
    // Every row of a long list may name a menu, so they are classified again only when the page has changed.
    if (changed) for (const element of named.keys()) shielded(() => classify(element), surface.report);
    changed = false;
    for (const menu of [...[...named.values()].map((each) => each.drawing), root.open])
      if (menu?.update) shielded(menu.update, surface.report);
    drawing = false;
  }

  function redraw(): void {
    if (root.signal.aborted) return;
    changed = true;
    scan(root.node);
    draw();
  }

  for (const type of USER_EVENTS) listen(root, document, type, task.schedule, true);
  // The focus may have moved outside the root, where no watched tree hears of it.
  listen(root, document, "focusin", onFocus, true);
  const stop = onStale(surface, (now) => (now ? redraw() : task.schedule()));
  onUnbind(root, () => {
    stop();
    task.cancel();
    observer.disconnect();
    root.open?.close();
    for (const each of named.values()) each.drawing?.remove();
  });
  noteFocus(surface, document);
  redraw();
  return draw;
}
