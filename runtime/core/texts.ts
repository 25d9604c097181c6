import { shielded } from "../ground/callbacks.js";
import type { Language } from "../ground/messages/language.js";
import type { Table } from "../ground/shapes/shape.js";
import type { CoreOptions } from "./options.js";
import type { Host } from "./state.js";

/** A table may be flat, or nested at any of a key's dots. */
function textIn(table: unknown, key: string): string | undefined {
  if (typeof table !== "object" || !table) return undefined;
  const members = table as Table<unknown>;
  let text = members[key];
  for (let dot = key.indexOf("."); typeof text !== "string"; dot = key.indexOf(".", dot + 1)) {
    if (dot < 0) return undefined;
    text = textIn(members[key.slice(0, dot)], key.slice(dot + 1));
  }
  return text;
}

/** What a table or a function of messages has for a key. An empty text has yet to be translated. */
export function lookUpText(
  host: Host,
  messages: CoreOptions["messages"],
  key: string,
  fallback: string,
): string | undefined {
  const text = shielded(
    () => (typeof messages === "function" ? messages(key, fallback) : textIn(messages, key)),
    host.report,
  );
  return typeof text === "string" && text && text !== fallback ? text : undefined;
}

/** A text in the app's language. */
export function textOf(host: Host, key: string, fallback: string): string {
  return (
    lookUpText(host, host.options.messages, key, fallback) ?? host.plugins?.textOf(key, fallback) ?? fallback
  );
}

/** The same for a title, which `translate` is asked for first. */
export function titleOf(host: Host, key: string, fallback: string): string {
  return shielded(() => host.options.translate?.(key, fallback), host.report) ?? textOf(host, key, fallback);
}

export function languageOf(host: Host): Language {
  const { locale } = host.options;
  const page = globalThis as { document?: { documentElement?: { lang?: string } } };
  return {
    text: (key, fallback) => textOf(host, key, fallback),
    locale: () =>
      (typeof locale === "function" ? shielded(locale, host.report) : locale) ||
      page.document?.documentElement?.lang ||
      undefined,
  };
}
