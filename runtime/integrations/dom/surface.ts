import { onRefresh } from "../../access/events.js";
import { languageOf } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import { findResponders, providersChanged } from "../../access/senders.js";
import { reporterOf, sessionOf } from "../../access/sessions.js";
import type { Provider } from "../../access/types.js";
import { registrations, type Registrations } from "../../ground/callbacks.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Tables } from "../../ground/manifest/registry.js";
import type { Language } from "../../ground/messages/language.js";
import {
  watch,
  type AnySession,
  type ManifestTypes,
  type Outcome,
  type Responder,
  type Session,
} from "../../index.js";
import { ancestry, closest, documentOf, focusedElement, isNode, matches } from "./tree.js";

/** What the bound roots and the palette of one session share. */
export interface Surface {
  readonly session: Session;
  readonly manifest: Tables;
  readonly language: Language;
  readonly report: (cause: unknown) => void;
  readonly providers: WeakMap<Node, Registrations<Provider>>;
  /** Where each sender stood when it was activated: a menu may be gone before its action starts. */
  readonly lastSeen: WeakMap<Node, readonly Node[]>;
  /** Told to draw without waiting for the next frame. */
  readonly redraws: Registrations<() => void>;
  /** Ways to ask the user for missing input. Each says whether it took the call over. */
  readonly prompts: Registrations<(identifier: string, call: UserCall) => boolean>;
  roots?: Set<{ readonly node: Node; readonly pausesUnderModal: boolean }>;
  lastFocused?: WeakRef<Element>;
  /** The menu buttons that have had the focus since, oldest first. Each may stand in another row. */
  focusedButtons?: readonly WeakRef<Element>[];
  pointed?: Pointed | undefined;
  /** The menus that were already on screen when the user last asked for one, such as a sidebar. */
  standingMenus?: WeakSet<Node> | undefined;
  keyPlatform?: KeyPlatform | undefined;
  /** Present while a root follows the address bar. */
  followLink?: ((url: string, link: Element, hash: string) => void) | undefined;
}

/** The place from which the user may have opened a menu. */
interface Pointed {
  readonly path: readonly WeakRef<Node>[];
  /** Whether an element is one of the menus that act on it. */
  readonly isMenu: (node: Node) => boolean;
  /** A context menu acts on this place alone, whatever has the focus. */
  readonly isContextMenu: boolean;
}

export interface UserCall {
  readonly sender: Element;
  readonly source: "ui" | "key";
  readonly input?: unknown;
  readonly onComplete?: (outcome: Outcome) => void;
}

/** Registered, so that two copies of the package in one page share a session's surface. */
const SURFACES: unique symbol = Symbol.for("actions-gen.dom");

/** These act on what the user was working on, not on themselves. */
const FOLLOWS_FOCUS =
  "[role=toolbar], [role=menu], [role=menubar], menu, action-palette, [data-action-follows-focus]";

export function onlyLeadsToActions(element: Element): boolean {
  return (
    matches(element, "[aria-haspopup=menu], [aria-haspopup=true]") ||
    matches((element as { commandForElement?: unknown }).commandForElement, FOLLOWS_FOCUS) ||
    matches((element as { popoverTargetElement?: unknown }).popoverTargetElement, FOLLOWS_FOCUS) ||
    !!closest(ancestry(element), FOLLOWS_FOCUS)
  );
}

const DRAWN_MENU_BUTTON = "[data-action-menu][aria-haspopup=menu]";

const placeOf = (node: Node | undefined): readonly Node[] => (node?.isConnected ? ancestry(node) : []);

/** Shared ancestors come last, so that the focused pane beats the shell around both. */
const over = (near: readonly Node[], far: readonly Node[]): readonly Node[] => [
  ...near.filter((node) => !far.includes(node)),
  ...far,
];

/** Whether a path has a provider that the user's work is not under. */
const isInRow = ({ providers }: Surface, own: readonly Node[], work: readonly Node[]): boolean =>
  own.some((node) => !work.includes(node) && providers.get(node)?.items.length);

/** A menu button in a row acts on that row. Any other also reaches what the user was working on. */
function chainOfMenuButton(surface: Surface, own: readonly Node[], work: readonly Node[]): readonly Node[] {
  // The button's own ancestors still come first: the focus may be in a row inside the button's.
  return isInRow(surface, own, work) ? own : [...new Set([...own, ...work])];
}

/** What the user is working on. With the focus on a menu button, that is what a key would act on from there. */
function chainOfWork(surface: Surface): readonly Node[] {
  return (surface.focusedButtons ?? []).reduce((work, reference) => {
    const own = placeOf(reference.deref());
    return matches(own[0], DRAWN_MENU_BUTTON) ? chainOfMenuButton(surface, own, work) : over(own, work);
  }, placeOf(surface.lastFocused?.deref()));
}

export function noteFocus(surface: Surface, document: Document): void {
  const element = focusedElement(document);
  const path = placeOf(element);
  if (!element || closest(path, FOLLOWS_FOCUS)) return;
  const isWork =
    !onlyLeadsToActions(element) ||
    (matches(element, DRAWN_MENU_BUTTON) && isInRow(surface, path, chainOfWork(surface)));
  if (isWork) surface.lastFocused = new WeakRef(element);
  const earlier = surface.focusedButtons?.filter((button) => button.deref() !== element) ?? [];
  surface.focusedButtons = isWork ? [] : [...earlier, new WeakRef(element)];
}

/** The nodes whose providers answer for a sender, nearest first. */
export function chainOf(surface: Surface, sender: Node): readonly Node[] {
  const own = (!sender.isConnected && surface.lastSeen.get(sender)) || ancestry(sender);
  if (!closest(own, FOLLOWS_FOCUS))
    return matches(sender, DRAWN_MENU_BUTTON) ? chainOfMenuButton(surface, own, chainOfWork(surface)) : own;
  noteFocus(surface, documentOf(sender));
  const pointed = surface.pointed && own.some(surface.pointed.isMenu) ? surface.pointed : undefined;
  // What was pointed at may have been drawn again since, within its row.
  const opener = pointed?.path.map((step) => step.deref()).find((node) => node?.isConnected);
  return over(over(own, placeOf(opener)), pointed?.isContextMenu ? [] : chainOfWork(surface));
}

function responderOf(surface: Surface, sender: object): Responder | undefined {
  const isResponder = typeof (sender as Responder).provide === "function";
  if (isResponder || !isNode(sender)) return undefined;
  return chainOf(surface, sender)
    .flatMap((node) => [...(surface.providers.get(node)?.items ?? [])].reverse())
    .reduceRight<Responder>((nextResponder, provide) => ({ provide, nextResponder }), {});
}

export function surfaceOf(app: AnySession): Surface {
  const session = sessionOf(app);
  const surfaces = ((globalThis as { [SURFACES]?: WeakMap<Session, Surface> })[SURFACES] ??= new WeakMap());
  const known = surfaces.get(session);
  if (known) return known;
  const surface: Surface = {
    session,
    manifest: manifestOf(session),
    language: languageOf(session),
    report: reporterOf(session),
    providers: new WeakMap(),
    lastSeen: new WeakMap(),
    redraws: registrations(),
    prompts: registrations(),
  };
  findResponders(session, (sender) => responderOf(surface, sender));
  onRefresh(session, () => redraw(surface));
  surfaces.set(session, surface);
  return surface;
}

export function redraw(surface: Surface): void {
  for (const listener of surface.redraws.items) listener();
}

/** Calls the listener on every sign, short of the page's own events, that validation may have changed. */
export function onStale(surface: Surface, listener: (now: boolean) => void): () => void {
  const undos = [surface.redraws.add(() => listener(true)), watch(surface.session, () => listener(false))];
  return () => undos.forEach((undo) => undo());
}

/** Performs for the user, who is first asked for any missing input if there is a palette to ask with. */
export function performForUser(surface: Surface, identifier: string, call: UserCall): void {
  if (call.input === undefined && surface.prompts.items.some((prompt) => prompt(identifier, call))) return;
  void surface.session.invoke(identifier, call);
}

/** Provides context to every action sent from `node` or from inside it. */
export function provideAt<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Node,
  provider: Provider<Types["provided"]>,
): () => void {
  if (!isNode(node)) throw new TypeError(`provideAt needs an element, and was given ${String(node)}`);
  const surface = surfaceOf(app);
  const providers = surface.providers.get(node) ?? registrations();
  surface.providers.set(node, providers);
  const remove = providers.add(provider);
  providersChanged(app);
  return () => {
    remove();
    providersChanged(app);
  };
}
