import { PALETTE } from "../../../schema/model/menu-queries.js";
import type { Action, MenuItem, Model, Submenu } from "../../../schema/model/model.js";
import { quote, type Report } from "../../diagnostics/problem.js";
import type { Members } from "../json-file.js";
import { isPlaceholder, type Texts } from "../texts.js";
import { constant, type Clause } from "../when/clause.js";
import { entryOf } from "./entry.js";
import { groupsOf } from "./groups.js";
import { whenOf, type Guards } from "./guards.js";

export interface Menus {
  readonly submenus: readonly Members[];
  readonly menus: ReadonlyMap<string, readonly Members[]>;
}

export function menus(model: Model, guards: Guards, texts: Texts, report: Report): Menus {
  const actions = new Map(model.actions.map((action) => [action.id, action]));
  const submenus = new Map<string, Members>();
  const lists = new Map<string, Members[]>();
  const copies = new Map<string, string>();

  function declare(id: string, { title, icon, members }: Pick<Submenu, "title"> & Partial<Submenu>): string {
    submenus.set(id, entryOf({ id, label: title, icon }, members));
    return id;
  }

  /** All extensions share one set of ids, so one that we make up starts with the app's name. */
  function invent(parent: string, title: string, items: readonly MenuItem[]): string {
    const { name = "" } = model.app;
    const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["submenu"];
    const wanted = `${parent.startsWith(name) ? "" : `${name}/`}${parent}/${words.join("-")}`;
    let id = wanted;
    for (let count = 2; submenus.has(id) || model.menus.has(id); count++) id = `${wanted}-${count}`;
    declare(id, { title });
    fill(id, items);
    return id;
  }

  /** A submenu has one label, so under another title it needs a copy. */
  function submenuFor({ menu, title }: MenuItem & { kind: "menu" }): string {
    if (!submenus.has(menu)) declare(menu, { title });
    if (submenus.get(menu)?.["label"] === title) return menu;
    const key = JSON.stringify([menu, title]);
    const id = copies.get(key) ?? invent(menu, title, model.menus.get(menu)?.items ?? []);
    copies.set(key, id);
    return id;
  }

  function titleOf(item: MenuItem): string | undefined {
    const title =
      item.kind === "action" ? actions.get(item.actionId)?.title : "title" in item ? item.title : undefined;
    return title && isPlaceholder(title) ? texts.get(title) : title;
  }

  const shownIn = (location: string, action: Action): Clause[] =>
    location === PALETTE && action.settings.hidden ? [constant(false)] : guards.shown(action);

  function targetOf(location: string, item: MenuItem): [members: Members, shown: Clause[]] | undefined {
    if (item.kind === "submenu") return [{ submenu: invent(location, item.title, item.items) }, []];
    if (item.kind === "menu") return [{ submenu: submenuFor(item) }, []];
    if (item.kind === "role") {
      const message = `VS Code has no roles such as ${quote(item.role)}. Put one of its own commands in package.json, where it stays.`;
      report("not-in-vscode", item.place, message);
    }
    const action = item.kind === "action" && actions.get(item.actionId);
    if (!action) return undefined;
    if (item.input || item.hasParameters) {
      const message = `VS Code's menus give a command no ${item.input ? "arguments" : "parameters"}. Declare an action for this item, whose handler performs ${action.id}.`;
      report("not-in-vscode", item.place, message);
    }
    const alt = item.alt && actions.get(item.alt)?.vscode.command;
    return [{ command: action.vscode.command, alt }, shownIn(location, action)];
  }

  function fill(location: string, items: readonly MenuItem[]): void {
    const entries: Members[] = [];
    lists.set(location, entries);
    const groups = location === PALETTE ? undefined : groupsOf(items, titleOf);
    for (const item of items) {
      const [target, shown = []] = targetOf(location, item) ?? [];
      const { name, order } = item.group ?? {};
      const group = groups ? groups.get(item) : order === undefined ? name : `${name}@${order}`;
      const when = whenOf(...shown, ...guards.written(item.when));
      if (target) entries.push(entryOf({ ...target, when, group }, item.members));
    }
  }

  /** The palette lists every command, and its menu only says when not to. */
  function completePalette(): void {
    const entries = lists.get(PALETTE) ?? [];
    const listed = new Set(entries.map((entry) => entry["command"]));
    for (const action of model.actions.filter(({ vscode }) => !listed.has(vscode.command))) {
      const when = whenOf(...shownIn(PALETTE, action));
      if (when) entries.push({ command: action.vscode.command, when });
    }
    lists.set(PALETTE, entries);
  }

  for (const submenu of model.submenus.values()) declare(submenu.name, submenu);
  for (const { name, items } of model.menus.values()) fill(name, items);
  completePalette();
  return { submenus: [...submenus.values()], menus: lists };
}
