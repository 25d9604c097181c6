import { MENU_ROLES } from "../../schema/menus.js";
import { allItems } from "../../schema/model/menu-queries.js";
import type { Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { closest } from "../diagnostics/suggest.js";
import type { Finding } from "./finding.js";

/** A host may have roles of its own, so only one that is nearly a known one is reported. */
export function misspeltRoles({ menus }: Model): Finding[] {
  return [...menus.values()].flatMap(allItems).flatMap((item) => {
    if (!("role" in item)) return [];
    const likely = closest(item.role, MENU_ROLES);
    if (!likely || likely.toLowerCase() === item.role.toLowerCase()) return [];
    return {
      message: `Electron has no role ${quote(item.role)}. Did you mean ${quote(likely)}?`,
      place: item.place,
    };
  });
}
