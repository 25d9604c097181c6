import { create } from "../dom/create.js";
import { note, setChildren } from "./elements.js";

/** More would slow each update down, and the report holds them all. */
const MAX_ROWS = 200;

export interface Feed<Item> {
  readonly content: Element;
  /** Takes the items oldest first. */
  readonly show: (items: readonly Item[], whenEmpty: string) => void;
}

/** A list of immutable records, newest first, in which each is drawn once. */
export function createFeed<Item extends object>(draw: (item: Item) => Element): Feed<Item> {
  const list = create("ol", { class: "rows" });
  const footer = note("");
  let rows = new Map<Item, Element>();
  return {
    content: create("div", {}, list, footer),
    show(items, whenEmpty) {
      const newest = items.slice(-MAX_ROWS).reverse();
      rows = new Map(newest.map((item) => [item, rows.get(item) ?? draw(item)]));
      setChildren(list, [...rows.values()]);
      const older = items.length - newest.length;
      footer.textContent = older ? `${older} more in the report.` : items.length ? "" : whenEmpty;
    },
  };
}
