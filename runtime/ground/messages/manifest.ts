// The manifest's texts in a language. Titles and reasons are looked up in the core, and listed under the same keys.

import type { Binding } from "../manifest/binding.js";
import type { Feature } from "../manifest/feature.js";
import type { Language } from "./language.js";

export function descriptionOf(language: Language, { id, description }: Binding): string | undefined {
  return description && language.text(`${id}.description`, description);
}

/** Actions that share a category share its translation. */
export function categoryOf(language: Language, { category }: Binding): string | undefined {
  return category && language.text(`category:${category}`, category);
}

/** One text, with commas, so that a language may have more of them or fewer. */
export function keywordsOf(
  language: Language,
  key: string,
  keywords: readonly string[] = [],
): readonly string[] {
  const written = keywords.join(", ");
  const text = written && language.text(`${key}.keywords`, written);
  return text === written ? keywords : text.split(/\s*[,，、،]\s*/).filter(Boolean);
}

export function featureTitleOf(language: Language, { id, title }: Pick<Feature, "id" | "title">): string {
  return language.text(`feature:${id}.title`, title);
}

export function menuTitleOf(language: Language, menu: string, title: string): string {
  return language.text(`menu:${menu}.${title}`, title);
}

/** Whether its activity is titled as the action is, and so needs no translation of its own. */
export function usesOwnTitle({ activity, title }: Binding): boolean {
  return activity?.title.length === 1 && activity.title[0] === title;
}
