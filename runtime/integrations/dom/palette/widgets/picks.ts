// What has been picked in a field with choices.

import type { Choice } from "../../../../access/choices.js";
import { sortedJson } from "../../../../ground/grammar/identifier.js";
import { contains, type Shape, type Table } from "../../../../ground/shapes/shape.js";
import { create } from "../../create.js";

/** A default has no title until an answer gives it one, and typed text never gets any. */
export type Picked = Pick<Choice, "value"> & Partial<Choice>;

/** Each answer makes its values anew, so data is compared by what it holds. The app's own objects need not be data. */
export function samenessFor(shape: Shape, types: Table<Shape>): (a: Picked, b: Picked) => boolean {
  const isOwn = contains(shape, "own", types);
  return (a, b) => {
    if (a.value === b.value || typeof a.value !== "object") return a.value === b.value;
    try {
      return sortedJson(a.value) === sortedJson(b.value) && (!isOwn || a.title === b.title);
    } catch {
      return false;
    }
  };
}

/** One item of a list. A click on it takes it out. */
export function createChip(title: string, label: string, remove: () => void): HTMLElement {
  const chip = create(
    "button",
    { type: "button", part: "chip", "aria-label": label },
    create("bdi", {}, title),
  );
  chip.addEventListener("click", remove);
  return chip;
}
