import type { Model, ThemedIcon } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";

const BUILT_IN = /^\$\([A-Za-z\d-]+(~[A-Za-z]+)?\)$/;

/** VS Code looks for it in the extension's folder, so a URL will not do. */
const IMAGE_PATH = /^(?!\w+:).*\.(svg|png|jpe?g|gif|webp|avif|ico|bmp)$/i;

function faultOf(icon: string | ThemedIcon | undefined): string | undefined {
  if (icon === undefined) return undefined;
  if (typeof icon !== "string") {
    const odd = [icon.light, icon.dark].find((path) => !IMAGE_PATH.test(path));
    return (
      odd &&
      `VS Code takes ${quote(odd)} for the path of an image, as it does all under light and dark, so the button will be invisible.`
    );
  }
  if (BUILT_IN.test(icon) || IMAGE_PATH.test(icon)) return undefined;
  const [, name = "name"] = /^\W*(?:codicon-)?([a-z][\w-]*)\W*$/i.exec(icon) ?? [];
  return `VS Code takes the icon ${quote(icon)} for the path of an image, so the button will be invisible. Write ${quote(`$(${name})`)} for one of its own icons, or the path of an SVG or PNG file.`;
}

export function invisibleIcons({ vscode, actions, submenus }: Model): Finding[] {
  if (!vscode) return [];
  const commands = actions.map(({ vscode: { icons, members }, settings, place, ignore }) => ({
    // One under `vscode` replaces the action's own.
    icon: members?.["icon"] === undefined ? (icons ?? settings.icon) : undefined,
    place,
    ignore,
  }));
  const menus = [...submenus.values()].map(({ icon, members, place }) => ({
    icon: members?.["icon"] === undefined ? icon : undefined,
    place,
  }));
  return [...commands, ...menus].flatMap(({ icon, ...where }): Finding | [] => {
    const message = faultOf(icon);
    return message ? { message, ...where } : [];
  });
}
