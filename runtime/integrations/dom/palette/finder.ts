// The search box and its results: the commands, or in a second list the values that one of them may be given.

import { setText } from "../create.js";
import type { Icons } from "./icons.js";
import { createList } from "./list.js";
import { createRow, createSection, type Line } from "./row.js";
import type { Heading, View } from "./view.js";
import type { Words } from "./words.js";

/** What the finder shows for a query. */
export interface Results {
  readonly lines: readonly Line[];
  /** The line to select, unless one has been selected for this query. -1 for none. */
  readonly first: number;
  readonly count: string;
  /** What stands in place of no lines. */
  readonly empty: string;
}

/** Where the lines come from. */
export interface Listing {
  /** Present for a second list. */
  readonly heading?: () => Heading;
  /** Whether Shift+Enter opens a form, whichever line is selected. */
  readonly leadsToForm?: boolean;
  readonly search: (query: string) => void;
  /** Told that the app may have changed. Says whether the results have. */
  readonly update: (isNewLanguage: boolean) => boolean;
  readonly results: () => Results;
  readonly stop: () => void;
}

export interface Finder {
  readonly show: (listing: Listing, query: string, selected?: string) => void;
  /** Draws what has come since, and keeps the selection. */
  readonly draw: () => void;
  readonly update: (isNewLanguage: boolean) => void;
  readonly selected: () => Line | undefined;
  readonly move: (by: number) => void;
  readonly stop: () => void;
}

interface FinderSetting {
  readonly view: View;
  readonly words: Words;
  readonly icons: Icons;
  readonly onChoose: (withOptions: boolean) => void;
  /** Told when the user types, or another line is selected. */
  readonly onSelect: () => void;
}

export function createFinder(setting: FinderSetting): Finder {
  const { view, words, icons } = setting;
  const { input } = view;
  const list = createList<Line>(input, view.listbox, {
    createRow: (line) => createRow(line, words, icons.add(line.icon)),
    startSection: ({ section }, previous) =>
      section && section !== previous?.section ? createSection(section) : undefined,
    onChoose: (event) => setting.onChoose(event.shiftKey),
    onSelect,
  });
  let listing: Listing | undefined;
  let selected: Line | undefined;
  /** The key of the line that was last selected for this query. If that goes, Enter must not fall to another. */
  let kept: string | undefined;

  function onSelect(): void {
    const before = selected;
    selected = list.selected();
    kept = selected?.key ?? kept;
    view.optionsHint.hidden = !selected?.optionalInput && !listing?.leadsToForm;
    if (before && selected?.key !== before.key) setting.onSelect();
  }

  function draw(): void {
    if (!listing) return;
    const { lines, first, count, empty } = listing.results();
    const index = lines.findIndex(({ key }) => key === kept);
    view.reword(listing.heading?.());
    icons.clear();
    list.show(lines, kept === undefined ? first : index);
    view.empty.hidden = lines.length > 0;
    setText(view.empty, empty);
    setText(view.count, count);
  }

  function stop(): void {
    icons.clear();
    listing?.stop();
    listing = undefined;
  }

  input.addEventListener("input", () => {
    kept = undefined;
    listing?.search(input.value);
    draw();
    setting.onSelect();
  });
  return {
    show(next, query, key) {
      stop();
      listing = next;
      kept = key;
      input.value = query;
      next.search(query);
      draw();
    },
    draw,
    update(isNewLanguage) {
      if (listing?.update(isNewLanguage) || isNewLanguage) draw();
    },
    selected: () => selected,
    move: list.move,
    stop,
  };
}
