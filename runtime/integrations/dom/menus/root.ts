import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { keepItems } from "../../../ground/menu-items.js";
import { menuOf, type MenuItem } from "../../../index.js";
import { boundAt, nearestRoot, type BoundRoot } from "../root.js";
import { ancestry, matches } from "../tree.js";
import { isUntrusted } from "../untrusted.js";

/** One call of `bindMenus`. */
export interface MenuRoot extends Pick<BoundRoot, "node" | "surface" | "allows" | "signal"> {
  readonly keyPlatform: () => KeyPlatform;
  readonly icon: ((name: string) => Node | string | null | undefined) | undefined;
  /** The unknown menu names that have been logged. */
  readonly warnedOf: Set<string>;
  /** The menu that is open. A bar needs no `update` here, since it is always kept current. */
  open?: { readonly owner: Element; readonly close: () => void; readonly update?: () => void } | undefined;
}

/** What is drawn in or on an element that names a menu. */
export interface Drawing {
  /** Told that the app may have changed. */
  readonly update?: () => void;
  /** Told that the page has changed: a library that patches it may have taken attributes away. */
  readonly repair?: () => void;
  readonly remove: () => void;
}

export const NAMES_MENU = "data-action-menu";

/** A button that has an action of its own keeps its click for that. */
const BUTTON =
  ":is(button:not([role]), input[type=button], [role=button], button[role=menuitem]):not([data-action])";

/** How the root draws the menu that an element names, if that is this root's to draw. */
export function kindOf(root: MenuRoot, element: Node): "bar" | "button" | "context" | undefined {
  if (!matches(element, `[${NAMES_MENU}]`)) return undefined;
  const path = ancestry(element);
  const isForeign = (node: Node): boolean => (boundAt(node, "controls") ?? root).surface !== root.surface;
  // The search ends at the root of another session's controls, which needs its own `bindMenus`.
  const nearest = path.find((node) => boundAt(node, "menus") ?? isForeign(node));
  if (nearest !== root.node || root.signal.aborted || isUntrusted(path)) return undefined;
  return matches(element, "[role=menubar]") ? "bar" : matches(element, BUTTON) ? "button" : "context";
}

/** Whether the `allow` of the menus, and that of the controls around them, both let an action in. */
export function allowsAt(root: MenuRoot, path: readonly Node[], identifier: string): boolean {
  const found = root.surface.session.resolve(identifier);
  const bound = nearestRoot(path, "controls");
  return found.ok && root.allows(found.action) && (bound?.allows(found.action) ?? true);
}

/** Whether the manifest has such a menu. A name that it lacks is logged once. */
export function checkName(root: MenuRoot, name: string): boolean {
  if (Object.hasOwn(root.surface.manifest.menus ?? {}, name)) return true;
  if (!root.warnedOf.has(name))
    root.surface.warn(`No menu is called ${JSON.stringify(name)}: check ${NAMES_MENU}`);
  root.warnedOf.add(name);
  return false;
}

/** What a menu holds now. A page cannot do what a role stands for, so those are left out. */
export function itemsAt(root: MenuRoot, name: string, sender: Element, path: readonly Node[]): MenuItem[] {
  if (!checkName(root, name)) return [];
  const items = menuOf(root.surface.session, name, { sender, platform: root.keyPlatform() });
  return keepItems(items, (item) =>
    item.type === "action" ? allowsAt(root, path, item.identifier) : item.type !== "role",
  );
}
