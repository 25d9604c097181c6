import type { Action, MenuItem, Model, Submenu } from "../../../schema/model/model.js";
import { quote, type Report } from "../../diagnostics/problem.js";
import type { Members } from "../json-file.js";
import { PALETTE } from "../menu-rules.js";
import { isPlaceholder, type Texts } from "../texts.js";
import { constant, type Clause } from "../when/clause.js";
import { entryOf } from "./entry.js";
import { groupsOf } from "./groups.js";
import { whenOf, type Guards } from "./guards.js";

export interface Menus {
  readonly submenus: readonly Members[];
  readonly menus: ReadonlyMap<string, readonly Members[]>;
}

type Target = readonly [members: Members, shown: readonly Clause[]];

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

  /** An `alt` has no condition of its own, so while it is not to be shown, a second entry stands in without it. */
  function withAlt(action: Action, alt: Action | undefined): Target[] {
    const [{ command }, shown] = [action.vscode, guards.shown(action)];
    const both = alt ? [...shown, ...guards.shown(alt)] : shown;
    const whole: Target = [{ command, alt: alt?.vscode.command }, both];
    return alt && whenOf(...both) !== whenOf(...shown)
      ? [whole, [{ command }, [...shown, guards.unshown(alt)]]]
      : [whole];
  }

  function targetsOf(location: string, item: MenuItem): Target[] {
    if ("role" in item) {
      const message = `VS Code has no roles such as ${quote(item.role)}. Put one of its own commands in package.json, where it stays.`;
      report("not-in-vscode", item.place, message);
    }
    if (item.kind === "submenu") return [[{ submenu: invent(location, item.title, item.items) }, []]];
    if (item.kind === "menu") return [[{ submenu: submenuFor(item) }, []]];
    if (item.kind === "include") {
      const message = `VS Code's menus cannot include one another. Repeat the items of ${quote(item.menu)} here, or make it a submenu with "menu".`;
      report("not-in-vscode", item.place, message);
    }
    const action = item.kind === "action" && actions.get(item.actionId);
    if (!action) return [];
    if (item.input || item.hasParameters) {
      const message = `VS Code's menus give a command no ${item.input ? "arguments" : "parameters"}. Declare an action for this item, whose handler performs ${action.id}.`;
      report("not-in-vscode", item.place, message);
    }
    if (item.each !== undefined) {
      const message = `VS Code's menus are fixed and give a command no arguments, so they cannot list each ${quote(item.each)}. Have the handler show a quick pick.`;
      report("not-in-vscode", item.place, message);
    }
    if (item.keepOpen)
      report("not-in-vscode", item.place, 'VS Code closes a menu after every choice. Remove "keepOpen".');
    return withAlt(action, item.alt === undefined ? undefined : actions.get(item.alt));
  }

  function fill(location: string, items: readonly MenuItem[]): void {
    const entries: Members[] = [];
    lists.set(location, entries);
    const groups = location === PALETTE ? undefined : groupsOf(items, titleOf);
    for (const item of items) {
      const { name, order } = item.group ?? {};
      const group = groups ? groups.get(item) : order === undefined ? name : `${name}@${order}`;
      const written = guards.written(item.when);
      for (const [target, shown] of targetsOf(location, item))
        entries.push(entryOf({ ...target, when: whenOf(...shown, ...written), group }, item.members));
    }
  }

  /** The palette lists every command, and its menu only says when not to. */
  function completePalette(): void {
    const entries = lists.get(PALETTE) ?? [];
    const listed = new Set(entries.map((entry) => entry["command"]));
    for (const action of model.actions.filter(({ vscode }) => !listed.has(vscode.command))) {
      const when = action.settings.hidden ? whenOf(constant(false)) : whenOf(...guards.shown(action));
      if (when) entries.push({ command: action.vscode.command, when });
    }
    lists.set(PALETTE, entries);
  }

  for (const submenu of model.submenus.values()) declare(submenu.name, submenu);
  for (const { name, items } of model.menus.values()) fill(name, items);
  completePalette();
  return { submenus: [...submenus.values()], menus: lists };
}
