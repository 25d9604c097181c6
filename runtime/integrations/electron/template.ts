import type { ActionItem } from "../../ground/menu-items.js";
import type { MenuItem } from "../../index.js";
import { acceleratorFor, type ClickEvent } from "./accelerator.js";
import type { Role } from "./roles.js";

/** The part of Electron's `MenuItemConstructorOptions` that a template uses. */
export interface TemplateItem {
  /** How Electron draws the item. */
  type?: "normal" | "separator" | "submenu" | "checkbox";
  /** Makes it one of Electron's own items, such as `copy`. */
  role?: Role;
  /** The text to draw, in the app's language. */
  label?: string;
  /** Whether it can be chosen. */
  enabled?: boolean;
  /** Whether a checkbox item has its mark. */
  checked?: boolean;
  /** Says why a disabled item cannot be chosen. */
  toolTip?: string;
  /** The shortcut to show, as Electron spells it. */
  accelerator?: string;
  /** When false, Electron shows the shortcut and leaves the key press to the page. */
  registerAccelerator?: boolean;
  /** The items that it opens. */
  submenu?: TemplateItem[];
  /** Electron calls this when the item is chosen, and it passes the identifier to your `onChoose`. */
  click?: (
    item?: {
      /** The mark as Electron has set it after the click. */
      checked: boolean;
    },
    window?: unknown,
    event?: ClickEvent,
  ) => void;
}

/** Told the identifier of the item that the user chose, which you pass to `invoke` or send to the page. */
type OnChoose = (identifier: string) => unknown;

/** A single `&` would mark the next letter as a mnemonic, and vanish. */
const labelOf = (title: string): string => title.replaceAll("&", "&&");

function actionTemplate(item: ActionItem, onChoose: OnChoose): TemplateItem {
  const { identifier, enabled, checked, shortcut, reason } = item;
  const accelerator = shortcut ? acceleratorFor(shortcut) : undefined;
  return {
    // Never `radio`, since Electron would check one of a group in which the app checks none.
    type: checked === undefined ? "normal" : "checkbox",
    label: labelOf(item.title),
    enabled,
    ...(checked !== undefined && { checked }),
    ...(reason && { toolTip: reason }),
    ...(accelerator && { accelerator: accelerator.text, registerAccelerator: false }),
    click(native, _window, event) {
      // Electron has flipped it already, though the action may yet be refused.
      if (native && checked !== undefined) native.checked = checked;
      // The page has had the key, and has either performed or had a reason not to.
      if (!accelerator?.caused(event)) onChoose(identifier);
    },
  };
}

/**
 * Turns what `menuOf` gave into a template for `Menu.buildFromTemplate`. Shortcuts are shown, and left to the page.
 *
 * @example
 * const template = menuTemplate(menuOf(app, "note"), (identifier) => app.invoke(identifier, { source: "ui" }));
 */
export function menuTemplate(items: readonly MenuItem[], onChoose: OnChoose): TemplateItem[] {
  if (!Array.isArray(items)) throw new TypeError("menuTemplate needs the list that menuOf gave");
  if (typeof onChoose !== "function") throw new TypeError("menuTemplate needs a function after the items");
  return items.map((item: MenuItem | undefined): TemplateItem => {
    switch (item?.type) {
      case "action":
        return actionTemplate(item, onChoose);
      case "submenu":
        return {
          type: "submenu",
          label: labelOf(item.title),
          submenu: menuTemplate(item.items, onChoose),
          ...(item.role && { role: item.role as Role }),
        };
      case "role":
        return { role: item.role as Role, ...(item.label && { label: labelOf(item.label) }) };
      case "separator":
        return { type: "separator" };
      default:
        throw new TypeError("menuTemplate was given an item that is no action, submenu, role or separator");
    }
  });
}
