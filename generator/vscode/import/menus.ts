import type { MenuGroup } from "../../../schema/model/model.js";
import { quote } from "../../diagnostics/problem.js";
import { namesIn, type Entry } from "../contributed.js";
import { compareGroups, compareNames, IGNORED_IN_MENUS, PALETTE, splitGroup } from "../menu-rules.js";
import type { Command } from "./commands.js";
import { isName, shownText, entryReader, type Reading } from "./entry-reader.js";

export interface Submenu {
  readonly title: string;
  /** As the manifest declares it. */
  readonly value: unknown;
}

/** Of two declarations, VS Code takes the earlier. */
export function readSubmenus(reading: Reading): Map<string, Submenu> {
  const submenus = new Map<string, Submenu>();
  for (const entry of reading.source.submenus.entries) {
    const { name, icon, rest } = entryReader(entry, "a submenu", reading);
    const [id, label] = [name("id"), name("label")];
    if (!isName(id) || !isName(label)) {
      reading.lose(
        entry,
        undefined,
        'VS Code refuses a submenu without an "id" and a "label", so it is left out.',
      );
    } else if (submenus.has(id)) {
      reading.lose(
        entry,
        "id",
        `${quote(id)} is declared again. VS Code does not use this declaration, so it is left out.`,
      );
    } else {
      const [title, more] = [shownText(label, reading), { icon: icon(), vscode: rest() }];
      submenus.set(id, { title: label, value: (more.icon ?? more.vscode) ? { title, ...more } : title });
    }
  }
  return submenus;
}

/** Our groups end in a plain number wherever they have an `@`. */
function spellGroup({ name, order }: MenuGroup): string | undefined {
  if (order === undefined)
    return name.includes("@") || (name && !name.trim()) ? `${name}@0` : name || undefined;
  return `${name}@${Number(Math.max(Math.min(order, 1e14), -1e14).toFixed(6))}`;
}

interface Item {
  readonly entry: Entry;
  readonly group: MenuGroup;
  readonly title: string;
  readonly menu: string | undefined;
}

const inEditorOrder = (a: Item, b: Item): number =>
  compareGroups(a.group.name, b.group.name) ||
  (a.group.order ?? 0) - (b.group.order ?? 0) ||
  compareNames(a.title, b.title);

/** The items that are the manifest's to own, in the order that VS Code draws them. */
export function readMenus(
  reading: Reading,
  commands: ReadonlyMap<unknown, Command>,
  submenus: ReadonlyMap<unknown, Submenu>,
): Map<string, unknown[]> {
  const { source, texts, lose } = reading;
  const declared = namesIn(source.submenus.entries, "id");

  function itemOf(entry: Entry): Item | [] {
    const { command, submenu, group } = entry.members;
    const target = command === undefined ? submenus.get(submenu) : commands.get(command);
    if (!target && command === undefined && declared.has(submenu))
      lose(entry, "submenu", "This item shows a submenu that VS Code refuses, so it is left out.");
    if (!target) return [];
    const menu = command === undefined && isName(submenu) ? submenu : undefined;
    return {
      entry,
      menu,
      group: splitGroup(typeof group === "string" ? group : ""),
      title: texts.get(target.title) ?? target.title,
    };
  }

  /** VS Code shows a submenu where it is first written, which sorting must not change. */
  function sorted(items: readonly Item[]): Item[] {
    return items
      .filter((item) => {
        const first = item.menu === undefined ? item : (items.find(({ menu }) => menu === item.menu) ?? item);
        if (inEditorOrder(item, first) >= 0) return true;
        lose(
          item.entry,
          "submenu",
          "VS Code shows a submenu only once in a menu, so this later item is left out.",
        );
        return false;
      })
      .sort(inEditorOrder);
  }

  function valueOf({ entry, menu, group }: Item): unknown {
    const { take, name, condition, rest } = entryReader(entry, "a menu's item", reading);
    for (const member of IGNORED_IN_MENUS) {
      if (take(member) !== undefined)
        lose(entry, member, `VS Code ignores ${quote(member)} on a menu's item, so it is left out.`);
    }
    const action = commands.get(take(menu === undefined ? "command" : "submenu"))?.id;
    const alt =
      menu === undefined && commands.has(entry.members["alt"]) ? commands.get(take("alt"))?.id : undefined;
    name("group");
    const more = { alt, when: condition("when"), group: spellGroup(group), vscode: rest() };
    if (menu !== undefined) return { menu, ...more };
    return action === "separator" || Object.values(more).some((value) => value !== undefined)
      ? { action, ...more }
      : action;
  }

  /** A command that VS Code refuses is hidden, and an item would bring it into the palette. */
  const isListed = ({ members }: Entry): boolean => !commands.get(members["command"])?.keys["hidden"];

  const menus = [...source.menus].map(([location, { entries }]) => {
    const items = (location === PALETTE ? entries.filter(isListed) : entries).flatMap(itemOf);
    return [location, (location === PALETTE ? items : sorted(items)).map(valueOf)] as const;
  });
  return new Map(menus.filter(([, items]) => items.length > 0));
}
