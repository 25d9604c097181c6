import { validatorFor } from "../../../access/senders.js";
import { isApple } from "../../../ground/grammar/key-platforms.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import type { Binding, Validation } from "../../../index.js";
import { isBehindModal } from "../overlays.js";
import { isBehindMenu } from "../pointer.js";
import { listen, onUnbind, type BoundRoot } from "../root.js";
import { performForUser } from "../surface.js";
import { closest, documentOf, isElement, matches, pathOf } from "../tree.js";
import { shortcutsOf } from "./format.js";
import { createKeymap, type Meaning } from "./keymap.js";
import { mayBeForTarget } from "./ownership.js";

export function bindShortcuts(root: BoundRoot, platform: KeyPlatform): void {
  const { node, surface } = root;
  const document = documentOf(node);
  const entries = Object.values(surface.manifest.actions).flatMap((action) =>
    shortcutsOf(action, platform).map((shortcut) => [shortcut, action] as const),
  );
  if (!entries.length) return;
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

  function meaningOf(event: KeyboardEvent, guessed: boolean): Meaning<Binding> | undefined {
    if (root.pausesUnderModal && isBehindModal(node, event)) return undefined;
    let inDoubt: boolean | undefined;
    const mayRun = (action: Binding): boolean =>
      !action.destructive || !(inDoubt ??= guessed || isInDoubt(event));
    const target = isOutside(event) ? ((node as ShadowRoot).host ?? node) : pathOf(event)[0];
    const call = { sender: isElement(target) ? target : document.documentElement, source: "key" } as const;
    const validate = validatorFor(surface.session, call);
    const known = new Map<Binding, Validation>();
    const check = (action: Binding): Validation => {
      const validation = known.get(action) ?? validate(action);
      known.set(action, validation);
      return validation;
    };
    return {
      isActive: (action) => mayRun(action) && check(action).state === "active",
      run(action) {
        // A key that is held down must not delete one thing after another.
        if (!event.repeat || !action.destructive) performForUser(surface, action.id, call);
      },
      // A closed gate is worth telling the app about; a key that means nothing just now is not.
      refuse(actions) {
        const gated = actions
          .filter(mayRun)
          .find((action) => check(action).reasons.some((reason) => "status" in reason));
        if (gated) void surface.session.invoke(gated.id, call);
      },
    };
  }

  const { onKeyDown, reset } = createKeymap(entries, platform, meaningOf);
  listen(root, node, "keydown", onKeyDown);
  // With nothing focused, keys go to the body, which may be outside the root.
  listen(root, document, "keydown", (event) => {
    if (matches(event.target, "body") && isOutside(event)) onKeyDown(event);
  });
  listen(root, document, "pointerdown", reset, true);
  listen(root, document, "focusin", reset, true);
  onUnbind(root, reset);
}
