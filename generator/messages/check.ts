import { basename } from "node:path";
import { getNodeValue, type Node } from "jsonc-parser";
import type { Place, SourceFile } from "../../schema/model/places.js";
import { quote, wholeFile, type Report } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import { parseJson, placeOf } from "../read/json.js";
import { isLaterKey } from "./catalogue.js";

const PLURAL_FORM = /\.(zero|one|two|few|many|other)$/;

/** Forms that may stand for one number, and so need not show it. */
const EXACT_FORM = /\.(zero|one|two)$/;

function placeholdersOf(text: string): Set<string> {
  return new Set((text.match(/\{\{|\}\}|\{[^{}]+\}/g) ?? []).filter((found) => found.length > 2));
}

/** The stem of a count's keys, if the key is one. Languages differ in which forms they have. */
function countOf(key: string, messages: ReadonlyMap<string, string>): string | undefined {
  const stem = key.replace(PLURAL_FORM, "");
  return stem !== key && messages.get(`${stem}.other`)?.includes("{count}") ? stem : undefined;
}

/** The forms that counts take in the language that a file is named for, as `ru.json` and `app.pt-BR.json` are. */
function pluralFormsFor(path: string): ReadonlySet<string> | undefined {
  const tag = /(?:^|[._-])([a-z]{2})(?:[_-][A-Z]\w{1,3})?\.json$/.exec(basename(path))?.[1];
  if (!tag || Intl.PluralRules.supportedLocalesOf(tag).length === 0) return undefined;
  const rules = new Intl.PluralRules(tag);
  return new Set(Array.from({ length: 200 }, (_, count) => rules.select(count)));
}

function placeholderFault(key: string, text: string, original: string, isCount: boolean): string | undefined {
  const [has, wanted] = [placeholdersOf(text), placeholdersOf(original)];
  const lost = isCount && EXACT_FORM.test(key) ? [] : [...wanted].filter((name) => !has.has(name));
  const unknown = [...has].filter((name) => !wanted.has(name));
  const faults = [
    lost.length && `lacks ${lost.join(" and ")}`,
    unknown.length && `has ${unknown.join(" and ")}, which nothing fills`,
  ];
  return faults.filter(Boolean).join(", and ") || undefined;
}

/** Reports a translation's missing keys, its keys that the app does not have, and its broken placeholders. */
export function checkTranslation(
  file: SourceFile,
  messages: ReadonlyMap<string, string>,
  report: Report,
  warn: Report,
): void {
  const root = parseJson(file, (place, message) => report("invalid-messages", place, message));
  if (!root) return;
  const opening = placeOf(file, { offset: root.offset, length: 1 });
  if (root.type !== "object")
    return report("invalid-messages", opening, "A translation is one JSON object of keys and texts.");

  const seen = new Map<string, Place>();
  const entries = (root.children ?? []).map(({ children }) => children as [Node, Node]);
  const given = new Set(entries.map(([name]) => name.value as string));
  const forms = pluralFormsFor(file.path);
  const isSpare = (key: string): boolean =>
    key.endsWith(".one") && forms?.has("one") === false && !!countOf(key, messages);
  const missing = [...messages.keys()].filter((key) => !given.has(key) && !isSpare(key));
  const counts = [...messages.keys()].flatMap(
    (key) => (key.endsWith(".other") && countOf(key, messages)) || [],
  );
  for (const count of counts) {
    const lacking = [...(forms ?? [])]
      .map((form) => `${count}.${form}`)
      .filter((key) => !given.has(key) && !messages.has(key));
    const message = `This language's counts also take ${lacking.map(quote).join(" and ")}, so some will read wrongly.`;
    if (lacking.length > 0) warn("missing-message", wholeFile(file.path), message);
  }
  for (const [name, value] of entries) {
    const key = name.value as string;
    const text: unknown = getNodeValue(value);
    const count = countOf(key, messages);
    const original = messages.get(count ? `${count}.other` : key);
    const earlier = seen.get(key);
    seen.set(key, placeOf(file, name));
    if (earlier)
      report(
        "invalid-messages",
        placeOf(file, name),
        `${quote(key)} is here twice, and only the last counts.`,
        earlier,
      );
    if (typeof text !== "string") {
      report(
        "invalid-messages",
        placeOf(file, value),
        `${quote(key)} must have a text. Keys are flat, as actions-gen messages gives them.`,
      );
    } else if (original === undefined) {
      report(
        "stale-message",
        placeOf(file, name),
        `The app has no text with the key ${quote(key)}.${suggestion(key, missing)}`,
      );
    } else if (!text.trim()) {
      report(
        "missing-message",
        placeOf(file, value),
        `${quote(key)} is empty. The original is ${quote(original)}.`,
      );
    } else {
      const fault = placeholderFault(key, text, original, !!count);
      if (fault)
        report(
          "broken-placeholder",
          placeOf(file, value),
          `${quote(key)} ${fault}. The original is ${quote(original)}.`,
        );
    }
  }
  for (const key of missing) {
    (isLaterKey(key) ? warn : report)(
      "missing-message",
      wholeFile(file.path),
      `${quote(key)} is missing. The original is ${quote(messages.get(key) ?? "")}.`,
    );
  }
}
