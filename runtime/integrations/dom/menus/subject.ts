// What a menu is about, from its opening to the choice.

import type { ActionItem } from "../../../ground/menu-items.js";
import { isGateReason } from "../../../ground/outcomes/reasons.js";
import type { MenuItem } from "../../../index.js";
import { beginChoice } from "../../ui/index.js";
import { ancestry } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { allowsAt, itemsAt, NAMES_MENU, type MenuRoot } from "./root.js";

export interface Subject {
  readonly items: () => MenuItem[];
  readonly choose: (item: ActionItem) => void;
}

/** An item that asks for input closes its menu in any case, since the question needs the focus. */
export const closesMenu = ({ enabled, keepOpen, needsInput }: ActionItem): boolean =>
  enabled && (!keepOpen || !!needsInput);

/** `owner` names the menu, and `sender` is it or an element inside. */
export function subjectOf(root: MenuRoot, owner: Element, sender: Element): Subject {
  const { session, lastSeen } = root.surface;
  const name = owner.getAttribute(NAMES_MENU) ?? "";
  const path = ancestry(owner);
  // An app may draw a row again as soon as it is pressed.
  lastSeen.set(sender, ancestry(sender));
  const perform = beginChoice(session, { sender });

  function choose(item: ActionItem): void {
    const { identifier, enabled } = item;
    const call = { sender, source: "ui" } as const;
    if (isUntrusted(path) || !allowsAt(root, path, identifier)) return;
    if (enabled) void perform(item);
    // The refusal is the app's cue to offer an upgrade or ask for a permission.
    else if (session.validate(identifier, call).reasons.some(isGateReason))
      void session.invoke(identifier, call);
  }

  return { items: () => (isUntrusted(path) ? [] : itemsAt(root, name, sender, path)), choose };
}
