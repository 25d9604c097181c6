import { KEYS } from "../../../ground/messages/keys.js";
import { say } from "../../../ground/messages/language.js";
import { create, setText } from "../create.js";
import type { Words } from "./words.js";

/** What a second list is for. */
export interface Heading {
  readonly title: string;
  readonly field: string;
  /** Whether the first list is behind it. */
  readonly leadsBack: boolean;
}

export interface View {
  readonly dialog: HTMLDialogElement;
  /** The search box and all that goes with it, which the form replaces. */
  readonly finder: HTMLElement;
  readonly input: HTMLInputElement;
  /** Names the command whose second list is shown, and leads back. */
  readonly crumb: HTMLElement;
  readonly listbox: HTMLElement;
  readonly empty: HTMLElement;
  readonly optionsHint: HTMLElement;
  readonly count: HTMLElement;
  readonly alert: HTMLElement;
  /** Writes the texts that only a change of language alters. A second list has a heading. */
  readonly reword: (heading?: Heading) => void;
}

/** The text field of a combobox, and the list that it controls. */
export function createCombobox(listId: string, listPart: string): readonly [HTMLInputElement, HTMLElement] {
  const input = create("input", {
    type: "text",
    role: "combobox",
    "aria-controls": listId,
    "aria-autocomplete": "list",
    "aria-expanded": "false",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "go",
  });
  return [input, create("div", { id: listId, role: "listbox", part: listPart, tabindex: "-1", hidden: "" })];
}

export function createView(words: Words): View {
  const hints = (["move", "run", "close", "options"] as const).map((name) => {
    const [keys, meaning] = [create("kbd", { part: "key", dir: "ltr" }), create("span")];
    return {
      name,
      keys,
      meaning,
      element: create("span", { class: "hint", "aria-hidden": "true" }, keys, meaning),
    };
  });
  const [input, listbox] = createCombobox("list", "list");
  input.setAttribute("part", "input");
  const crumb = create("span", { id: "crumb", part: "crumb", dir: "auto" });
  input.setAttribute("aria-describedby", crumb.id);
  const empty = create("p", { part: "empty" });
  const count = create("span", { part: "count", role: "status" });
  const alert = create("p", { part: "alert", role: "alert" });
  const finder = create(
    "div",
    { class: "finder" },
    create("div", { part: "search" }, crumb, input),
    listbox,
    empty,
    create("div", { part: "footer" }, ...hints.map(({ element }) => element), count),
  );
  const dialog = create("dialog", { part: "dialog" }, finder, alert);

  function reword({ title, field, leadsBack }: Partial<Heading> = {}): void {
    const shown = { move: "↑↓", run: "↵", close: say(words.language, KEYS, "Escape"), options: "⇧↵" };
    for (const { name, keys, meaning } of hints) {
      setText(keys, shown[name]);
      setText(meaning, words.text(name === "close" && leadsBack ? "back" : name));
    }
    setText(crumb, title);
    dialog.setAttribute("aria-label", words.text("name"));
    listbox.setAttribute("aria-label", field ?? words.text("name"));
    for (const name of ["placeholder", "aria-label"])
      input.setAttribute(name, field ?? words.text("placeholder"));
  }

  const optionsHint = count.previousElementSibling as HTMLElement;
  return { dialog, finder, input, crumb, listbox, empty, optionsHint, count, alert, reword };
}
