// What has been picked in a field with choices.

import { sortedJson } from "../../../../ground/grammar/identifier.js";
import type { FieldOption } from "../../../ui/index.js";
import { create } from "../../create.js";

/** A default has no title until an answer gives it one, and typed text never gets any. */
export type Picked = Partial<FieldOption>;

/** Each answer makes its values anew, so data is compared by what it holds. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object") return a === b;
  try {
    return sortedJson(a) === sortedJson(b);
  } catch {
    return false;
  }
}

/** The app's own objects need not be data, so two that look alike must also have one title. */
export function samenessFor(isOwn: boolean): (a: Picked, b: Picked) => boolean {
  return (a, b) => a.value === b.value || (isSameValue(a.value, b.value) && (!isOwn || a.title === b.title));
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
