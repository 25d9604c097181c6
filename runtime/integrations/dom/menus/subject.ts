// What a menu is about, from its opening to the choice.

import { contextOf } from "../../../access/context.js";
import { warn } from "../../../access/logs.js";
import { actionNamed } from "../../../access/manifest.js";
import { shielded } from "../../../ground/callbacks.js";
import type { ActionItem } from "../../../ground/menu-items.js";
import { isGateReason } from "../../../ground/outcomes/reasons.js";
import { isMembers } from "../../../ground/shapes/objects.js";
import type { Binding, MenuItem } from "../../../index.js";
import { chainOf } from "../context-chain.js";
import { performForUser } from "../surface.js";
import { ancestry } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { allowsAt, itemsAt, NAMES_MENU, type MenuRoot } from "./root.js";

export interface Subject {
  readonly items: () => MenuItem[];
  readonly choose: (item: ActionItem) => void;
}

/** Providers often build their values afresh, so a record is known by its `id`, or else by what it holds. */
function isSameThing(a: unknown, b: unknown, depth = 4): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return typeof a === "function";
  if (isMembers(a) && isMembers(b) && a["id"] !== undefined) return isSameThing(a["id"], b["id"], depth - 1);
  const [these, those] = [Object.values(a), Object.values(b)];
  return (
    depth <= 0 ||
    (these.length === those.length &&
      these.every((value, index) => isSameThing(value, those[index], depth - 1)))
  );
}

/** The keys that the page's elements give a value for. */
function keysProvidedAt({ surface }: MenuRoot, sender: Element): string[] {
  const providers = chainOf(surface, sender).flatMap((node) => surface.providers.get(node)?.items ?? []);
  // The pipeline reports a provider that throws.
  return providers.flatMap((provide) => Object.keys(shielded(provide, () => {}) ?? {}));
}

/** Lists are copied, since an app may change its selection in place. */
function contextAt({ surface }: MenuRoot, sender: Element): Map<string, unknown> {
  return new Map(
    Object.entries(contextOf(surface.session, { sender }).values).map(([key, value]) => [
      key,
      Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : value,
    ]),
  );
}

/** `owner` names the menu, and `sender` is it or an element inside. */
export function subjectOf(root: MenuRoot, owner: Element, sender: Element): Subject {
  const { surface } = root;
  const { session } = surface;
  const name = owner.getAttribute(NAMES_MENU) ?? "";
  const path = ancestry(owner);
  // An app may draw a row again as soon as it is pressed.
  surface.lastSeen.set(sender, ancestry(sender));
  const opened = contextAt(root, sender);
  const keysOfRow = keysProvidedAt(root, sender);

  /** While the menu is open, a list may give a row's element to another record, or the app select another. */
  function hasMoved({ needs = keysOfRow }: Binding): boolean {
    const now = contextAt(root, sender);
    return needs.some((key) => opened.has(key) && !isSameThing(opened.get(key), now.get(key)));
  }

  function choose({ identifier, enabled }: ActionItem): void {
    const action = actionNamed(session, identifier);
    const call = { sender, source: "ui" } as const;
    if (!action || isUntrusted(path) || !allowsAt(root, path, identifier)) return;
    if (!enabled) {
      // The refusal is the app's cue to offer an upgrade or ask for a permission.
      const isGated = session.validate(identifier, call).reasons.some(isGateReason);
      if (isGated) void session.invoke(identifier, call);
    } else if (action.destructive && hasMoved(action)) {
      warn(session, `${action.id} was not performed, since what its menu was opened on has changed`);
    } else performForUser(surface, identifier, call);
  }

  return { items: () => (isUntrusted(path) ? [] : itemsAt(root, name, sender, path)), choose };
}
