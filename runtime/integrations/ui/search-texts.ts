// The texts that an offer is found by. They are looked up at each search, since the language may have changed.

import { translatedTitleOf } from "../../access/manifest.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { ENGLISH, type Language } from "../../ground/messages/language.js";
import { descriptionOf, keywordsOf, menuTitleOf } from "../../ground/messages/manifest.js";
import { valueLabel } from "../../ground/messages/values.js";
import type { Session } from "../../index.js";
import { searchable, type Searchable, type Texts } from "./match.js";
import type { Offer } from "./offers.js";
import { featureTitleFor, type Found } from "./rows.js";

/** The texts of each offer as they were last seen, each with the form in which it is searched. */
const prepared = new WeakMap<Offer, Partial<Record<keyof Texts, readonly [string, Searchable]>>>();

function prepare(offer: Offer, part: keyof Texts, text: string): Searchable {
  let known = prepared.get(offer);
  if (!known) prepared.set(offer, (known = {}));
  const last = known[part];
  return (last?.[0] === text ? last : (known[part] = [text, searchable(text)]))[1];
}

export function textsOf(
  session: Session,
  language: Language,
  manifest: Tables,
  { offer, validation, group, label }: Omit<Found, "matches">,
): Texts {
  const { action, input, menuTitles } = offer;
  const keywords = action.keywords ? [...keywordsOf(language, action.id, action.keywords)] : [];
  for (const [menu, title] of menuTitles) keywords.push(menuTitleOf(language, menu, title), title);
  // People learn a command's name from English manuals and from each other.
  if (validation.title !== action.title && translatedTitleOf(session, action) !== action.title)
    keywords.push(action.title, ...(action.keywords ?? []));
  for (const [field, value] of input ? Object.entries(input) : [])
    keywords.push(valueLabel(ENGLISH, action, field, value, manifest.types));
  const feature = action.category ? featureTitleFor(language, manifest, action) : "";
  const other = `${group} ${feature} ${offer.identifier} ${descriptionOf(language, action) ?? ""}`;
  return {
    title: prepare(offer, "title", label ? `${validation.title} ${label}` : validation.title),
    keywords: keywords.length ? prepare(offer, "keywords", keywords.join(" ")) : undefined,
    other: prepare(offer, "other", other),
  };
}
