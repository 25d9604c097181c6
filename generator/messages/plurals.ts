// Which language a translation is in, and which numbers each of its plural forms stands for.

import { basename, dirname } from "node:path";
import { tagOf } from "../../runtime/ground/messages/language.js";

/** Each form that a language has, with the counts that take it. */
export type PluralForms = ReadonlyMap<string, readonly number[]>;

/** A language, and perhaps a script, a region and a variant: `fil`, `pt_br`, `sr-Latn-RS`, `es-419`, `sr@latin`. */
const WHOLE_TAG = /^[a-z]{2,3}([_-][a-z]{4})?([_-]([a-z]{2}|\d{3}))?(@\w+|(?<=[_-]\w\w)-\w{5,8})?$/i;

/** The same at the end of a longer name, as in `messages_ru` and `values-pt-BR`. Only its case tells it from words. */
const LAST_TAG = /(?<=[_-])[a-z]{2}([_-][A-Z][a-z]{3})?([_-]([A-Z]{2}|\d{3}))?$/;

/** Gives nothing for a language whose rules are unknown. */
export function pluralFormsOf(locale: string): PluralForms | undefined {
  const tag = tagOf(locale) ?? "";
  try {
    if (Intl.PluralRules.supportedLocalesOf(tag).length === 0) return undefined;
  } catch {
    return undefined;
  }
  const rules = new Intl.PluralRules(tag);
  const forms = new Map<string, number[]>();
  // The rules repeat with the last two digits, apart from forms for millions, which no count of ours reaches.
  for (let count = 0; count < 200; count++) {
    const form = rules.select(count);
    forms.set(form, [...(forms.get(form) ?? []), count]);
  }
  return forms;
}

/** `Intl` also knows `src` for Sardinian and `nav` for Navajo, but a language with a code of two letters is named by that. */
function isUsualCode(tag: string): boolean {
  const [code = ""] = tag.toLowerCase().split(/[_@-]/);
  return code.length === 2 || new Intl.Locale(code).language === code;
}

function tagsIn(name: string): string[] {
  return name
    .split(".")
    .reverse()
    .flatMap((part) => [...(WHOLE_TAG.test(part) ? [part] : []), ...(LAST_TAG.exec(part)?.slice(0, 1) ?? [])])
    .filter(isUsualCode);
}

/** The forms of the language that a file is named for, or else one of the two folders above it. */
export function pluralFormsFor(path: string): PluralForms | undefined {
  const names = [path, dirname(path), dirname(dirname(path))].map((each) => basename(each));
  return names.flatMap(tagsIn).map(pluralFormsOf).find(Boolean);
}
