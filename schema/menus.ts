import {
  anyType,
  described,
  fixedMap,
  flag,
  mapOr,
  oneOrMany,
  ref,
  text,
  type Schema,
} from "./building-blocks.js";
import { moreMembers } from "./vscode.js";

/** The roles that Electron knows. Another host may know others. */
export const MENU_ROLES: readonly string[] =
  `about appMenu clearRecentDocuments close copy cut delete editMenu fileMenu
  forceReload front help hide hideOthers mergeAllWindows minimize moveTabToNewWindow paste pasteAndMatchStyle quit
  recentDocuments redo reload resetZoom selectAll selectNextTab selectPreviousTab services shareMenu showAllTabs
  showSubstitutions startSpeaking stopSpeaking toggleDevTools togglefullscreen toggleSmartDashes toggleSmartQuotes
  toggleSpellChecker toggleTabBar toggleTextReplacement undo unhide viewMenu window windowMenu zoom zoomIn zoomOut`.split(
    /\s+/,
  );

/** Those of Electron's roles that can have a submenu. */
export const SUBMENU_ROLES: readonly string[] = MENU_ROLES.filter((role) =>
  /Menu$|^(help|window|services|recentDocuments)$/.test(role),
);

const item = mapOr(
  fixedMap({
    action: text("An action's identifier, with any arguments: edit.align(to: top)."),
    each: text("A field of the action's input. There is an item for each of its values or choices."),
    keepOpen: flag("Leaves the menu open after this item is chosen."),
    alt: text("The action that VS Code offers in its place while Alt is held."),
    items: described("Makes a submenu of these items.", ref("menu")),
    menu: text("Makes a submenu of another menu, by its name."),
    include: text("Puts the items of another menu here, by its name."),
    role: {
      ...text(
        "An item that the system supplies, such as copy. Beside items or menu, what the system takes that submenu for, such as help.",
      ),
      examples: MENU_ROLES,
    },
    title: text("The name people see. By default the action's, the role's, or the one under submenus."),
    icon: text("Replaces the action's icon in this item."),
    when: text("A condition that must be true for the item to show."),
    group: text(
      "Items of one group stand together between separators, sorted by a number after @: arrange@2.",
    ),
    vscode: moreMembers("this item"),
  }),
  { ...anyType("an identifier, separator or a map", "string", "number", "boolean"), examples: ["separator"] },
);

export const menu: Schema = oneOrMany(item);
