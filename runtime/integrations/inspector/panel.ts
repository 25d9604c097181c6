import { create, createStyles } from "../dom/create.js";
import { focusedElement } from "../dom/tree.js";
import { badge, button, type View } from "./elements.js";
import { STYLES } from "./styles.js";
import { createTabs } from "./tabs.js";

interface PanelParts {
  readonly appName: string | undefined;
  readonly views: readonly View[];
  readonly hasLauncher: boolean;
  readonly countOverrides: () => number;
  readonly download: (format: "json" | "txt") => void;
}

export interface Panel {
  readonly host: HTMLElement;
  readonly isOpen: () => boolean;
  readonly open: () => void;
  readonly close: () => void;
  readonly update: () => void;
}

/** The panel is not modal: the app stays usable beside it. */
export function createPanel({ appName, views, hasLauncher, countOverrides, download }: PanelParts): Panel {
  const tabs = createTabs(views);
  const counters = [badge("", "unsure"), badge("", "unsure")];
  const launcher = button("Inspector ", open, { class: "launcher", part: "launcher" });
  launcher.append(counters[0] ?? "");
  const header = create(
    "div",
    { class: "header" },
    create("h2", {}, "Inspector ", create("span", {}, appName)),
    counters[1],
    button("×", close, { class: "close", "aria-label": "Close the inspector" }),
  );
  const footer = create(
    "div",
    { class: "footer" },
    create("span", {}, "Debug report"),
    button("Download text", () => download("txt")),
    button("Download JSON", () => download("json")),
  );
  // It takes the focus on any click, so that keys pressed next are known not to be for the page.
  const panel = create(
    "div",
    { class: "panel", part: "panel", tabindex: "-1" },
    header,
    tabs.list,
    tabs.panel,
    footer,
  );
  panel.hidden = true;
  let opener: Element | undefined;

  const host = document.createElement("actions-inspector");
  // Looking at the app must not change the context that its toolbars and palette act on.
  host.toggleAttribute("data-action-follows-focus");
  const root = host.attachShadow({ mode: "open" });
  createStyles(STYLES)(root);
  root.append(create("section", { "aria-label": "Actions inspector" }, launcher, panel));

  function update(): void {
    const count = countOverrides();
    for (const counter of counters) counter.textContent = count ? `${count} overridden` : "";
    // The count of overrides stays in sight, since a forgotten override looks like a bug in the app.
    launcher.hidden = !panel.hidden || !(hasLauncher || count);
    if (!panel.hidden) tabs.update();
  }

  function open(): void {
    if (panel.hidden) opener = focusedElement(document);
    panel.hidden = false;
    update();
    tabs.focus();
  }

  function close(): void {
    const hadFocus = panel.contains(root.activeElement);
    panel.hidden = true;
    update();
    if (hadFocus) ((opener?.isConnected ? opener : launcher) as HTMLElement).focus();
    opener = undefined;
  }

  panel.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    close();
  });

  update();
  return { host, isOpen: () => !panel.hidden, open, close, update };
}
