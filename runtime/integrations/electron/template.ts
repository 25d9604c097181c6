import type { ActionItem } from "../../ground/menu-items.js";
import type { MenuItem } from "../../index.js";
import { acceleratorFor, type ClickEvent } from "./accelerator.js";
import type { Role } from "./roles.js";

/** The part of Electron's `MenuItemConstructorOptions` that a template uses. */
export interface TemplateItem {
  type?: "normal" | "separator" | "submenu" | "checkbox";
  role?: Role;
  label?: string;
  enabled?: boolean;
  checked?: boolean;
  toolTip?: string;
  accelerator?: string;
  registerAccelerator?: boolean;
  submenu?: TemplateItem[];
  click?: (item?: { checked: boolean }, window?: unknown, event?: ClickEvent) => void;
}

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

/** Turns what `menuOf` gave into a template for `Menu.buildFromTemplate`. Shortcuts are shown, and left to the page. */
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
