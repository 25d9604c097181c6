import { askInstead } from "../../access/asking.js";
import { onRefresh } from "../../access/events.js";
import { onKeysChanged } from "../../access/keys.js";
import { languageOf } from "../../access/language.js";
import { warn } from "../../access/logs.js";
import { manifestOf } from "../../access/manifest.js";
import { findResponders, providersChanged } from "../../access/senders.js";
import { reporterOf, sessionOf } from "../../access/sessions.js";
import type { Provider } from "../../access/types.js";
import { registrations, type Registrations } from "../../ground/callbacks.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Tables } from "../../ground/manifest/registry.js";
import type { Language } from "../../ground/messages/language.js";
import { watch, type AnySession, type ManifestTypes, type Outcome, type Session } from "../../index.js";
import { responderOf, type Places } from "./context-chain.js";
import { isNode } from "./tree.js";

/** What the bound roots, the menus and the palette of one session share. */
export interface Surface extends Places {
  readonly session: Session;
  readonly manifest: Tables;
  readonly language: Language;
  readonly report: (cause: unknown) => void;
  readonly warn: (message: string) => void;
  /** Told to draw without waiting for the next frame. */
  readonly redraws: Registrations<() => void>;
  roots?: Set<{ readonly node: Node; readonly pausesUnderModal: boolean }>;
  /** The menus that were already on screen when the user last asked for one, such as a sidebar. */
  standingMenus?: WeakSet<Node> | undefined;
  keyPlatform?: KeyPlatform | undefined;
  /** Present while a root follows the address bar. */
  followLink?: ((url: string, link: Element, hash: string) => void) | undefined;
}

export interface UserCall {
  readonly sender: Element;
  readonly source: "ui" | "key";
  readonly input?: unknown;
  readonly onComplete?: (outcome: Outcome) => void;
}

/** Registered, so that two copies of the package in one page share a session's surface. */
const SURFACES: unique symbol = Symbol.for("actions-gen.dom");

export function surfaceOf(app: AnySession): Surface {
  const session = sessionOf(app);
  const surfaces = ((globalThis as { [SURFACES]?: WeakMap<Session, Surface> })[SURFACES] ??= new WeakMap());
  const known = surfaces.get(session);
  if (known) return known;
  const surface: Surface = {
    session,
    // A plugin replaces it while the app runs.
    get manifest() {
      return manifestOf(session);
    },
    language: languageOf(session),
    report: reporterOf(session),
    warn: (message) => warn(session, message),
    providers: new WeakMap(),
    lastSeen: new WeakMap(),
    redraws: registrations(),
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
  const undos = [
    surface.redraws.add(() => listener(true)),
    onKeysChanged(surface.session, () => listener(true)),
    watch(surface.session, () => listener(false)),
  ];
  return () => undos.forEach((undo) => undo());
}

/** Performs for the user, who is first asked for any missing input if there is anyone to ask. */
export function performForUser(surface: Surface, identifier: string, call: UserCall): void {
  if (call.input === undefined && askInstead(surface.session, identifier, call)) return;
  void surface.session.invoke(identifier, call);
}

/**
 * Provides context to every action that is sent from `node` or from inside it, until the returned function is
 * called. That is how the buttons and shortcuts in a row act on that row.
 *
 * @example
 * provideAt(app, row, () => ({ note }));
 */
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
