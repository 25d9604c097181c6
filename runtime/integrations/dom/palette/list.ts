import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { shortcutsOf, showShortcut } from "../keys/format.js";
import type { Result } from "./catalogue.js";
import { create } from "../create.js";
import type { PaletteLabels } from "./options.js";

/** Rows are drawn this many at a time, so that a keystroke costs the same however many match. */
const BATCH = 24;

export interface ResultList {
  readonly element: HTMLElement;
  readonly show: (results: readonly Result[], selected: number, platform: KeyPlatform | undefined) => void;
  readonly selected: () => Result | undefined;
  /** Single steps go round the ends; longer ones stop there. */
  readonly move: (by: number) => void;
}

function highlighted(title: string, places: readonly number[]): (Node | string)[] {
  const pieces: string[] = [""];
  for (let index = 0; index < title.length; index++) {
    if (places.includes(index) === (pieces.length % 2 === 1)) pieces.push("");
    pieces[pieces.length - 1] += title.charAt(index);
  }
  return pieces.map((piece, index) => (index % 2 ? create("mark", { part: "match" }, piece) : piece));
}

function createRow(
  { command, recent, places }: Result,
  labels: PaletteLabels,
  platform: KeyPlatform | undefined,
): HTMLElement {
  const { action, title, group, reason } = command;
  const [shortcut] = shortcutsOf(action, platform);
  const presses = shortcut ? showShortcut(shortcut, platform).split(" ") : [];
  return create(
    "div",
    {
      role: "option",
      part: reason === undefined ? "option" : "option unavailable",
      "aria-selected": "false",
      "aria-disabled": reason !== undefined && "true",
    },
    create("span", { part: "title", dir: "auto" }, ...highlighted(title, places)),
    create("span", { part: "group" }, group),
    reason
      ? create("span", { part: "reason", title: reason }, reason)
      : recent && create("span", { part: "recent" }, labels.recent),
    shortcut &&
      create("span", { class: "keys" }, ...presses.map((press) => create("kbd", { part: "key" }, press))),
  );
}

function markRow(row: HTMLElement | undefined, selected: boolean): void {
  const part = row?.getAttribute("part")?.replace(" selected", "");
  row?.setAttribute("aria-selected", String(selected));
  row?.setAttribute("part", selected ? `${part} selected` : `${part}`);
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
  let results: readonly Result[] = [];
  let rows: HTMLElement[] = [];
  let selected = 0;
  let keyPlatform: KeyPlatform | undefined;
  let drawn = 0;

  function drawUpTo(count: number): void {
    for (const result of results.slice(rows.length, count)) {
      const row = createRow(result, labels, keyPlatform);
      rows.push(row);
      // A screen reader speaks only when the active id changes, so none is used twice.
      row.id = `option-${++drawn}`;
      row.setAttribute("aria-posinset", String(rows.length));
      row.setAttribute("aria-setsize", String(results.length));
      element.append(row);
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
    show(next, index, platform) {
      results = next;
      keyPlatform = platform;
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
