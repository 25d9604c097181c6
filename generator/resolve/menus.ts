import { roleInWords } from "../../runtime/ground/messages/roles.js";
import type { RawMenu, RawMenuItem, Text } from "../../schema/manifest.js";
import { MENU_ROLES, SUBMENU_ROLES } from "../../schema/menus.js";
import type { Menu, MenuGroup, MenuItem, MenuTarget, Submenu } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";
import type { IdentifierResolver } from "./identifiers.js";
import { checkNesting } from "./menu-nesting.js";
import { nameIn } from "./names.js";
import type { Scope } from "./scope.js";
import { resolveMembers } from "./vscode.js";
import { resolveWhen } from "./when.js";

type ItemNode = Located<Text | RawMenuItem>;

const KINDS = ["action", "items", "menu", "include", "role"] as const;

function resolveGroup(node: Located, scope: Scope): MenuGroup {
  const at = node.text.lastIndexOf("@");
  if (at < 0) return { name: nameIn(node, scope), order: undefined };
  const order = node.text.slice(at + 1);
  if (!/^-?\d{1,15}(\.\d+)?$/.test(order)) {
    const message = `After the @ comes the item's place in its group, a number as in arrange@2, which ${quote(order)} is not.`;
    scope.report("invalid-menu", node, message);
  }
  return { name: node.text.slice(0, at), order: Number(order) };
}

/** Electron ignores a role's case. A role that it lacks may be another host's, and have a submenu there. */
function isCommandRole(role: string): boolean {
  const known = MENU_ROLES.find((each) => each.toLowerCase() === role.toLowerCase());
  return known !== undefined && !SUBMENU_ROLES.includes(known);
}

/** Reports keys that do not go together. */
function checkKeys(node: ItemNode, isTitled: boolean, scope: Scope): void {
  const has = (key: keyof RawMenuItem): boolean => !!node.get(key) || node.lost(key);
  const isSubmenu = has("items") || has("menu");
  const [kind, other] = KINDS.filter((key) => has(key) && !(key === "role" && isSubmenu));
  const [role, icon, alt] = [node.get("role"), node.get("icon"), node.get("alt")];
  const [title, forAction] = [node.get("title"), node.get("each") ?? node.get("keepOpen")];
  const refuse = (at: Located, message: string): void => scope.report("invalid-menu", at.label, message);
  if (!kind) refuse(node, "A menu's item needs one of action, items, menu, include and role.");
  else if (other) refuse(node.get(other) ?? node, `An item has ${quote(kind)} or ${quote(other)}, not both.`);
  else if (isSubmenu && role && isCommandRole(role.text))
    refuse(
      role,
      `The role ${quote(role.text)} has no submenu. Those that do are ${SUBMENU_ROLES.join(", ")}.`,
    );
  else if (kind !== "action" && icon) refuse(icon, "Only an item with an action has an icon.");
  else if (kind !== "action" && alt) refuse(alt, "Only an item with an action has an alt.");
  else if (kind !== "action" && forAction)
    refuse(forAction, `Only an item with an action has ${quote(forAction.name)}.`);
  else if (kind === "include" && title)
    refuse(
      title,
      'Included items stand in this menu, with no title over them. For a submenu, write "menu" in place of "include".',
    );
  else if (kind !== "action" && kind !== "include" && !has("role") && !has("title") && !isTitled)
    scope.report("missing-key", node, 'A submenu needs the key "title".');
}

export function resolveMenus(
  nodes: readonly Located<RawMenu>[],
  submenus: ReadonlyMap<string, Submenu>,
  resolveIdentifier: IdentifierResolver,
  scope: Scope,
): Map<string, Menu> {
  const names = new Set([...nodes.map((node) => node.name), ...submenus.keys()]);

  function resolveAlt(node: Located | undefined): string | undefined {
    const found = node && resolveIdentifier(node);
    if (found && (found.input || found.hasParameters))
      scope.report("invalid-menu", node, "An alt is an action's id, with no arguments or parameters.");
    return found?.actionId;
  }

  function menuNamedBy(node: Located): string {
    if (!names.has(node.text) && !scope.incomplete.has("menus") && !scope.incomplete.has("submenus")) {
      const advice = suggestion(node.text, names, "Declare it under menus.");
      scope.report("unknown-menu", node, `Unknown menu ${quote(node.text)}.${advice}`);
    }
    return node.text;
  }

  function resolveTarget(node: ItemNode): MenuTarget | undefined {
    if (!node.members && node.text === "separator") return { kind: "separator" };
    const [action, title] = [node.members ? node.get("action") : node, node.get("title")?.text];
    const [items, menu, roleNode] = [node.get("items"), node.get("menu"), node.get("role")];
    const role = roleNode && nameIn(roleNode, scope);
    const declared = menu && submenus.get(menu.text);
    if (node.members) checkKeys(node, !!declared || (!!menu && scope.incomplete.has("submenus")), scope);
    if (action) {
      const found = resolveIdentifier(action, node.get("each"));
      return (
        found && {
          kind: "action",
          identifier: action.text.trim(),
          ...found,
          title,
          icon: node.get("icon")?.text,
          alt: resolveAlt(node.get("alt")),
          each: node.get("each")?.text,
          keepOpen: !!node.get("keepOpen")?.value,
        }
      );
    }
    const heading = { title: title ?? declared?.title ?? roleInWords(role ?? ""), ...(role && { role }) };
    const inner = items && resolveItems(items);
    // An empty submenu is never drawn, but the system fills that of a role such as services.
    if (inner && (inner.length > 0 || !role)) return { kind: "submenu", ...heading, items: inner };
    if (menu) return { kind: "menu", ...heading, menu: menuNamedBy(menu) };
    const included = node.get("include");
    if (included) return { kind: "include", menu: menuNamedBy(included) };
    return role === undefined ? undefined : { kind: "role", role, ...(title && { title }) };
  }

  function resolveItems(list: Located<RawMenu>): MenuItem[] {
    return (list.broken ? [] : list.items()).flatMap((node) => {
      const [target, group] = [resolveTarget(node), node.get("group")];
      const shared = {
        when: resolveWhen(node.get("when"), scope),
        group: group && resolveGroup(group, scope),
        members: resolveMembers(node.get("vscode"), scope),
      };
      return target ? { ...target, ...shared, place: node } : [];
    });
  }

  const menus = new Map<string, Menu>();
  for (const node of nodes) {
    const { name, label: place } = node;
    const [items, other] = [resolveItems(node), menus.get(name)];
    if (other) {
      const message = `The menu ${quote(name)} is declared twice. To show one inside the other, rename it and use { menu: …, title: … }.`;
      scope.report("duplicate", place, message, other.place);
    } else menus.set(name, { name, items, place });
  }
  // Others may fill a submenu, as other extensions do.
  for (const { name, place } of submenus.values())
    if (!menus.has(name)) menus.set(name, { name, items: [], place });
  checkNesting(menus, scope.report);
  return menus;
}
