import { registrations, type Registrations } from "../core/listeners.js";
import { stateOf, type SessionState } from "../core/state.js";
import type { KeyPlatform } from "../types/binding.js";
import type { Provider, Responder } from "../types/options.js";
import type { ManifestTypes } from "../types/registry.js";
import type { AnySession, Session } from "../types/session.js";
import { ancestry, closest, documentOf, focusedElement, isNode, matches } from "./tree.js";

/** What the bound roots and the palette of one session share. */
export interface Surface {
  readonly session: SessionState;
  readonly providers: WeakMap<Node, Registrations<Provider>>;
  /** Where each sender stood when it was activated: a menu may be gone before its action starts. */
  readonly lastSeen: WeakMap<Node, readonly Node[]>;
  /** Told that validation may have changed; `now` asks them not to wait for the next frame. */
  readonly redraws: Registrations<(now: boolean) => void>;
  /** Ways to ask the user for missing input. Each says whether it took the call over. */
  readonly prompts: Registrations<(identifier: string, call: UserCall) => boolean>;
  lastFocused?: WeakRef<Element>;
  keyPlatform?: KeyPlatform | undefined;
  refreshing?: boolean;
  /** Present while a root follows the address bar. */
  followLink?: ((url: string, link: Element, hash: string) => void) | undefined;
}

export interface UserCall {
  readonly sender: Element;
  readonly source: "ui" | "key";
  readonly input?: unknown;
}

const SURFACE: unique symbol = Symbol.for("actions-gen.dom");

/** These act on what the user was working on, not on themselves. */
const FOLLOWS_FOCUS =
  "[role=toolbar], [role=menu], [role=menubar], menu, action-palette, [data-action-follows-focus]";

function onlyLeadsToActions(element: Element): boolean {
  return (
    matches(element, "[aria-haspopup=menu], [aria-haspopup=true]") ||
    matches((element as { commandForElement?: unknown }).commandForElement, FOLLOWS_FOCUS) ||
    matches((element as { popoverTargetElement?: unknown }).popoverTargetElement, FOLLOWS_FOCUS) ||
    !!closest(ancestry(element), FOLLOWS_FOCUS)
  );
}

export function noteFocus(surface: Surface, document: Document): void {
  const element = focusedElement(document);
  if (element && !onlyLeadsToActions(element)) surface.lastFocused = new WeakRef(element);
}

/** The nodes whose providers answer for a sender, nearest first. */
export function chainOf(surface: Surface, sender: Node): readonly Node[] {
  const own = (!sender.isConnected && surface.lastSeen.get(sender)) || ancestry(sender);
  if (!closest(own, FOLLOWS_FOCUS)) return own;
  noteFocus(surface, documentOf(sender));
  const focused = surface.lastFocused?.deref();
  if (!focused?.isConnected) return own;
  // Shared ancestors come last, so that the focused pane beats the shell around both.
  const others = ancestry(focused);
  return [...own.filter((node) => !others.includes(node)), ...others];
}

function responderOf(surface: Surface, sender: object): Responder | undefined {
  const isResponder = typeof (sender as Responder).provide === "function";
  if (isResponder || !isNode(sender)) return undefined;
  return chainOf(surface, sender)
    .flatMap((node) => [...(surface.providers.get(node)?.items ?? [])].reverse())
    .reduceRight<Responder>((nextResponder, provide) => ({ provide, nextResponder }), {});
}

export function surfaceOf(app: AnySession): Surface {
  const session: SessionState & { [SURFACE]?: Surface } = stateOf(app);
  if (session[SURFACE]) return session[SURFACE];
  const surface: Surface = {
    session,
    providers: new WeakMap(),
    lastSeen: new WeakMap(),
    redraws: registrations(),
    prompts: registrations(),
  };
  session.responderFinders.add((sender) => responderOf(surface, sender));
  return (session[SURFACE] = surface);
}

export function redraw(surface: Surface, now: boolean): void {
  for (const listener of surface.redraws.items) listener(now);
}

/** Calls the listener on every sign, short of the page's own events, that validation may have changed. */
export function onStale(surface: Surface, listener: (now: boolean) => void): () => void {
  const { api, host } = surface.session;
  const soon = (): void => listener(false);
  const undos = [surface.redraws.add(listener), api.subscribe(soon), host.watchers.add(soon)];
  return () => undos.forEach((undo) => undo());
}

/** Performs for the user, who is first asked for any missing input if there is a palette to ask with. */
export function performForUser(surface: Surface, identifier: string, call: UserCall): void {
  if (call.input === undefined && surface.prompts.items.some((prompt) => prompt(identifier, call))) return;
  void surface.session.api.invoke(identifier, call);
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
  redraw(surface, false);
  return () => {
    remove();
    redraw(surface, false);
  };
}

/** After a change that the page cannot see: redraws controls and palette at once, and tells subscribers. */
export function refresh(app: AnySession): void {
  const surface = surfaceOf(app);
  // A subscriber may well call this in turn.
  if (surface.refreshing) return;
  surface.refreshing = true;
  try {
    surface.session.gates.changed();
    redraw(surface, true);
  } finally {
    surface.refreshing = false;
  }
}
