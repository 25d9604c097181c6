import { allItems } from "../../schema/model/menu-queries.js";
import type { Menu, Model } from "../../schema/model/model.js";
import { entriesOf } from "../../templates/menus-module.js";
import { canonical } from "../canonical.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { changedSettings } from "./settings.js";

/** What the app draws, and what only VS Code is told. */
function contentOf(menu: Menu, { vscode }: Model): string | undefined {
  const more = allItems(menu).flatMap((item) => {
    const facts = [item.when?.text, "alt" in item && item.alt, item.members, vscode && item.group];
    return facts.some(Boolean) ? canonical(["identifier" in item && item.identifier, facts]) : [];
  });
  return canonical([entriesOf(menu.items), more.map(String).sort()]);
}

export function compareSubmenus({ before, after, placeOf, record }: Comparison): void {
  for (const name of new Set([...before.submenus.keys(), ...after.submenus.keys()])) {
    const [old, now] = [before.submenus.get(name), after.submenus.get(name)];
    const facts = (submenu: typeof old) => ({
      title: submenu?.title,
      icon: submenu?.icon,
      vscode: submenu?.members,
    });
    for (const text of changedSettings(facts(old), facts(now)))
      record("note", "menu-changed", now?.place ?? placeOf(), `The submenu ${quote(name)}: ${text}.`);
  }
}

/**
 * Losing a menu's name is breaking, since HTML names menus and no compiler checks it. Its items can be
 * reached in other ways.
 */
export function compareMenus({ before, after, placeOf, record }: Comparison): void {
  for (const name of new Set([...before.menus.keys(), ...after.menus.keys()])) {
    const [old, now] = [before.menus.get(name), after.menus.get(name)];
    const subject = `The menu ${quote(name)}`;
    if (!now)
      record(
        "breaking",
        "menu-removed",
        placeOf(),
        `${subject} was removed, so markup that names it opens nothing.`,
      );
    else if (!old) record("note", "menu-changed", now.place, `${subject} was added.`);
    else if (contentOf(old, after) !== contentOf(now, after))
      record("note", "menu-changed", now.place, `${subject}: its items changed.`);
  }
}
