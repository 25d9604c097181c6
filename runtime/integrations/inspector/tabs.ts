import { create } from "../dom/create.js";
import { button, type View } from "./elements.js";

export interface Tabs {
  readonly list: Element;
  readonly panel: Element;
  readonly focus: () => void;
  /** Updates the view that shows. */
  readonly update: () => void;
}

export function createTabs(views: readonly View[]): Tabs {
  const tabs = views.map(({ title }, index) =>
    button(title, () => choose(index), { role: "tab", id: `tab-${index}`, "aria-controls": "view" }),
  );
  const list = create("div", { role: "tablist", "aria-label": "Views" }, ...tabs);
  const panel = create("div", { role: "tabpanel", id: "view" });
  let current = 0;

  const focus = (): void => tabs[current]?.focus();
  const update = (): void => views[current]?.update();

  function show(index: number): void {
    current = index;
    tabs.forEach((tab, position) => {
      tab.setAttribute("aria-selected", String(position === index));
      tab.tabIndex = position === index ? 0 : -1;
    });
    const { title = "", tools = [], content } = views[index] ?? {};
    panel.setAttribute("aria-labelledby", `tab-${index}`);
    panel.replaceChildren(
      create("div", { class: "tools" }, ...tools),
      create("div", { class: "scroller", tabindex: "0", role: "group", "aria-label": title }, content),
    );
  }

  function choose(index: number): void {
    show(index);
    focus();
    update();
  }

  list.addEventListener("keydown", (event) => {
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    choose((target + tabs.length) % tabs.length);
  });

  show(0);
  return { list, panel, focus, update };
}
