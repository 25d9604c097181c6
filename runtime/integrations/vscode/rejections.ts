// VS Code shows a command's rejection after a key, the palette or a button, but most context menus drop it. It does not
// say which of them ran a command, so that is told from the arguments and from the menus that list the action.

import { actionNamed, manifestOf } from "../../access/manifest.js";
import type { MenuEntries } from "../../ground/manifest/menu.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Binding, Session } from "../../index.js";
import { isInstance } from "./plain.js";

/** These show a rejection from their buttons and from their lists alike. */
const SHOWING = ["editor/title", "editor/title/run", "view/title", "view/item/context"];

/** These show it from their buttons and drop it from their lists, and both pass the same arguments. */
const MIXED = /^(scm|notebook)\//;

/** What they pass has one of these members: it is a change, a group of changes, a repository, a cell or a notebook. */
const MIXED_MEMBERS = [
  "resourceUri",
  "resourceStates",
  "inputBox",
  "notebook",
  "notebookEditor",
  "notebookType",
];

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

/** What VS Code would do with a rejection. If that is in doubt, it is taken to be dropped, so that the user hears. */
export function fateOfRejection(
  session: Session,
  action: Binding,
  [first, second]: readonly unknown[],
  input: unknown,
): "shown" | "dropped" | "either" {
  // A menu passes what was clicked on.
  if (typeof first !== "object" || !first) return "shown";
  const locations = locationsOf(session, action).filter((name) => name !== "commandPalette");
  if (locations.some((name) => MIXED.test(name)) && MIXED_MEMBERS.some((member) => member in first))
    return "either";
  // Plain data that serves as input is taken for a keybinding's.
  if (first === input && !isInstance(first) && !has(first, "webview")) return "shown";
  // The editor's title names its group. The context menu of a tab also names the tab.
  if (has(second, "groupId")) return has(second, "editorIndex") ? "dropped" : "shown";
  const mayHaveDropped = (name: string): boolean =>
    !SHOWING.includes(name) && !MIXED.test(name) && (!PASSING_URIS.includes(name) || has(first, "path"));
  return locations.length === 0 || locations.some(mayHaveDropped) ? "dropped" : "shown";
}
