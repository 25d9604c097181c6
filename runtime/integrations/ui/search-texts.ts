// The texts that an offer is found by. They are looked up at each search, since the language may have changed.

import type { Tables } from "../../ground/manifest/registry.js";
import { ENGLISH, type Language } from "../../ground/messages/language.js";
import { descriptionOf, keywordsOf, menuTitleOf } from "../../ground/messages/manifest.js";
import { valueLabel } from "../../ground/messages/values.js";
import { searchable, type Texts } from "./match.js";
import type { Offer } from "./offers.js";

/** What an offer's texts are made of. */
export interface Wording {
  /** With its label. */
  readonly title: string;
  readonly isTranslated: boolean;
  readonly group: string;
  readonly feature: string;
}

interface Prepared extends Wording {
  readonly keywords: string;
  readonly description: string;
  readonly texts: Texts;
}

/** The texts of each offer as they were last seen. */
const prepared = new WeakMap<Offer, Prepared>();

function keywordsFor(
  language: Language,
  { action, menuTitles, wholeValues }: Offer,
  { types }: Tables,
): string {
  let text = action.keywords ? keywordsOf(language, action.id, action.keywords).join(" ") : "";
  for (const [menu, title] of menuTitles) text += ` ${menuTitleOf(language, menu, title)}`;
  for (const value of wholeValues ?? []) text += ` ${valueLabel(language, action, undefined, value, types)}`;
  return text;
}

/** People learn a command's name from English manuals and from each other. */
function inEnglish(offer: Offer, { types }: Tables, isTranslated: boolean): string {
  const { action, input = {} } = offer;
  const labels = Object.entries(input).map(([field, value]) =>
    valueLabel(ENGLISH, action, field, value, types),
  );
  return [isTranslated ? action.title : "", ...offer.menuTitles.map(([, title]) => title), ...labels].join(
    " ",
  );
}

export function textsOf(language: Language, manifest: Tables, offer: Offer, wording: Wording): Texts {
  const { title, isTranslated, group, feature } = wording;
  const keywords = keywordsFor(language, offer, manifest);
  const description = descriptionOf(language, offer.action) ?? "";
  const last = prepared.get(offer);
  const isCurrent =
    last?.title === title &&
    last.isTranslated === isTranslated &&
    last.group === group &&
    last.feature === feature &&
    last.keywords === keywords &&
    last.description === description;
  if (isCurrent) return last.texts;
  const allKeywords = `${keywords} ${inEnglish(offer, manifest, isTranslated)}`.trim();
  const texts = {
    title: searchable(title),
    keywords: allKeywords ? searchable(allKeywords) : undefined,
    other: searchable(`${group} ${feature} ${offer.identifier} ${description}`),
  };
  prepared.set(offer, { title, isTranslated, group, feature, keywords, description, texts });
  return texts;
}
