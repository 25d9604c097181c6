// The list of a combobox: the palette's results, or a field's suggestions.

/** Rows are drawn this many at a time, so that a keystroke costs the same however many match. */
const BATCH = 24;

/** From this row on, the browser need only lay out those in view. */
const FAR = 100;

export const MOVES: ReadonlyMap<string, number> = new Map(
  Object.entries({ ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }),
);

export interface ResultList<Result> {
  /** `selected` is -1 for none. */
  readonly show: (results: readonly Result[], selected: number) => void;
  readonly selected: () => Result | undefined;
  /** Single steps go round the ends; longer ones stop there. */
  readonly move: (by: number) => void;
}

interface ListSetting<Result> {
  readonly createRow: (result: Result) => HTMLElement;
  /** Gives the element that this row and the next go in, if a section starts here. */
  readonly startSection?: (result: Result, previous: Result | undefined) => HTMLElement | undefined;
  readonly onChoose: (event: MouseEvent) => void;
  readonly onSelect?: () => void;
}

function markRow(row: HTMLElement | undefined, selected: boolean): void {
  const part = row?.getAttribute("part")?.replace(" selected", "");
  row?.setAttribute("aria-selected", String(selected));
  row?.setAttribute("part", selected ? `${part} selected` : `${part}`);
}

export function createList<Result>(
  input: HTMLElement,
  element: HTMLElement,
  { createRow, startSection, onChoose, onSelect }: ListSetting<Result>,
): ResultList<Result> {
  let results: readonly Result[] = [];
  let parent = element;
  let rows: HTMLElement[] = [];
  let selected = 0;
  let drawn = 0;

  function drawUpTo(count: number): void {
    for (const result of results.slice(rows.length, count)) {
      const row = createRow(result);
      rows.push(row);
      // A screen reader speaks only when the active id changes, so none is used twice.
      row.id = `${element.id}-${++drawn}`;
      row.setAttribute("aria-posinset", String(rows.length));
      row.setAttribute("aria-setsize", String(results.length));
      row.classList.toggle("far", rows.length >= FAR);
      const section = startSection?.(result, results[rows.length - 2]);
      if (section) parent = element.appendChild(section);
      parent.append(row);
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
    onSelect?.();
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
    selected: () => results[selected],
    show(next, index) {
      results = next;
      rows = [];
      parent = element;
      element.replaceChildren();
      element.hidden = !next.length;
      input.setAttribute("aria-expanded", String(next.length > 0));
      const row = select(index);
      if (index > 0) row?.scrollIntoView?.({ block: "nearest" });
      else element.scrollTop = 0;
    },
    move(by) {
      const { length } = results;
      if (!length) return;
      const index =
        Math.abs(by) === 1
          ? (Math.max(selected + by, -1) + length) % length
          : Math.max(0, Math.min(length - 1, selected + by));
      select(index)?.scrollIntoView?.({ block: "nearest" });
    },
  };
}
