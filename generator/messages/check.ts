import type { Place, SourceFile } from "../../schema/model/places.js";
import { quote, wholeFile, type Report } from "../diagnostics/problem.js";
import { closest, suggestion } from "../diagnostics/suggest.js";
import { parseJson, placeOf } from "../read/json.js";
import { isLaterKey } from "./catalogue.js";
import { branchesOf, entriesIn, staleAmong, type Entry, type Messages } from "./entries.js";
import type { PluralForms } from "./plurals.js";

const PLURAL_FORM = /\.(zero|one|two|few|many|other)$/;

/** Forms that in many languages stand for one number, and so need not show it. */
const EXACT_FORM = /\.(zero|one|two)$/;

/** One file, and what it is checked against. */
export interface TranslationCheck {
  readonly file: SourceFile;
  readonly messages: Messages;
  /** Absent if the language is not known. */
  readonly forms: PluralForms | undefined;
  /** What the keys start with that the user has declared to be the app's own. */
  readonly ownPrefixes: readonly string[];
  readonly report: Report;
  readonly warn: Report;
}

function placeholdersOf(text: string): Set<string> {
  return new Set((text.match(/\{\{|\}\}|\{[^{}]+\}/g) ?? []).filter((found) => found.length > 2));
}

/** The stem of a count's keys, if the key is one. Languages differ in which forms they have. */
function countOf(key: string, messages: Messages): string | undefined {
  const stem = key.replace(PLURAL_FORM, "");
  return stem !== key && messages.get(`${stem}.other`)?.includes("{count}") ? stem : undefined;
}

function originalOf(key: string, messages: Messages): string | undefined {
  const count = countOf(key, messages);
  return messages.get(count ? `${count}.other` : key);
}

function checkText({ key, value }: Entry, original: string, check: TranslationCheck): void {
  const { file, messages, forms, report, warn } = check;
  const place = placeOf(file, value);
  const compared = `The original is ${quote(original)}.`;
  if (value.type !== "string")
    return report("invalid-messages", place, `${quote(key)} must have a text. ${compared}`);
  const text = value.value as string;
  if (!text.trim()) return report("missing-message", place, `${quote(key)} is empty. ${compared}`);

  const isCount = !!countOf(key, messages);
  const numbers = (isCount && forms?.get(key.slice(key.lastIndexOf(".") + 1))) || [];
  const mayOmit = isCount && (EXACT_FORM.test(key) || numbers.length === 1);
  const [has, wanted] = [placeholdersOf(text), placeholdersOf(original)];
  const lost = mayOmit ? [] : [...wanted].filter((name) => !has.has(name));
  const unknown = [...has].filter((name) => !wanted.has(name));
  const faults = [
    lost.length && `lacks ${lost.join(" and ")}`,
    unknown.length && `has ${unknown.join(" and ")}, which nothing fills`,
  ].filter(Boolean);
  if (faults.length > 0)
    report("broken-placeholder", place, `${quote(key)} ${faults.join(", and ")}. ${compared}`);
  else if (numbers.length > 1 && !has.has("{count}")) {
    const message = `${quote(key)} lacks {count}, but this language uses that form for both ${numbers[0]} and ${numbers[1]}.`;
    warn("broken-placeholder", place, message);
  }
}

/** Of two objects with one name, a JSON reader keeps the second alone, so those count too. */
function checkRepeats(entries: readonly Entry[], { file, report }: TranslationCheck): void {
  const seen = new Map<string, Place>();
  for (const { key, name, value } of entries) {
    // Objects of one key but in different places do not hide each other.
    const identity = value.type === "object" ? `${name.parent?.parent?.offset} ${key}` : key;
    const [earlier, place] = [seen.get(identity), placeOf(file, name)];
    if (earlier)
      report("invalid-messages", place, `${quote(key)} is here twice, and only one counts.`, earlier);
    seen.set(identity, place);
  }
}

function checkForms(given: ReadonlySet<string>, { file, messages, forms, warn }: TranslationCheck): void {
  for (const key of messages.keys()) {
    const count = key.endsWith(".other") && countOf(key, messages);
    if (!count) continue;
    const lacking = [...(forms?.keys() ?? [])]
      .map((form) => `${count}.${form}`)
      .filter((each) => !given.has(each) && !messages.has(each));
    const message = `This language's counts also take ${lacking.map(quote).join(" and ")}, so some will read wrongly.`;
    if (lacking.length > 0) warn("missing-message", wholeFile(file.path), message);
  }
}

function checkUnknown(entries: readonly Entry[], missing: readonly string[], check: TranslationCheck): void {
  const { file, messages, ownPrefixes, report } = check;
  const unknown = entries.filter(({ key }) => !ownPrefixes.some((prefix) => key.startsWith(prefix)));
  const stale = staleAmong(
    unknown.map(({ key }) => key),
    messages,
  );
  const required = missing.filter((key) => !isLaterKey(key));
  for (const { key, name } of unknown) {
    // A slip such as `notes.move.titel` lacks the form of our keys, but stands beside the key that is missing.
    const stem = key.slice(0, key.lastIndexOf(".") + 1);
    const siblings = stem ? required.filter((other) => other.startsWith(stem)) : [];
    if (!stale.has(key) && !closest(key, siblings)) continue;
    const advice =
      suggestion(key, missing) || " Remove it, or give --own if it is for the app's own screens.";
    report("stale-message", placeOf(file, name), `The app has no text with the key ${quote(key)}.${advice}`);
  }
}

/** Reports a translation's missing keys, its keys that the app does not have, and its broken placeholders. */
export function checkTranslation(check: TranslationCheck): void {
  const { file, messages, forms, report, warn } = check;
  const root = parseJson(file, (place, message) => report("invalid-messages", place, message));
  if (!root) return;
  const opening = placeOf(file, { offset: root.offset, length: 1 });
  if (root.type !== "object")
    return report("invalid-messages", opening, "A translation is one JSON object of keys and texts.");

  const branches = branchesOf(messages);
  const all = entriesIn(root);
  const isBranch = ({ key, value }: Entry): boolean => value.type === "object" && branches.has(key);
  const isKnown = (entry: Entry): boolean =>
    originalOf(entry.key, messages) !== undefined && !isBranch(entry);
  const known = all.filter(isKnown);
  const given = new Set(known.map(({ key }) => key));
  const isOneForm = (key: string): boolean => key.endsWith(".one") && !!countOf(key, messages);
  const missing = [...messages.keys()].filter(
    (key) => !given.has(key) && !(isOneForm(key) && forms?.has("one") === false),
  );

  checkForms(given, check);
  checkRepeats(
    all.filter((entry) => isKnown(entry) || isBranch(entry)),
    check,
  );
  for (const entry of known) checkText(entry, originalOf(entry.key, messages) ?? "", check);
  checkUnknown(
    all.filter((entry) => !isKnown(entry) && entry.value.type !== "object"),
    missing,
    check,
  );
  for (const key of missing) {
    const advice =
      isOneForm(key) && !forms ? " If the language has no such form, name it with --locale." : "";
    const message = `${quote(key)} is missing. The original is ${quote(messages.get(key) ?? "")}.${advice}`;
    (isLaterKey(key) ? warn : report)("missing-message", wholeFile(file.path), message);
  }
}
