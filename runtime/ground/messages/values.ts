// What people read for the values of an input.

import type { Binding } from "../manifest/binding.js";
import { getMember } from "../shapes/objects.js";
import { alternatives, memberShapes, type Shape, type Table } from "../shapes/shape.js";
import type { Language } from "./language.js";

/** `dueDate` and `due_date` are both "Due date". */
export function inWords(name: string): string {
  const words = name.replace(
    /(\p{Ll})(\p{Lu})(?=\p{Ll})/gu,
    (_, before: string, initial: string) => `${before} ${initial.toLowerCase()}`,
  );
  return (
    words
      .replace(/[_-]+/g, " ")
      .trim()
      .replace(/^./u, (initial) => initial.toUpperCase()) || name
  );
}

/** Text such as a date, a path or a sentence is no name, and reads best as it is. */
const NAME = /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u;

/** A value's entry in `labels`, its choice's title, or else the value in words. With no field, it is the whole input's. */
export function valueLabel(
  language: Language,
  action: Binding,
  field: string | undefined,
  value: unknown,
  types: Table<Shape>,
  titleOf?: (value: unknown) => string | undefined,
): string {
  if (value && typeof value === "object") {
    return (
      titleOf?.(value) ??
      Object.values(value)
        .map((part) => valueLabel(language, action, field, part, types))
        .join(", ")
    );
  }
  const whole = alternatives(action.input, types);
  const nodes = field === undefined ? whole : alternatives({ union: memberShapes(whole, field) }, types);
  const withItems = [...nodes, ...nodes.flatMap((node) => alternatives(node.array, types))];
  const text = String(value);
  const label = withItems.map((node) => getMember(node.labels, text)).find(Boolean);
  const title = !label && titleOf?.(value);
  if (title) return title;
  if (!label && typeof value !== "string") {
    if (typeof value === "number") return text;
    const word = value ? "Yes" : value === null ? "None" : "No";
    return language.text(`palette:${word.toLowerCase()}`, word);
  }
  const words = label ?? (NAME.test(text) ? inWords(text) : text);
  // Only the values that the manifest lists have a place in translations.
  if (!withItems.some((node) => node.enum?.includes(value as string))) return words;
  return language.text(`${action.id}.input${field === undefined ? "" : `.${field}`}.labels.${text}`, words);
}

function repeatsIn(texts: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(texts.filter((text) => seen.has(text) || !seen.add(text)));
}

export interface Labelled {
  readonly title: string;
  readonly label?: string | undefined;
}

/**
 * What each of some neighbours should read: its title, or its label if it shares that title or `prefersLabel` says so,
 * or both if an item with another title would read the same.
 */
export function tellApart<Item extends Labelled>(
  items: readonly Item[],
  prefersLabel?: (item: Item) => boolean,
): string[] {
  const titles = repeatsIn(items.map(({ title }) => title));
  const texts = items.map(
    (item) => ((titles.has(item.title) || prefersLabel?.(item)) && item.label) || item.title,
  );
  const titlesByText = new Map<string, Set<string>>();
  for (const [index, text] of texts.entries())
    titlesByText.set(text, (titlesByText.get(text) ?? new Set<string>()).add((items[index] as Item).title));
  return texts.map((text, index) => {
    const { title } = items[index] as Item;
    return titlesByText.get(text)?.size !== 1 && text !== title ? `${title}: ${text}` : text;
  });
}
