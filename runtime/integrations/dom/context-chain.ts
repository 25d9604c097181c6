// Which elements give a sender its context: its own ancestors, and for a toolbar or a menu those of the user's work.

import type { Provider } from "../../access/types.js";
import type { Registrations } from "../../ground/callbacks.js";
import type { Responder } from "../../index.js";
import { ancestry, closest, documentOf, focusedElement, isNode, matches } from "./tree.js";

/** Where a page's providers are, and where its user has been. */
export interface Places {
  readonly providers: WeakMap<Node, Registrations<Provider>>;
  /** Where each sender stood when it was activated: a menu may be gone before its action starts. */
  readonly lastSeen: WeakMap<Node, readonly Node[]>;
  lastFocused?: WeakRef<Element>;
  /** The menu buttons that have had the focus since, oldest first. Each may stand in another row. */
  focusedButtons?: readonly WeakRef<Element>[];
  pointed?: Pointed | undefined;
}

/** The place from which the user may have opened a menu. */
interface Pointed {
  readonly path: readonly WeakRef<Node>[];
  /** Whether an element is one of the menus that act on it. */
  readonly isMenu: (node: Node) => boolean;
  /** A context menu acts on this place alone, whatever has the focus. */
  readonly isContextMenu: boolean;
}

/** An action from inside one of these takes its context from the element that last had the focus. */
const FOLLOWS_FOCUS =
  "[role=toolbar], [role=menu], [role=menubar], menu, action-palette, [data-action-follows-focus]";

export const MENU_BUTTONS = "[aria-haspopup=menu], [aria-haspopup=true]";

export function onlyLeadsToActions(element: Element): boolean {
  return (
    matches(element, MENU_BUTTONS) ||
    matches((element as { commandForElement?: unknown }).commandForElement, FOLLOWS_FOCUS) ||
    matches((element as { popoverTargetElement?: unknown }).popoverTargetElement, FOLLOWS_FOCUS) ||
    !!closest(ancestry(element), FOLLOWS_FOCUS)
  );
}

const DRAWN_MENU_BUTTON = "[data-action-menu][aria-haspopup=menu]";

/** Joins two paths. Their shared ancestors come last, so that a focused pane provides before the layout around both. */
const over = (near: readonly Node[], far: readonly Node[]): readonly Node[] => [
  ...near.filter((node) => !far.includes(node)),
  ...far,
];

/** A node's ancestors. The open list of a select is often drawn at the end of the page, but belongs to its button's row. */
function pathFrom(node: Node): readonly Node[] {
  const path = ancestry(node);
  const list = closest(path, "[role=listbox][id]");
  if (!list) return path;
  const expanded = Document.prototype.querySelectorAll.call(documentOf(node), "[aria-expanded=true]");
  const button = [...expanded].find((each) => each.getAttribute("aria-controls") === list.id);
  return button ? over(path, ancestry(button)) : path;
}

const placeOf = (node: Node | undefined): readonly Node[] => (node?.isConnected ? pathFrom(node) : []);

/** Whether a path has a provider that the user's work is not under. */
const isInRow = ({ providers }: Places, own: readonly Node[], work: readonly Node[]): boolean =>
  own.some((node) => !work.includes(node) && providers.get(node)?.items.length);

/** A menu button in a row acts on that row. Any other also reaches what the user was working on. */
function chainOfMenuButton(places: Places, own: readonly Node[], work: readonly Node[]): readonly Node[] {
  // The button's own ancestors still come first: the focus may be in a row inside the button's.
  return isInRow(places, own, work) ? own : [...new Set([...own, ...work])];
}

/** What the user is working on. With the focus on a menu button, that is what a key would act on from there. */
function chainOfWork(places: Places): readonly Node[] {
  return (places.focusedButtons ?? []).reduce((work, reference) => {
    const own = placeOf(reference.deref());
    return matches(own[0], DRAWN_MENU_BUTTON) ? chainOfMenuButton(places, own, work) : over(own, work);
  }, placeOf(places.lastFocused?.deref()));
}

export function noteFocus(places: Places, document: Document): void {
  const element = focusedElement(document);
  const path = placeOf(element);
  if (!element || closest(path, FOLLOWS_FOCUS)) return;
  const isWork =
    !onlyLeadsToActions(element) ||
    (matches(element, DRAWN_MENU_BUTTON) && isInRow(places, path, chainOfWork(places)));
  if (isWork) places.lastFocused = new WeakRef(element);
  const earlier = places.focusedButtons?.filter((button) => button.deref() !== element) ?? [];
  places.focusedButtons = isWork ? [] : [...earlier, new WeakRef(element)];
}

/** The nodes whose providers answer for a sender, nearest first. */
export function chainOf(places: Places, sender: Node): readonly Node[] {
  const own = (!sender.isConnected && places.lastSeen.get(sender)) || pathFrom(sender);
  if (!closest(own, FOLLOWS_FOCUS))
    return matches(sender, DRAWN_MENU_BUTTON) ? chainOfMenuButton(places, own, chainOfWork(places)) : own;
  noteFocus(places, documentOf(sender));
  const pointed = places.pointed && own.some(places.pointed.isMenu) ? places.pointed : undefined;
  // What was pointed at may have been drawn again since, within its row.
  const opener = pointed?.path.map((step) => step.deref()).find((node) => node?.isConnected);
  return over(over(own, placeOf(opener)), pointed?.isContextMenu ? [] : chainOfWork(places));
}

export function responderOf(places: Places, sender: object): Responder | undefined {
  const isResponder = typeof (sender as Responder).provide === "function";
  if (isResponder || !isNode(sender)) return undefined;
  return chainOf(places, sender)
    .flatMap((node) => [...(places.providers.get(node)?.items ?? [])].reverse())
    .reduceRight<Responder>((nextResponder, provide) => ({ provide, nextResponder }), {});
}
