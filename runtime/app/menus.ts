import { shortcutShown } from "../capabilities/keys/in-force.js";
import { listEach } from "../capabilities/menus/each.js";
import { entriesOf, linesShown } from "../capabilities/menus/lines.js";
import { markRadios, showLabels, type Draft, type Drawn } from "../capabilities/menus/neighbours.js";
import type { Resolved } from "../core/answers.js";
import type { ValidateOptions } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import { languageOf, titleOf } from "../core/texts.js";
import { readContext, validator } from "../core/validation.js";
import { showShortcut } from "../ground/keys/format.js";
import { KEY_PLATFORMS } from "../ground/keys/platforms.js";
import type { KeyPlatform } from "../ground/manifest/binding.js";
import type { MenuEntry } from "../ground/manifest/menu.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import { menuTitleOf } from "../ground/messages/manifest.js";
import { wordReasons } from "../ground/messages/reasons.js";
import { translatedRoleOf } from "../ground/messages/roles.js";
import { drawItems, type MenuItem } from "../ground/menu-items.js";
import { needsInput } from "../ground/shapes/values.js";
import type { Session } from "./session.js";
import type { AppSession } from "./app-session.js";

export type { MenuItem };

/** The names of a manifest's menus, or a sentence for the compiler to print. */
export type MenuName<Types extends ManifestTypes> = Types extends { menuName: infer Name extends string }
  ? Name
  : string extends Types["featureId"]
    ? string
    : "a name under menus in the manifest, which has none";

/** The options of `menuOf`, which say what the menu is for and whose shortcuts it shows. */
export interface MenuOfOptions<Types extends ManifestTypes = ManifestTypes> extends Omit<
  ValidateOptions<Types>,
  "source"
> {
  /** Whose shortcuts to show, in place of those of the gates' platform. */
  readonly platform?: KeyPlatform | undefined;
}

type ActionEntry = Extract<MenuEntry, { type: "action" }>;

/**
 * Gives the items of one of the manifest's menus as plain data, for you to draw. Their titles and states are those
 * of this moment, so call it each time the menu opens.
 *
 * @example
 * for (const item of menuOf(app, "note", { context: { note } })) {
 *   if (item.type === "action") console.log(item.title, item.enabled);
 * }
 */
export function menuOf<Types extends ManifestTypes>(
  app: Session<Types>,
  name: MenuName<Types>,
  options: MenuOfOptions<Types> = {},
): MenuItem[] {
  const session = stateOf<AppSession>(app);
  const { host } = session;
  const entries = entriesOf(host, name);
  const call = { sender: options.sender, context: options.context, source: "ui" } as const;
  const context = readContext(session, call);
  const validate = validator(session, call, context);
  const system = session.gates.sources.platform?.name;
  const platform = options.platform ?? KEY_PLATFORMS.find((each) => each === system);

  const language = languageOf(host);

  function drawAction(
    menu: string,
    entry: ActionEntry,
    identifier: string,
    target: Resolved,
  ): Drawn | undefined {
    const { action, input } = target;
    const validation = validate(input || target.parameters.length ? identifier : action);
    if (validation.state === "hidden") return undefined;
    const { label, checked, reasons } = validation;
    const isValue = identifier !== entry.identifier;
    const hasOwnTitle = entry.title !== undefined && !isValue;
    const title = hasOwnTitle ? menuTitleOf(language, menu, entry.title) : validation.title;
    const item: Draft = { type: "action", identifier, title, enabled: validation.state === "active" };
    const icon = entry.icon ?? validation.icon;
    const shortcut = shortcutShown(session, target, platform, context);
    if (label) item.label = label;
    if (!hasOwnTitle && validation.shortTitle !== title) item.shortTitle = validation.shortTitle;
    if (icon) item.icon = icon;
    if (checked !== undefined) item.checked = checked;
    if (shortcut) item.shortcut = shortcut;
    if (shortcut) item.shortcutText = showShortcut(language, shortcut, platform ?? "linux");
    if (reasons.length) item.reason = wordReasons(language, reasons);
    if (action.destructive) item.destructive = true;
    if (needsInput(action, input, host.registry.types)) item.needsInput = true;
    if (entry.keepOpen) item.keepOpen = true;
    const prefersLabel = isValue && title === titleOf(host, `${action.id}.title`, action.title);
    return { item, action, prefersLabel };
  }

  function drawEach(
    menu: string,
    entry: ActionEntry,
    target: Resolved,
    field: string,
  ): (Drawn | undefined)[] {
    const { identifiers, isPartial } = listEach(session, validate, context, target, field);
    const values = identifiers.map((identifier) => {
      const found = host.resolve(identifier);
      return found.ok ? drawAction(menu, entry, identifier, found) : undefined;
    });
    const asking = isPartial ? drawAction(menu, entry, entry.identifier, target) : undefined;
    if (asking) asking.item.needsInput = true;
    return [...values, asking];
  }

  function drawOther(menu: string, entry: Exclude<MenuEntry, { type: "action" | "include" }>): MenuItem {
    switch (entry.type) {
      case "submenu":
      case "menu": {
        const items =
          entry.type === "menu" ? draw(entry.menu, entriesOf(host, entry.menu)) : draw(menu, entry.items);
        const title = menuTitleOf(language, menu, entry.title);
        return { type: "submenu", title, items, ...(entry.role && { role: entry.role }) };
      }
      case "role": {
        const { role } = entry;
        const label = entry.title
          ? menuTitleOf(language, menu, entry.title)
          : translatedRoleOf(language, role);
        return { type: "role", role, ...(label && { label }) };
      }
      case "separator":
        return { type: "separator" };
    }
  }

  /** `menu` is the one that the entries are written in, which has their translations. */
  function draw(menu: string, within: readonly MenuEntry[]): MenuItem[] {
    const items: MenuItem[] = [];
    const actions: Drawn[] = [];

    function addAction(drawn: Drawn | undefined): void {
      if (!drawn) return;
      actions.push(drawn);
      items.push(drawn.item);
    }

    function addEntries(owner: string, list: readonly MenuEntry[]): void {
      for (const { entry, target } of linesShown(host, list, context)) {
        if (entry.type === "include") addEntries(entry.menu, entriesOf(host, entry.menu));
        else if (entry.type !== "action") items.push(drawOther(owner, entry));
        else if (!target?.ok) continue;
        else if (entry.each === undefined) addAction(drawAction(owner, entry, entry.identifier, target));
        else drawEach(owner, entry, target, entry.each).forEach(addAction);
      }
    }

    addEntries(menu, within);
    showLabels(actions);
    markRadios(actions);
    return drawItems(items, (item) => item);
  }

  return draw(name, entries);
}
