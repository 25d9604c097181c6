import type { MenuEntry } from "../runtime/ground/manifest/menu.js";
import { conditionsOn } from "../schema/model/expression-queries.js";
import { drawnOrder } from "../schema/model/menu-queries.js";
import type { Condition, MenuItem, MenuTarget, Model } from "../schema/model/model.js";
import { conditionsTable } from "./condition.js";
import { fileNameOf, MENUS_MODULE } from "./file-names.js";
import { createModuleScope, HELPERS, type ModuleStructure } from "./module.js";
import { constant } from "./statements.js";

function targetData(target: MenuTarget): MenuEntry {
  switch (target.kind) {
    case "action": {
      const { identifier, title, icon, each, keepOpen } = target;
      return {
        type: "action",
        identifier,
        ...(title !== undefined && { title }),
        ...(icon !== undefined && { icon }),
        ...(each !== undefined && { each }),
        ...(keepOpen && { keepOpen }),
      };
    }
    case "include":
      return { type: "include", menu: target.menu };
    case "submenu":
      return {
        type: "submenu",
        title: target.title,
        items: entriesOf(target.items),
        ...(target.role && { role: target.role }),
      };
    case "menu":
      return {
        type: "menu",
        title: target.title,
        menu: target.menu,
        ...(target.role && { role: target.role }),
      };
    case "role":
      return { type: "role", role: target.role, ...(target.title && { title: target.title }) };
    case "separator":
      return { type: "separator" };
  }
}

/**
 * An item's condition guards nothing, so it is judged whole, by the external values that `menuOf` is given. It then
 * needs another name than the same text has on an action.
 */
function judgedWhole(condition: Condition): Condition {
  const { text, expression, judged } = condition;
  return judged === expression ? condition : { ...condition, text: `menu: ${text}`, judged: expression };
}

export function menuConditions({ menus }: Model): Condition[] {
  return [...menus.values()].flatMap((menu) => conditionsOn(menu).map(judgedWhole));
}

export function entriesOf(items: readonly MenuItem[]): MenuEntry[] {
  return drawnOrder(items).map((item, index, all) => ({
    ...targetData(item),
    ...(item.group && !all[index - 1]?.group && { group: item.group.name }),
    ...(item.when && { when: judgedWhole(item.when).text }),
  }));
}

export function menusModule(model: Model): ModuleStructure {
  const scope = createModuleScope(model, ["menus", "conditions", "context"]);
  const menus = [...model.menus.values()];
  const data = Object.fromEntries(menus.map(({ name, items }) => [name, entriesOf(items)]));
  const statements = [
    constant("menus", scope.importType(HELPERS, "Menus"), data),
    ...conditionsTable(menuConditions(model), scope),
  ];
  return { fileName: fileNameOf(MENUS_MODULE), statements: [...scope.imports(), ...statements] };
}
