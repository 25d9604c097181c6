// The manifest's menus, as people see them.

import { allItems, drawnOrder } from "../../schema/model/menu-queries.js";
import type { Action, Menu, MenuItem, Model } from "../../schema/model/model.js";
import { actionAnchor, menuAnchor } from "./anchors.js";
import { describeCondition, tableOf, type Phrase, type Piece, type Table } from "./wording.js";

const menuLink = (name: string): Piece => ({ link: name, anchor: menuAnchor(name) });

export interface MenuGuide {
  /** A row for each item, in the order that they are drawn. */
  readonly tablesOf: (menu: Menu) => Table[];
  /** Links to the menus that hold the action. */
  readonly menusWith: (action: Action) => Phrase[];
}

export function menuGuideOf({ menus, actions }: Model): MenuGuide {
  const byId = new Map(actions.map((action) => [action.id, action]));
  const holders = new Map<string, Set<string>>();
  for (const menu of menus.values()) {
    for (const item of allItems(menu))
      if (item.kind === "action")
        holders.set(item.actionId, (holders.get(item.actionId) ?? new Set()).add(menu.name));
  }

  function describeItem(item: MenuItem): readonly [title: string, does: Phrase] {
    if (item.kind === "action") {
      const action = byId.get(item.actionId) as Action;
      const each = item.each === undefined ? [] : [", for each ", { code: item.each }];
      const link = { link: item.identifier, anchor: actionAnchor(action) };
      const other = item.alt === undefined ? undefined : byId.get(item.alt);
      const alt = other ? [", or with Alt held ", { link: other.id, anchor: actionAnchor(other) }] : [];
      return [
        item.title ?? action.title,
        [link, ...each, ...alt, ...(item.keepOpen ? [", and the menu stays open"] : [])],
      ];
    }
    if (item.kind === "menu") return [item.title, ["opens the menu ", menuLink(item.menu)]];
    if (item.kind === "include") return ["…", ["the items of the menu ", menuLink(item.menu)]];
    if (item.kind === "role") return [item.title ?? item.role, ["supplied by the system"]];
    return item.kind === "submenu" ? [item.title, ["opens a submenu"]] : ["———", []];
  }

  function rowsOf(items: readonly MenuItem[], trail: string): Phrase[][] {
    return drawnOrder(items).flatMap((item) => {
      const [title, does] = describeItem(item);
      const inner = item.kind === "submenu" ? rowsOf(item.items, `${trail}${title} › `) : [];
      return [
        [[trail + title], does, describeCondition(item.when), item.group ? [{ code: item.group.name }] : []],
        ...inner,
      ];
    });
  }

  return {
    tablesOf: ({ items }) => tableOf(["Item", "Does", "Shown when", "Group"], rowsOf(items, "")),
    menusWith: ({ id }) => [...(holders.get(id) ?? [])].map((name) => [menuLink(name)]),
  };
}
