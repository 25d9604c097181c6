import { create } from "../create.js";
import type { PaletteLabels } from "./options.js";

export interface View {
  readonly dialog: HTMLDialogElement;
  /** The search box and all that goes with it, which the form replaces. */
  readonly finder: HTMLElement;
  readonly input: HTMLInputElement;
  readonly empty: HTMLElement;
  readonly optionsHint: HTMLElement;
  readonly count: HTMLElement;
  readonly alert: HTMLElement;
}

export function createView(labels: PaletteLabels): View {
  const hint = (keys: string, meaning: string): HTMLElement =>
    create("span", { class: "hint", "aria-hidden": "true" }, create("kbd", { part: "key" }, keys), meaning);
  const input = create("input", {
    type: "text",
    role: "combobox",
    part: "input",
    placeholder: labels.placeholder,
    "aria-label": labels.placeholder,
    "aria-controls": "list",
    "aria-autocomplete": "list",
    "aria-expanded": "false",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "go",
  });
  const empty = create("p", { part: "empty" }, labels.noResults);
  const optionsHint = hint("⇧↵", labels.options);
  const count = create("span", { part: "count", role: "status" });
  const alert = create("p", { part: "alert", role: "alert" });
  const finder = create(
    "div",
    { class: "finder" },
    create("div", { part: "search" }, input),
    empty,
    create(
      "div",
      { part: "footer" },
      hint("↑↓", labels.move),
      hint("↵", labels.run),
      hint("Esc", labels.close),
      optionsHint,
      count,
    ),
  );
  const dialog = create("dialog", { part: "dialog", "aria-label": labels.name }, finder, alert);
  return { dialog, finder, input, empty, optionsHint, count, alert };
}
