import { onPluginsChanged } from "../../../access/events.js";
import { appOf } from "../../../access/sessions.js";
import { boundKeys, judgeKeys, onKeysChanged, type BoundKey } from "../../../access/keys.js";
import { isApple } from "../../../ground/keys/platforms.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { isGateReason } from "../../../ground/outcomes/reasons.js";
import type { ManifestTypes, Session, Validation } from "../../../index.js";
import type { BindOptions } from "../bind-options.js";
import { bindParts, type Part } from "../bind-parts.js";
import { isBehindModal, mayClose } from "../overlays.js";
import { letControlsGoFirst, listen, nearestRoot, onUnbind, type BoundRoot, type Root } from "../root.js";
import { performForUser, redraw } from "../surface.js";
import { isBehindMenu, trackUser } from "../track-user.js";
import { closest, documentOf, isElement, matches, pathOf, placeOfKey, windowOf } from "../tree.js";
import { createMatcher, type Entries, type Meaning } from "./matcher.js";
import { isInOpenSelect, isTextField, listTypedIn, mayBeForTarget } from "./focused-element.js";
import { keyPlatformOf } from "./platform.js";

/**
 * Whether a key that cannot run is invoked anyway, so that the app hears the refusal. It can then offer an upgrade,
 * or say why this user has no access. Other inactive keys are ignored.
 */
const isWorthTelling = ({ state, reasons }: Pick<Validation, "state" | "reasons">): boolean =>
  reasons.some((reason) => isGateReason(reason) || (reason.access && state !== "hidden"));

/** An app that has both keys of a pair as shortcuts moves through its lists with them. */
const STEERING_KEYS = [
  ["ArrowUp", "ArrowDown"],
  ["J", "K"],
];

function runShortcuts(root: BoundRoot, platform: KeyPlatform): void {
  const { node, surface } = root;
  const document = documentOf(node);
  const entries = (): Entries<BoundKey> =>
    boundKeys(surface.session, platform).map((bound) => [bound.key, bound, bound.whileTyping]);
  const isOutside = (event: Event): boolean => !event.composedPath().includes(node);
  /** Whether the key that is down began by closing something. Its repeats are not meant for the page beneath. */
  let hasClosed = false;

  /** The list that may take the press for type-ahead. One that the app steers or gives context to is worked by shortcuts. */
  function searchedList(event: KeyboardEvent): Element | undefined {
    const path = pathOf(event);
    const list = listTypedIn(event, path[0], isApple(platform));
    if (!list) return undefined;
    const keys = entries().map(([key]) => key);
    const isSteered = STEERING_KEYS.some((pair) => pair.every((key) => keys.includes(key)));
    const within = path.slice(0, path.indexOf(list) + 1);
    return isSteered || within.some((step) => surface.providers.get(step)?.items.length) ? undefined : list;
  }

  /** Whether the press may be meant for a field, a dialog or a menu. A destructive shortcut does not run then. */
  function isInDoubt(event: KeyboardEvent, { whileTyping }: BoundKey): boolean {
    const path = pathOf(event);
    const takesFromField = whileTyping && isTextField(path[0]);
    return (
      (!takesFromField && mayBeForTarget(event, path[0], isApple(platform))) ||
      !!closest(path, "actions-inspector") ||
      isBehindModal(node, event) ||
      isBehindMenu(surface, event)
    );
  }

  function meaningOf(event: KeyboardEvent, guessed: boolean): Meaning<BoundKey> | undefined {
    if (event.repeat && hasClosed) return undefined;
    if (root.pausesUnderModal && isBehindModal(node, event)) return undefined;
    const list = searchedList(event);
    // Few grids have type-ahead, so a grid only holds back what is destructive.
    if (list && !matches(list, "[role$=grid]")) return undefined;
    const target = isOutside(event) ? ((node as ShadowRoot).host ?? node) : pathOf(event)[0];
    const call = { sender: isElement(target) ? target : document.documentElement, source: "key" } as const;
    const { applies, validate } = judgeKeys(surface.session, call);
    const mayRun = (bound: BoundKey): boolean =>
      applies(bound) && (!bound.action.destructive || !(guessed || list || isInDoubt(event, bound)));
    return {
      isActive: (bound) => mayRun(bound) && validate(bound).state === "active",
      run({ action, identifier, repeat }) {
        // A key that is held down must not delete one thing after another, unless the manifest asks for that.
        if (!event.repeat || (repeat ?? !action.destructive)) performForUser(surface, identifier, call);
      },
      refuse(keys) {
        const refused = keys.filter(mayRun).find((bound) => isWorthTelling(validate(bound)));
        if (refused) void surface.session.invoke(refused.identifier, call);
      },
    };
  }

  const { onKeyDown, reset, replace } = createMatcher(entries(), platform, meaningOf);
  onUnbind(
    root,
    onKeysChanged(surface.session, () => replace(entries())),
  );
  onUnbind(
    root,
    onPluginsChanged(appOf(surface.session), () => replace(entries())),
  );
  // A select or a dialog may have closed by the time that the press bubbles, so these are asked before it hears.
  listen(root, node, "keydown", isInOpenSelect, true);
  listen(root, windowOf(node), "keydown", (event) => event.repeat || (hasClosed = mayClose(event)), true);
  listen(root, node, "keydown", (event) => {
    letControlsGoFirst(event);
    onKeyDown(event);
  });
  // With nothing focused, keys go to the body, which may be outside the root. The user may be in another's.
  listen(root, document, "keydown", (event) => {
    if (!matches(event.target, "body") || !isOutside(event)) return;
    const place = placeOfKey(event);
    const nearest = nearestRoot(place, "keys")?.node;
    if (!nearest || place.includes(node) || pathOf(event).includes(nearest)) onKeyDown(event);
  });
  listen(root, document, "pointerdown", reset, true);
  listen(root, document, "focusin", reset, true);
  onUnbind(root, reset);
}

export function keysPart({ keyPlatform }: Pick<BindOptions, "keyPlatform">): Part {
  return {
    name: "keys",
    start(root) {
      const { surface } = root;
      surface.keyPlatform = keyPlatform ?? surface.keyPlatform;
      root.keyPlatform = keyPlatformOf(surface.session);
      trackUser(root);
      runShortcuts(root, root.keyPlatform);
      // Controls that were bound first may show another platform's shortcuts.
      if (keyPlatform) redraw(surface);
    },
  };
}

/**
 * Runs the app's shortcuts for keys that are pressed under `node`, until the returned function is called.
 * It suits an app that draws its own buttons and has its own router.
 *
 * @example
 * const unbind = bindKeys(app, document, { pauseUnderModal: true });
 */
export function bindKeys<Types extends ManifestTypes>(
  app: Session<Types>,
  node: Root,
  options: Pick<BindOptions, "keyPlatform" | "pauseUnderModal"> = {},
): () => void {
  return bindParts("bindKeys", app, node, options, [keysPart(options)]);
}
