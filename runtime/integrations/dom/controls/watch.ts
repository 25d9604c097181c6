import { shielded } from "../../../ground/callbacks.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { frameTask } from "../frame.js";
import { listen, nearestRoot, onUnbind, type BoundRoot } from "../root.js";
import { USER_EVENTS, watchTrees } from "../watch-trees.js";
import { onStale } from "../surface.js";
import { ancestry, documentOf, isElement, matches } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { noteChoice, watchChoices } from "./choices.js";
import { createControl, drawControl, releaseControl, STATE_ATTRIBUTES, type Control } from "./control.js";
import { CONTROLS, identifierOf } from "./identifier.js";
import { findTwins } from "./twins.js";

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
  const { scan } = watchTrees(root, {
    observer,
    observed: { characterData: true, attributeFilter: [...WRITTEN, ...NAMING, ...HINTING] },
    onElement: note,
    onFocus: task.schedule,
    onDefined: () => redraw(true),
    onTree,
  });

  function note(element: Element): void {
    if (!controls.has(element) && matches(element, CONTROLS) && isOurs(element))
      controls.set(element, createControl(element));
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

  /** The identifier of each control. Those that have lost theirs are released. */
  function nameAll(): Map<Element, string> {
    const named = new Map<Element, string>();
    for (const control of controls.values()) {
      const { element } = control;
      const identifier = shielded(
        () => (isOurs(element) ? identifierOf(root, element) : undefined),
        surface.report,
      );
      noteChoice(element);
      if (identifier !== undefined) named.set(element, identifier);
      else if (controls.delete(element)) shielded(() => releaseControl(control), surface.report);
    }
    return named;
  }

  function drawAll(): void {
    if (drawing) return;
    drawing = true;
    absorb(observer.takeRecords());
    const platform = shownPlatform();
    const named = nameAll();
    const twins = findTwins(surface, named);
    for (const [element, identifier] of named) {
      const control = controls.get(element);
      if (control)
        shielded(() => drawControl(root, control, identifier, platform, twins.has(element)), surface.report);
    }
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
  onUnbind(root, () => {
    stop();
    task.cancel();
    absorb(observer.takeRecords().filter((record) => WRITTEN.includes(record.attributeName ?? "")));
    observer.disconnect();
    for (const control of controls.values()) releaseControl(control);
  });
  redraw(true);
}
