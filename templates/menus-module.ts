import type { MenuEntry } from "../runtime/ground/manifest/menu.js";
import { conditionsOn } from "../schema/model/expression-queries.js";
import { drawnOrder } from "../schema/model/menu-queries.js";
import type { Condition, MenuItem, MenuTarget, Model } from "../schema/model/model.js";
import { conditionsTable } from "./condition.js";
import { createModuleScope, HELPERS, type ModuleStructure } from "./module.js";
import { constant } from "./statements.js";

/** No feature's key starts with `_`. */
export const MENUS_MODULE = "_menus";

function targetData(target: MenuTarget): MenuEntry {
  switch (target.kind) {
    case "action": {
      const { identifier, title, icon } = target;
      return {
        type: "action",
        identifier,
        ...(title !== undefined && { title }),
        ...(icon !== undefined && { icon }),
      };
    }
    case "submenu":
      return { type: "submenu", title: target.title, items: entriesOf(target.items) };
    case "menu":
      return { type: "menu", title: target.title, menu: target.menu };
    case "role":
      return { type: "role", role: target.role };
    case "separator":
      return { type: "separator" };
  }
}

/** One that is all the host's to judge would only add to the bundle. */
const canFail = ({ expression, judged }: Condition): boolean =>
  judged === expression || judged.kind !== "literal" || !judged.value;

export const menuConditions = ({ menus }: Model): Condition[] =>
  [...menus.values()].flatMap(conditionsOn).filter(canFail);

export function entriesOf(items: readonly MenuItem[]): MenuEntry[] {
  return drawnOrder(items).map((item) => ({
    ...targetData(item),
    ...(item.when && canFail(item.when) && { when: item.when.text }),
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
  return { fileName: `${MENUS_MODULE}.ts`, statements: [...scope.imports(), ...statements] };
}
