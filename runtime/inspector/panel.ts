import { badge, button, element, type View } from "./elements.js";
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

function focusedElement(): Element | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

/** The panel is not modal: the app stays usable beside it. */
export function createPanel({ appName, views, hasLauncher, countOverrides, download }: PanelParts): Panel {
  const tabs = createTabs(views);
  const counters = [badge("", "unsure"), badge("", "unsure")];
  const launcher = button("Inspector ", open, { class: "launcher", part: "launcher" });
  launcher.append(counters[0] ?? "");
  const header = element(
    "div",
    { class: "header" },
    element("h2", {}, "Inspector ", element("span", {}, appName)),
    counters[1],
    button("×", close, { class: "close", "aria-label": "Close the inspector" }),
  );
  const footer = element(
    "div",
    { class: "footer" },
    element("span", {}, "Debug report"),
    button("Download text", () => download("txt")),
    button("Download JSON", () => download("json")),
  );
  const panel = element("div", { class: "panel", part: "panel" }, header, tabs.list, tabs.panel, footer);
  panel.hidden = true;
  let opener: Element | null = null;

  const host = document.createElement("actions-inspector");
  const root = host.attachShadow({ mode: "open" });
  // A constructed sheet needs no exception in a Content-Security-Policy, as a <style> would.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  root.append(element("section", { "aria-label": "Actions inspector" }, launcher, panel));

  function update(): void {
    const count = countOverrides();
    for (const counter of counters) counter.textContent = count ? `${count} overridden` : "";
    // An override that nothing on screen tells of would pass for a bug.
    launcher.hidden = !panel.hidden || !(hasLauncher || count);
    if (!panel.hidden) tabs.update();
  }

  function open(): void {
    if (panel.hidden) opener = focusedElement();
    panel.hidden = false;
    update();
    tabs.focus();
  }

  function close(): void {
    const hadFocus = panel.contains(root.activeElement);
    panel.hidden = true;
    update();
    if (hadFocus)
      ((opener?.isConnected && opener !== document.body ? opener : launcher) as HTMLElement).focus();
    opener = null;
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
