import { create } from "../create.js";
import type { PaletteLabels } from "./options.js";
import { createRow, createSection, markRow } from "./row.js";
import type { Placed } from "./sections.js";

/** Rows are drawn this many at a time, so that a keystroke costs the same however many match. */
const BATCH = 24;

/** From this row on, the browser need only lay out those in view. */
const FAR = 100;

export interface ResultList {
  readonly element: HTMLElement;
  readonly show: (results: readonly Placed[], selected: number) => void;
  readonly selected: () => Placed | undefined;
  /** Single steps go round the ends; longer ones stop there. */
  readonly move: (by: number) => void;
}

export function createList(
  input: HTMLElement,
  labels: PaletteLabels,
  onChoose: (event: MouseEvent) => void,
  onSelect: () => void,
): ResultList {
  const element = create("div", {
    id: "list",
    role: "listbox",
    part: "list",
    tabindex: "-1",
    "aria-label": labels.name,
  });
  let results: readonly Placed[] = [];
  let rows: HTMLElement[] = [];
  let selected = 0;
  let drawn = 0;

  function drawUpTo(count: number): void {
    for (const result of results.slice(rows.length, count)) {
      const row = createRow(result, labels);
      rows.push(row);
      // A screen reader speaks only when the active id changes, so none is used twice.
      row.id = `option-${++drawn}`;
      row.setAttribute("aria-posinset", String(rows.length));
      row.setAttribute("aria-setsize", String(results.length));
      row.classList.toggle("far", rows.length >= FAR);
      const { section } = result;
      if (section && section !== results[rows.length - 2]?.section) element.append(createSection(section));
      (section ? element.lastElementChild : element)?.append(row);
    }
  }

  function select(index: number): HTMLElement | undefined {
    markRow(rows[selected], false);
    selected = index;
    drawUpTo(index + BATCH);
    const row = rows[index];
    markRow(row, true);
    if (row) input.setAttribute("aria-activedescendant", row.id);
    else input.removeAttribute("aria-activedescendant");
    onSelect();
    return row;
  }

  function point(event: Event): boolean {
    const index = rows.indexOf((event.target as Element).closest("[role=option]") as HTMLElement);
    if (index >= 0 && index !== selected) select(index);
    return index >= 0;
  }

  element.addEventListener("scroll", () => {
    if (element.scrollTop + 2 * element.clientHeight > element.scrollHeight) drawUpTo(rows.length + BATCH);
  });
  // Rows that scroll under a resting pointer must not take the selection from the keyboard.
  element.addEventListener("mousemove", (event) => (event.movementX || event.movementY) && point(event));
  element.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("click", (event) => point(event) && onChoose(event));

  return {
    element,
    selected: () => results[selected],
    show(next, index) {
      results = next;
      rows = [];
      element.replaceChildren();
      element.hidden = !next.length;
      input.setAttribute("aria-expanded", String(next.length > 0));
      const row = select(index);
      if (index) row?.scrollIntoView?.({ block: "nearest" });
      else element.scrollTop = 0;
    },
    move(by) {
      const { length } = results;
      if (!length) return;
      const index =
        Math.abs(by) === 1
          ? (selected + by + length) % length
          : Math.max(0, Math.min(length - 1, selected + by));
      select(index)?.scrollIntoView?.({ block: "nearest" });
    },
  };
}
