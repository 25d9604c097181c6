import type { MenuEntry } from "../runtime/ground/manifest/menu.js";
import { conditionsOn } from "../schema/model/expression-queries.js";
import { allItems, drawnOrder } from "../schema/model/menu-queries.js";
import type { Condition, MenuItem, MenuTarget, Model } from "../schema/model/model.js";
import { conditionsTable } from "./condition.js";
import { fileNameOf, MENUS_MODULE } from "./file-names.js";
import { createModuleScope, HELPERS, type ModuleStructure } from "./module.js";
import { constant } from "./statements.js";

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

/**
 * An item's condition guards nothing, so it is judged whole, by the external values that `menuOf` is given. It then
 * needs another name than the same text has on an action.
 */
function judgedWhole(condition: Condition): Condition {
  const { text, expression, judged } = condition;
  return judged === expression ? condition : { ...condition, text: `menu: ${text}`, judged: expression };
}

/** In a shorter list, asking every condition takes no time to speak of. */
const LONG_LIST = 32;

/** For the items of a long list, the first test of each condition that shares it with another. */
function sharedTests(items: readonly MenuItem[]): Map<MenuItem, Condition> {
  const shared = new Map<MenuItem, Condition>();
  if (items.length < LONG_LIST) return shared;
  const followers = new Map<string | undefined, Set<string | undefined>>();
  for (const { when } of items) {
    const test = when?.firstTest?.text;
    followers.set(test, (followers.get(test) ?? new Set()).add(when?.text));
  }
  for (const item of items) {
    const { when } = item;
    if (!when?.firstTest || followers.get(when.firstTest.text)?.size === 1) continue;
    const { text, expression } = when.firstTest;
    shared.set(item, { ...when, text: `menu: ${text}`, expression, judged: expression });
  }
  return shared;
}

export function menuConditions({ menus }: Model): Condition[] {
  return [...menus.values()].flatMap((menu) => [
    ...conditionsOn(menu).map(judgedWhole),
    ...[menu, ...allItems(menu)].flatMap((list) =>
      "items" in list ? [...sharedTests(list.items).values()] : [],
    ),
  ]);
}

export function entriesOf(items: readonly MenuItem[]): MenuEntry[] {
  const tests = sharedTests(items);
  return drawnOrder(items).map((item) => {
    const firstTest = tests.get(item)?.text;
    return {
      ...targetData(item),
      ...(item.when && { when: judgedWhole(item.when).text }),
      ...(firstTest !== undefined && { firstTest }),
    };
  });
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
