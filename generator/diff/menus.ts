import { entriesOf } from "../../templates/menus-module.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { canonical } from "./settings.js";

/** Markup names a menu as it names an action, where no compiler looks. What is in a menu can be reached without it. */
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
    else if (canonical(entriesOf(old.items)) !== canonical(entriesOf(now.items)))
      record("note", "menu-changed", now.place, `${subject}: its items changed.`);
  }
}
