import { shortcutShown } from "../capabilities/keys/in-force.js";
import { entriesOf, linesShown } from "../capabilities/menus/lines.js";
import type { Resolved } from "../core/answers.js";
import type { ValidateOptions } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import { languageOf } from "../core/texts.js";
import { readContext, validator } from "../core/validation.js";
import { KEY_PLATFORMS } from "../ground/keys/platforms.js";
import type { KeyPlatform } from "../ground/manifest/binding.js";
import type { MenuEntry } from "../ground/manifest/menu.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import { menuTitleOf } from "../ground/messages/manifest.js";
import { wordReasons } from "../ground/messages/reasons.js";
import { translatedRoleOf } from "../ground/messages/roles.js";
import { drawItems, type ActionItem, type MenuItem } from "../ground/menu-items.js";
import type { Session } from "./session.js";
import type { AppSession } from "./app-session.js";

export type { MenuItem };

/** The names of a manifest's menus, or a sentence for the compiler to print. */
export type MenuName<Types extends ManifestTypes> = Types extends { menuName: infer Name extends string }
  ? Name
  : string extends Types["featureId"]
    ? string
    : "a name under menus in the manifest, which has none";

export interface MenuOfOptions<Types extends ManifestTypes = ManifestTypes> extends Omit<
  ValidateOptions<Types>,
  "source"
> {
  /** Whose shortcuts to show, in place of those of the gates' platform. */
  readonly platform?: KeyPlatform | undefined;
}

type ActionEntry = Extract<MenuEntry, { type: "action" }>;

/** A menu of the manifest as it stands now, from one reading of the context. */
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

  function drawAction(menu: string, entry: ActionEntry, target: Resolved): ActionItem | undefined {
    const { identifier } = entry;
    const drawn = validate(target.input || target.parameters.length ? identifier : target.action);
    if (drawn.state === "hidden") return undefined;
    const item: { -readonly [Key in keyof ActionItem]: ActionItem[Key] } = {
      type: "action",
      identifier,
      title: entry.title === undefined ? drawn.title : menuTitleOf(language, menu, entry.title),
      enabled: drawn.state === "active",
    };
    const icon = entry.icon ?? drawn.icon;
    const shortcut = shortcutShown(session, target, platform, context);
    if (icon) item.icon = icon;
    if (drawn.checked !== undefined) item.checked = drawn.checked;
    if (shortcut) item.shortcut = shortcut;
    if (drawn.reasons.length) item.reason = wordReasons(language, drawn.reasons);
    return item;
  }

  function draw(menu: string, within: readonly MenuEntry[]): MenuItem[] {
    return drawItems(linesShown(host, within, context), ({ entry, target }) => {
      switch (entry.type) {
        case "action":
          return target?.ok ? drawAction(menu, entry, target) : undefined;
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
    });
  }

  return draw(name, entries);
}
