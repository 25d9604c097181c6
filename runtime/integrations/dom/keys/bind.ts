import { boundKeys, judgeKeys, onKeysChanged, type BoundKey } from "../../../access/keys.js";
import { isApple } from "../../../ground/keys/platforms.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { isGateReason } from "../../../ground/outcomes/reasons.js";
import { isBehindModal } from "../overlays.js";
import { isBehindMenu } from "../pointer.js";
import { listen, onUnbind, type BoundRoot } from "../root.js";
import { performForUser } from "../surface.js";
import { closest, documentOf, isElement, matches, pathOf } from "../tree.js";
import { createMatcher, type Meaning } from "./matcher.js";
import { mayBeForTarget } from "./focused-element.js";

export function bindShortcuts(root: BoundRoot, platform: KeyPlatform): void {
  const { node, surface } = root;
  const document = documentOf(node);
  const entries = (): (readonly [string, BoundKey])[] =>
    boundKeys(surface.session, platform).map((bound) => [bound.key, bound]);
  const isOutside = (event: Event): boolean => !event.composedPath().includes(node);

  /** Whether the user may mean the press for something other than the page, and so must lose nothing by it. */
  function isInDoubt(event: KeyboardEvent): boolean {
    const path = pathOf(event);
    return (
      mayBeForTarget(event, path[0], isApple(platform)) ||
      !!closest(path, "actions-inspector") ||
      isBehindModal(node, event) ||
      isBehindMenu(surface, event)
    );
  }

  function meaningOf(event: KeyboardEvent, guessed: boolean): Meaning<BoundKey> | undefined {
    if (root.pausesUnderModal && isBehindModal(node, event)) return undefined;
    let inDoubt: boolean | undefined;
    const target = isOutside(event) ? ((node as ShadowRoot).host ?? node) : pathOf(event)[0];
    const call = { sender: isElement(target) ? target : document.documentElement, source: "key" } as const;
    const { applies, validate } = judgeKeys(surface.session, call);
    const mayRun = (bound: BoundKey): boolean =>
      applies(bound) && (!bound.action.destructive || !(inDoubt ??= guessed || isInDoubt(event)));
    return {
      isActive: (bound) => mayRun(bound) && validate(bound).state === "active",
      run({ action, identifier }) {
        // A key that is held down must not delete one thing after another.
        if (!event.repeat || !action.destructive) performForUser(surface, identifier, call);
      },
      // A closed gate is worth telling the app about; a key that means nothing just now is not.
      refuse(keys) {
        const gated = keys.filter(mayRun).find((bound) => validate(bound).reasons.some(isGateReason));
        if (gated) void surface.session.invoke(gated.identifier, call);
      },
    };
  }

  const { onKeyDown, reset, replace } = createMatcher(entries(), platform, meaningOf);
  onUnbind(
    root,
    onKeysChanged(surface.session, () => replace(entries())),
  );
  listen(root, node, "keydown", onKeyDown);
  // With nothing focused, keys go to the body, which may be outside the root.
  listen(root, document, "keydown", (event) => {
    if (matches(event.target, "body") && isOutside(event)) onKeyDown(event);
  });
  listen(root, document, "pointerdown", reset, true);
  listen(root, document, "focusin", reset, true);
  onUnbind(root, reset);
}
