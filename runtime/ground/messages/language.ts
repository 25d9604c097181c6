import type { Table } from "../shapes/shape.js";

/** Where the texts that people read come from. */
export interface Language {
  readonly text: (key: string, fallback: string) => string;
  /** The tag that plural rules go by. */
  readonly locale?: () => string | undefined;
}

export const ENGLISH: Language = { text: (_, fallback) => fallback };

/** The runtime's own texts on one subject. A name that ends in `.one` or `.other` is a form of a count. */
export interface Sentences<Name extends string = string> {
  /** What their keys start with, before a colon. */
  readonly subject: string;
  readonly english: { readonly [Key in Name]: string };
}

type Values = Table<string | number>;

/** In one pass, so that a value which looks like a placeholder stays text. */
function fill(text: string, values: Values): string {
  if (!text.includes("{")) return text;
  return text.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}

export function say<Name extends string>(
  language: Language,
  { subject, english }: Sentences<Name>,
  name: NoInfer<Name>,
  values: Values = {},
): string {
  return fill(language.text(`${subject}:${name}`, english[name]), values);
}

/** A locale as `Intl` takes it, from the ways that systems spell one: `ru_RU`, `ru_RU.UTF-8`, `sr_RS@latin`, `ru,en;q=0.5`. */
export function tagOf(locale: string | undefined): string | undefined {
  return /[a-z\d]+(-[a-z\d]+)*/i.exec(String(locale ?? "").replaceAll("_", "-"))?.[0];
}

function pluralFormOf(count: number, locale: string | undefined): string {
  try {
    return new Intl.PluralRules(tagOf(locale)).select(count);
  } catch {
    // The tag is malformed, or the engine has no plural rules.
    return count === 1 ? "one" : "other";
  }
}

/** With no tag, it is the system's. */
export function decimalMarkOf(locale: string | undefined): string {
  try {
    return (1.5).toLocaleString(tagOf(locale)).includes(",") ? "," : ".";
  } catch {
    return ".";
  }
}

type CountName<Name> = Name extends `${infer Stem}.other` ? Stem : never;

/** Picks the form by the language's plural rules. One that the translation lacks falls back on its `other`. */
export function sayCount<Name extends string>(
  language: Language,
  { subject, english }: Sentences<Name>,
  name: NoInfer<CountName<Name>>,
  count: number,
): string {
  const forms: Table<string> = english;
  const ask = (form: string): string | undefined => {
    const fallback = forms[`${name}.${form}`] ?? (forms[`${name}.other`] as string);
    const text = language.text(`${subject}:${name}.${form}`, fallback);
    return text === fallback ? undefined : text;
  };
  const text = ask(pluralFormOf(count, language.locale?.())) ?? ask("other");
  return fill(text ?? (forms[`${name}.${count === 1 ? "one" : "other"}`] as string), { count });
}

export const JOINTS = {
  subject: "list",
  english: { or: "{first} or {second}", and: "{first} and {second}" },
} as const;

export function join(language: Language, joint: "or" | "and", items: readonly string[]): string {
  return items
    .slice(1)
    .reduce((first, second) => say(language, JOINTS, joint, { first, second }), items[0] ?? "");
}
