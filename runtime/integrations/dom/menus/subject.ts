// What a menu is about, from its opening to the choice.

import { actionNamed } from "../../../access/manifest.js";
import { shielded } from "../../../ground/callbacks.js";
import type { ActionItem } from "../../../ground/menu-items.js";
import { isMembers, type Members } from "../../../ground/shapes/objects.js";
import type { Binding, MenuItem } from "../../../index.js";
import { chainOf, performForUser } from "../surface.js";
import { ancestry } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { allowsAt, itemsAt, NAMES_MENU, warn, type MenuRoot } from "./root.js";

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

/** The nearest values that the page's elements provide for a sender. */
function providedFor({ surface }: MenuRoot, sender: Element): Members {
  const providers = chainOf(surface, sender)
    .toReversed()
    .flatMap((node) => surface.providers.get(node)?.items ?? []);
  // The pipeline reports a provider that throws.
  const layers = providers.map((provide) => shielded(provide, () => {}));
  return Object.fromEntries(layers.flatMap((layer) => Object.entries(layer ?? {})));
}

/** `owner` names the menu, and `sender` is it or an element inside. */
export function subjectOf(root: MenuRoot, owner: Element, sender: Element): Subject {
  const { surface } = root;
  const { session } = surface;
  const name = owner.getAttribute(NAMES_MENU) ?? "";
  const path = ancestry(owner);
  // An app may draw a row again as soon as it is pressed.
  surface.lastSeen.set(sender, ancestry(sender));
  const opened = providedFor(root, sender);

  /** A list may give a row's element to another record, or take its provider away, while the menu is open. */
  function hasMoved({ needs }: Binding): boolean {
    const now = providedFor(root, sender);
    const keys = needs ?? Object.keys(opened);
    return keys.some((key) => (opened[key] ?? null) !== null && !isSameThing(opened[key], now[key]));
  }

  function choose({ identifier, enabled }: ActionItem): void {
    const action = actionNamed(session, identifier);
    const call = { sender, source: "ui" } as const;
    if (!action || isUntrusted(path) || !allowsAt(root, path, identifier)) return;
    if (!enabled) {
      // The refusal is the app's cue to offer an upgrade or ask for a permission.
      const isGated = session.validate(identifier, call).reasons.some((reason) => "status" in reason);
      if (isGated) void session.invoke(identifier, call);
    } else if (action.destructive && hasMoved(action)) {
      warn(root, `${action.id} was not performed, since what its menu was opened on has changed`);
    } else performForUser(surface, identifier, call);
  }

  return { items: () => (isUntrusted(path) ? [] : itemsAt(root, name, sender, path)), choose };
}
