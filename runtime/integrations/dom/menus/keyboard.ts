import { activate, enter, reveal, type Menu } from "./menu.js";
import { isRightToLeft } from "./place.js";
import { createTypeahead } from "./typeahead.js";

const MIRRORED = new Map(Object.entries({ ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft" }));

const PAGE = 8;

/** AltGr reads as Ctrl and Alt on Windows. */
const isTyping = (event: KeyboardEvent): boolean =>
  /^.$/u.test(event.key) && !event.metaKey && event.ctrlKey === event.altKey;

/** WebKit on Linux has no name for Shift+Tab. */
export const isTab = ({ key, code }: KeyboardEvent): boolean => key === "Tab" || code === "Tab";

/** Gives the function that answers a key pressed in a menu, and says whether it did. */
export function createKeyboard(menu: Menu): (event: KeyboardEvent) => boolean {
  const { cascade, isBar } = menu;
  const typeahead = createTypeahead();

  function indexAt(level: number): number {
    const { rows = [], current } = cascade.panels[level] ?? {};
    return current ? rows.indexOf(current) : 0;
  }

  /** While one of the bar's menus is open, its neighbour opens in its place. */
  function moveAlongBar(by: number, level: number): void {
    const wasOpen = cascade.panels.length > 1;
    reveal(menu, 0, indexAt(0) + by);
    if (level) enter(menu, 0);
    else if (wasOpen) cascade.expand(0);
  }

  function steerBar(key: string): boolean {
    if (key === "ArrowRight" || key === "ArrowLeft") moveAlongBar(key === "ArrowRight" ? 1 : -1, 0);
    else if (key === "ArrowDown" || key === "ArrowUp") enter(menu, 0, key === "ArrowDown" ? 0 : -1);
    else if (key === "Escape" && cascade.panels.length > 1) cascade.collapse(0);
    else return false;
    return true;
  }

  function steerList(key: string, level: number): boolean {
    const { rows = [], current, isStray } = cascade.panels[level] ?? {};
    const index = indexAt(level);
    if (key === "ArrowDown") reveal(menu, level, isStray?.() ? index : index + 1);
    else if (key === "ArrowUp") reveal(menu, level, index - 1);
    else if (key === "PageDown") reveal(menu, level, Math.min(index + PAGE, rows.length - 1));
    else if (key === "PageUp") reveal(menu, level, Math.max(index - PAGE, 0));
    else if (key === "ArrowRight") {
      if (current?.item.type === "submenu") enter(menu, level);
      else if (isBar) moveAlongBar(1, level);
    } else if (key === "ArrowLeft") {
      if (isBar && level === 1) moveAlongBar(-1, level);
      else cascade.collapse(Math.max(level - 1, 0));
    } else if (key === "Escape") {
      if (cascade.panels.length > 1) cascade.collapse(cascade.panels.length - 2);
      else menu.close();
    } else return false;
    return true;
  }

  return (event) => {
    const { level = -1 } = cascade.locate(event) ?? {};
    const panel = cascade.panels[level];
    if (!panel || event.isComposing) return false;
    if (isTyping(event)) {
      const titles = panel.rows.map(({ item }) => item.title);
      const found = typeahead(event, titles, indexAt(level));
      if (found >= 0) reveal(menu, level, found);
      if (found >= 0 || event.key !== " ") return true;
    } else if (event.ctrlKey || event.metaKey || event.altKey) return false;

    const key = (isRightToLeft(panel.element) && MIRRORED.get(event.key)) || event.key;
    if (key === "Home" || key === "End") reveal(menu, level, key === "Home" ? 0 : -1);
    else if (key === "Enter" || key === " ") {
      // The press that opened the menu may still be down.
      if (!event.repeat && !panel.isStray()) activate(menu, level);
    } else return isBar && !level ? steerBar(key) : steerList(key, level);
    return true;
  };
}
