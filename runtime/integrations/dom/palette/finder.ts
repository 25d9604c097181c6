// The search box and its results.

import type { Binding } from "../../../index.js";
import { setText } from "../create.js";
import type { Surface } from "../surface.js";
import { createCatalogue } from "./catalogue.js";
import { createList } from "./list.js";
import type { PaletteOptions } from "./options.js";
import { questionsOf } from "./questions.js";
import { createRecents } from "./recents.js";
import { createRow, createSection } from "./row.js";
import { inSections, type Placed } from "./sections.js";
import type { View } from "./view.js";
import type { Words } from "./words.js";

export interface Finder {
  readonly show: (query: string, selected?: Binding) => void;
  /** Validates every action again, and keeps the selection. */
  readonly update: (isNewLanguage: boolean) => void;
  readonly selected: () => Binding | undefined;
  readonly move: (by: number) => void;
  readonly noteUse: (id: string) => void;
}

interface FinderSetting {
  readonly view: View;
  readonly words: Words;
  readonly sender: Element;
  readonly options: PaletteOptions;
  readonly onChoose: (withOptions: boolean) => void;
  /** Told when the user types, or another action is selected. */
  readonly onSelect: () => void;
}

export function createFinder(surface: Surface, setting: FinderSetting): Finder {
  const { view, words, sender, options } = setting;
  const { input } = view;
  const catalogue = createCatalogue(surface, sender, options, words);
  const recents = createRecents(options.recentsKey ?? "actions-gen.recents");
  const list = createList<Placed>(input, view.listbox, {
    createRow: (result) => createRow(result, words),
    startSection: ({ section }, previous) =>
      section && section !== previous?.section ? createSection(section) : undefined,
    onChoose: (event) => setting.onChoose(event.shiftKey),
    onSelect,
  });
  let selected: Binding | undefined;

  function onSelect(): void {
    const before = selected;
    selected = list.selected()?.command.action;
    const questions = selected ? questionsOf(surface, selected) : [];
    view.optionsHint.hidden = !questions.length || questions.some(({ required }) => required);
    if (selected !== before) setting.onSelect();
  }

  function search(kept?: Binding): void {
    const ranked = catalogue.search(input.value, recents.read());
    // Search results stay in the order of their scores, so headings are shown only while the query is empty.
    const results = input.value.trim() ? ranked : inSections(ranked, words);
    const index = results.findIndex(({ command }) => command.action === kept);
    list.show(results, Math.max(index, 0));
    view.empty.hidden = results.length > 0;
    setText(view.count, words.results(results.length));
  }

  input.addEventListener("input", () => {
    search();
    setting.onSelect();
  });
  return {
    show(query, kept) {
      input.value = query;
      catalogue.update();
      search(kept);
    },
    update(isNewLanguage) {
      if (catalogue.update() || isNewLanguage) search(selected);
    },
    selected: () => selected,
    move: list.move,
    noteUse: recents.add,
  };
}
