import { addIcon } from "../icons.js";
import type { Surface } from "../surface.js";
import type { PaletteOptions } from "./options.js";

/** The icons of the rows that are drawn. */
export interface Icons {
  /** Gives the name of the icon's slot, unless the app has no such icon. */
  readonly add: (name: string | undefined) => string | undefined;
  readonly clear: () => void;
}

export function createIcons({ report }: Surface, host: Element, options: PaletteOptions): Icons {
  const drawn: HTMLElement[] = [];
  return {
    add(name) {
      const icon = addIcon(host, `icon-${drawn.length}`, () => name && options.icon?.(name), report);
      if (icon) drawn.push(icon);
      return icon?.slot;
    },
    clear() {
      for (const icon of drawn.splice(0)) icon.remove();
    },
  };
}
