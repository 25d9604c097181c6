// VS Code shows a command's rejection after a key, the palette or a button, but most context menus drop it. It does not
// say which of them ran a command, so that is told from the arguments and from the menus that list the action.

import { actionNamed, manifestOf } from "../../access/manifest.js";
import type { MenuEntries } from "../../ground/manifest/menu.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Binding, Session } from "../../index.js";
import { isInstance } from "./plain.js";

/** These show a rejection from their buttons and from their lists alike. */
const SHOWING = ["editor/title", "editor/title/run", "view/title", "view/item/context"];

const PASSING_URIS = ["explorer/context", "editor/context", "editor/title/context"];

const has = (value: unknown, member: string): boolean =>
  typeof value === "object" && !!value && member in value;

/** The menus of VS Code that list the action, themselves or in a submenu. */
function locationsOf(session: Session, action: Binding): string[] {
  const { menus = {} } = manifestOf(session);
  const submenus = new Set<string>();
  function actionsIn(entries: MenuEntries = []): (Binding | undefined)[] {
    return entries.flatMap((entry) => {
      if (entry.type === "action") return actionNamed(session, entry.identifier);
      if (entry.type === "submenu") return actionsIn(entry.items);
      if (entry.type !== "menu") return [];
      submenus.add(entry.menu);
      return actionsIn(getMember(menus, entry.menu));
    });
  }
  const listing = Object.keys(menus).filter((name) => actionsIn(menus[name]).includes(action));
  return listing.filter((name) => !submenus.has(name));
}

/** Whether nobody would hear of a rejection. In doubt it says so, since two notifications are better than none. */
export function isRejectionDropped(
  session: Session,
  action: Binding,
  [first, second]: readonly unknown[],
  input: unknown,
): boolean {
  // A menu passes what was clicked on. Plain data that serves as input is taken for a keybinding's.
  if (typeof first !== "object" || !first) return false;
  if (first === input && !isInstance(first) && !has(first, "webview")) return false;
  // The editor's title names its group. The context menu of a tab also names the tab.
  if (has(second, "groupId")) return has(second, "editorIndex");
  const locations = locationsOf(session, action).filter((name) => name !== "commandPalette");
  const mayHaveDropped = (name: string): boolean =>
    !SHOWING.includes(name) && (!PASSING_URIS.includes(name) || has(first, "path"));
  return locations.length === 0 || locations.some(mayHaveDropped);
}
