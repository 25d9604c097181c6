import { shielded } from "../ground/callbacks.js";
import type { Language } from "../ground/messages/language.js";
import type { Host } from "./state.js";

/** A text in the app's language. An empty one has yet to be translated. */
export function textOf({ options: { messages }, report }: Host, key: string, fallback: string): string {
  const text = shielded(
    () => (typeof messages === "function" ? messages(key, fallback) : messages?.[key]),
    report,
  );
  return (typeof text === "string" && text) || fallback;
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
