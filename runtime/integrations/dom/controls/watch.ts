import { onKeysChanged } from "../../../access/keys.js";
import { shielded } from "../../../ground/callbacks.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { frameTask } from "../frame.js";
import { listen, nearestRoot, onUnbind, type BoundRoot } from "../root.js";
import { USER_EVENTS, watchTrees } from "../watch-trees.js";
import { onStale } from "../surface.js";
import { ancestry, documentOf, isElement, matches, shadowOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { noteChoice, watchChoices } from "./choices.js";
import { createControl, drawControl, releaseControl, STATE_ATTRIBUTES, type Control } from "./control.js";
import { CONTROLS, identifierOf } from "./identifier.js";

const WRITTEN = [...STATE_ATTRIBUTES, "aria-label", "aria-keyshortcuts", "aria-busy"];
const NAMING = ["data-action", "command", "data-untrusted", "slot"];
const HINTING = [
  "data-action-label",
  "open",
  "aria-selected",
  "aria-checked",
  "aria-current",
  "aria-pressed",
];

interface WatchOptions {
  /** Whose shortcuts the controls show, if they show any. */
  readonly shownPlatform: () => KeyPlatform | undefined;
  /** Told of the root's own tree, and of each shadow root under it. */
  readonly onTree: (tree: Node) => void;
}

/** Keeps every control under the root current. */
export function watchControls(root: BoundRoot, { shownPlatform, onTree }: WatchOptions): void {
  const { surface } = root;
  const document = documentOf(root.node);
  const controls = new Map<Node, Control>();
  const task = frameTask(drawAll);
  const observer = new MutationObserver((records) => {
    absorb(records);
    task.schedule();
  });
  let drawing = false;
  const { enter, expect } = watchTrees(root, {
    observer,
    observed: { characterData: true, attributeFilter: [...WRITTEN, ...NAMING, ...HINTING] },
    onFocus: task.schedule,
    onDefined: () => redraw(true),
    onTree,
  });

  function scan(start: Node): void {
    const walker = Document.prototype.createTreeWalker.call(document, start, NodeFilter.SHOW_ELEMENT);
    for (let node: Node | null = start; node; node = walker.nextNode()) {
      if (!isElement(node)) continue;
      if (!controls.has(node) && matches(node, CONTROLS) && isOurs(node))
        controls.set(node, createControl(node));
      const shadow = shadowOf(node);
      if (shadow) {
        enter(shadow);
        scan(shadow);
      } else expect(node);
    }
  }

  function isOurs(element: Element): boolean {
    const path = ancestry(element);
    return nearestRoot(path, "controls") === root && !isUntrusted(path);
  }

  function absorb(records: readonly MutationRecord[]): void {
    for (const { target, attributeName, addedNodes } of records) {
      // Writing an attribute, even to the value that it has, makes it the app's.
      if (attributeName) controls.get(target)?.held.delete(attributeName);
      if (attributeName && NAMING.includes(attributeName)) scan(target);
      for (const node of addedNodes) if (isElement(node)) scan(node);
    }
  }

  function draw(element: Node, control: Control, platform: KeyPlatform | undefined): void {
    const identifier = isOurs(control.element) ? identifierOf(root, control.element) : undefined;
    noteChoice(control.element);
    if (identifier !== undefined) return drawControl(root, control, identifier, platform);
    releaseControl(control);
    controls.delete(element);
  }

  function drawAll(): void {
    if (drawing) return;
    drawing = true;
    absorb(observer.takeRecords());
    const platform = shownPlatform();
    for (const [element, control] of controls)
      shielded(() => draw(element, control, platform), surface.report);
    // The attributes that were just drawn are dropped from the records, or they would be taken for the app's own.
    absorb(observer.takeRecords().filter((record) => record.type === "childList"));
    drawing = false;
  }

  function redraw(now: boolean): void {
    if (!now) return task.schedule();
    task.cancel();
    scan(root.node);
    drawAll();
  }

  for (const type of USER_EVENTS) listen(root, document, type, task.schedule, true);
  // The app may have set a field since it was last drawn.
  const noteChoices = (): void => controls.forEach(({ element }) => noteChoice(element));
  for (const type of ["pointerdown", "keydown"] as const) listen(root, document, type, noteChoices, true);
  watchChoices(root);
  const stop = onStale(surface, redraw);
  onUnbind(root, onKeysChanged(surface.session, drawAll));
  onUnbind(root, () => {
    stop();
    task.cancel();
    absorb(observer.takeRecords().filter((record) => WRITTEN.includes(record.attributeName ?? "")));
    observer.disconnect();
    for (const control of controls.values()) releaseControl(control);
  });
  enter(root.node);
  redraw(true);
}
