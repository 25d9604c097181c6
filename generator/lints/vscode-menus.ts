import { allItems, sectionsOf } from "../../schema/model/menu-queries.js";
import type { MenuItem, Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { createClaims } from "../resolve/names.js";
import { compareGroups, isPlacedByEditor, isSharedGroup, PALETTE } from "../vscode/menu-rules.js";
import type { Finding } from "./finding.js";

/** The items of each menu, and of each submenu that is written in place. */
function listsOf({ vscode, menus }: Model): (readonly MenuItem[])[] {
  const all = vscode ? [...menus.values()].filter(({ name }) => name !== PALETTE) : [];
  return all
    .flatMap((menu) => [menu, ...allItems(menu)])
    .flatMap((holder) => ("items" in holder ? [holder.items] : []));
}

export function ignoredByVSCode(model: Model): Finding[] {
  return listsOf(model).flatMap((items) => {
    const claim = createClaims<MenuItem>();
    return items.flatMap((item): Finding | [] => {
      const { place } = item;
      if (item.kind === "action" && (item.title ?? item.icon) !== undefined) {
        const key = item.title === undefined ? "icon" : "title";
        return {
          message: `VS Code shows the action's own ${key} in every menu, and not this item's.`,
          place,
        };
      }
      const first = item.kind === "menu" && claim(JSON.stringify([item.menu, item.title]), item);
      if (!first) return [];
      const message = `VS Code shows the submenu ${quote(item.menu)} only once in a menu. Keep one item, and join the conditions with ||.`;
      return { message, place, other: first.place };
    });
  });
}

export function reorderedGroups(model: Model): Finding[] {
  return listsOf(model).flatMap((items) => {
    let previous: string | undefined;
    return sectionsOf(items).flatMap(([first]): Finding | [] => {
      const name = first?.group?.name;
      if (!name) return [];
      if (previous === undefined || compareGroups(previous, name) < 0) {
        previous = name;
        return [];
      }
      const isShared = isSharedGroup(name);
      const outcome =
        isShared || isPlacedByEditor(name) ? "will not keep this order" : "gets it under another name";
      const message = `VS Code sorts the group ${quote(name)} before ${quote(previous)}, and so ${outcome}. Write the groups in its order.`;
      return { message, place: first.place, onlyInCheck: !isShared };
    });
  });
}
