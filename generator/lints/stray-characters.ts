// What word processors, chat programs and web pages leave in text that was pasted from them.

import { basename } from "node:path";
import { allItems } from "../../schema/model/menu-queries.js";
import type { Model } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";
import { writtenShapes } from "./written-shapes.js";

const QUOTES = "“”„‟‘’‚‛«»‹›「」『』＂＇´";
const QUOTED = new RegExp(`^[${QUOTES}]((?:[^${QUOTES}]|(?<=\\p{L})’(?=\\p{L}))*)[${QUOTES}"']$`, "u");
const HALF_QUOTED = new RegExp(`^[${QUOTES}]([^${QUOTES}]*)$|^([^${QUOTES}]*)[”»]$`);

const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/.source;
const MARK = /[\u061c\u200c-\u200f\u202a-\u202e\u2066-\u2069]|[\ufe0e\ufe0f](?!\u20e3)/.source;
/** Other scripts and emoji need marks and joiners, and wide spaces between their words, so those count only beside ASCII. */
const HIDDEN_IN_NAME = new RegExp(
  `[\u00ad\u200b\u2060\ufeff]|(?<![^ -~])(?:${MARK})|^${ODD_SPACE}|${ODD_SPACE}$|(?<=[ -~])${ODD_SPACE}(?=[ -~])`,
);
/** Typography has a use for them inside a sentence. */
const HIDDEN_IN_PROSE = /^[\u00a0\u200b\ufeff]|[\u00a0\u200b\ufeff]$|\u00a0(?=# )/;

/** Such as a terminal's colour codes. */
const CONTROL = /(?![\t\n\r\x7f-\x9f])\p{Cc}/u;
const PADDED = /^ +[a-z][\w.-]+ *$|^[a-z][\w.-]+ +$/i;

/** How far from its declaration we search the source for a text. The limit keeps the lint's time linear. */
const SEARCH_REACH = 100_000;

const CHARACTER_NAMES = new Map([
  ["\u00a0", "a no-break space"],
  ["\u00ad", "a soft hyphen"],
  ["\u200b", "a zero-width space"],
  ["\ufeff", "a byte-order mark"],
]);

interface Texts {
  /** Texts that programs compare, such as ids. */
  readonly names: unknown;
  /** Texts that people read, such as titles. */
  readonly prose: unknown;
  /** The texts are written at or after this place. */
  readonly place: Place;
  readonly ignore?: readonly string[];
}

function stringsIn(value: unknown, found: string[] = []): string[] {
  if (typeof value === "string") found.push(value);
  else if (typeof value === "object" && value)
    for (const part of Object.values(value)) stringsIn(part, found);
  return found;
}

function* textsOf(model: Model): Generator<Texts> {
  for (const { title, description, owner, reason, access, constraints, place, ignore } of model.allFeatures) {
    yield {
      names: [constraints?.flag, constraints?.permissions],
      prose: [title, description, owner, reason?.text, access?.reason?.text],
      place,
      ignore,
    };
  }
  for (const { id, aliases, title, reason, access, urls, settings, place, ignore } of model.actions) {
    const {
      shortTitle,
      description,
      deprecated,
      icon,
      queue,
      analytics,
      keywords,
      category,
      errors = {},
    } = settings;
    const routes = urls.map(({ pattern, name }) => [pattern, name]);
    const names = [id, aliases.map((alias) => alias.id), routes, icon, queue, analytics, Object.keys(errors)];
    const messages = Object.values(errors).map(({ message }) => message);
    const prose = [
      title,
      shortTitle,
      description,
      deprecated,
      reason?.text,
      access?.reason?.text,
      keywords,
      category,
      messages,
    ];
    yield { names, prose, place, ignore };
  }
  for (const menu of model.menus.values()) {
    yield { names: menu.name, prose: [], place: menu.place };
    for (const item of allItems(menu)) {
      const names = [item.group?.name, "icon" in item && item.icon, "role" in item && item.role];
      yield { names, prose: "title" in item && item.title, place: item.place };
    }
  }
  for (const { key, id, title, description, place } of model.products.values()) {
    yield { names: [key, id], prose: [title, description], place };
  }
  for (const { shape, place, ignore } of writtenShapes(model)) {
    const { title, labels, description, default: given, pattern } = shape.annotations ?? {};
    yield {
      names: shape.kind === "enum" && shape.values,
      prose: [title, labels, description, given, pattern],
      place,
      ignore,
    };
    for (const field of shape.kind === "object" ? shape.fields : []) {
      yield { names: field.name, prose: [], place: field.place, ignore };
    }
  }
  if (!model.start) return;
  const { name, domains } = model.app;
  yield { names: [basename(model.output.dir), domains], prose: name, place: model.start };
}

/** Nothing for a text that is written with escapes, which shows that it is meant. */
function findWritten(text: string, { file, start: from }: Place): Place | undefined {
  const reach = Math.max(0, from - SEARCH_REACH);
  const around = file.text.slice(reach, from + text.length + SEARCH_REACH);
  const after = around.indexOf(text, from - reach);
  // A text that comes from an alias is written earlier, at its anchor.
  const found = after < 0 ? around.lastIndexOf(text, from - reach) : after;
  const start = reach + found;
  return found < 0 ? undefined : { file, start, end: start + text.length };
}

function inspectPadding(text: string, near: Place): Finding | undefined {
  const place = PADDED.test(text) && findWritten(text, near);
  if (!place) return undefined;
  return { message: `The space at the edge of ${quote(text)} counts as part of it. Remove it.`, place };
}

function inspect(text: string, isName: boolean, near: Place): Finding | undefined {
  const [hidden] = (isName ? HIDDEN_IN_NAME : HIDDEN_IN_PROSE).exec(text) ?? CONTROL.exec(text) ?? [];
  const quoted = QUOTED.exec(text) ?? (isName ? HALF_QUOTED.exec(text) : null);
  const place = (hidden ?? quoted) && findWritten(text, near);
  if (!place) return undefined;
  if (hidden) {
    const point = `U+${(hidden.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
    const what =
      CHARACTER_NAMES.get(hidden) ?? (/\s/.test(hidden) ? "an unusual space" : "an invisible character");
    const shown = quote(text.replaceAll(hidden, `<${point}>`));
    return {
      message: `${shown} holds ${what}, which counts as part of it. Remove it, or type a plain space.`,
      place,
    };
  }
  if (!isName && /["']/.test(place.file.text[place.start - 1] ?? "")) return undefined;
  const message = `Only straight quotes enclose text, so those in ${text.slice(0, 120)} count as part of it. Write ${quote(quoted?.[1] ?? quoted?.[2] ?? "")}.`;
  return { message, place };
}

export function strayCharacters(model: Model, code: string): Finding[] {
  const findings: Finding[] = [];
  for (const { names, prose, place, ignore } of textsOf(model)) {
    if (ignore?.includes(code)) continue;
    for (const texts of [names, prose]) {
      for (const text of stringsIn(texts)) {
        const isName = texts === names;
        const finding = /[^ -~]/.test(text)
          ? inspect(text, isName, place)
          : isName && inspectPadding(text, place);
        if (finding) findings.push(finding);
      }
    }
  }
  return findings;
}
