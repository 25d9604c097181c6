// The keys that only VS Code reads.

import { described, fixedMap, mapOr, ref, text, type Schema } from "./building-blocks.js";

export const icon: Schema = mapOr(
  fixedMap(
    {
      light: text("The icon for light themes, which is also the one that the app gets."),
      dark: text("The icon for VS Code's dark themes."),
    },
    { required: ["light", "dark"] },
  ),
  ref("text"),
);

export const moreMembers = (entry: string): Schema & { description: string } =>
  described(`More members for ${entry} in an extension's package.json, written as they are.`, {
    title: "a map of members",
    type: "object",
  });

export const submenu: Schema = mapOr(
  fixedMap(
    {
      title: text("The name people see, unless an item gives another."),
      icon: described("What VS Code shows for it in a toolbar: a name, or light and dark.", icon),
      vscode: moreMembers("its entry under submenus"),
    },
    { required: ["title"] },
  ),
  ref("text"),
);
