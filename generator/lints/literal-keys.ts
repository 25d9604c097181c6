import { modifierNamed } from "../../runtime/ground/keys/names.js";
import type { Model, Shortcut } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";

/** In `J | K` the bar is a press of its own, where a list was probably meant. */
function explainOr(text: string): string | undefined {
  const [joiner] = /(?<= )[|/,](?= )/.exec(text) ?? [];
  if (!joiner) return undefined;
  const list = text.split(` ${joiner} `).map(quote).join(", ");
  return `The ${quote(joiner)} in ${quote(text)} is a key that must be pressed too. For either shortcut, write [${list}].`;
}

/** In `G > I` the sign is a press of its own, where "then" was probably meant. */
function explainThen(text: string, written: string): string | undefined {
  const [, joiner] = /\s([>→–—»›-])\s/.exec(written) ?? [];
  if (!joiner) return undefined;
  const parts = text.split(` ${joiner === "→" ? "ArrowRight" : joiner} `);
  // Among other arrows, an arrow is a key.
  if (parts.length < 2 || (joiner === "→" && /[←↑↓]|→\s+→/.test(written))) return undefined;
  return `The ${quote(joiner)} in ${quote(written)} is a key that must be pressed too. For one press after another, write ${quote(parts.join(" "))}.`;
}

/** In `Left Shift+A` the side is an arrow key, where one of the two Shift keys was probably meant. */
function explainSide(text: string, written: string): string | undefined {
  const [, side] =
    [...written.matchAll(/(?<!\S)(left|right)\s+(?=([a-z]+|\S))/gi)].find(([, , next = ""]) =>
      modifierNamed(next),
    ) ?? [];
  if (!side) return undefined;
  const plain = text.replace(/(?<!\S)Arrow(Left|Right) (?=\w+\+)/g, "");
  return `The ${quote(side)} in ${quote(written)} is an arrow key that must be pressed first. A shortcut cannot tell a modifier's two keys apart: write ${quote(plain)}, or ${quote(text)} to keep the arrow.`;
}

function explain({ text, place }: Shortcut): string | undefined {
  const written = place.file.text.slice(place.start, place.end).replace(/^(["'])(.*)\1$/, "$2");
  return explainOr(text) ?? explainThen(text, written) ?? explainSide(text, written);
}

/** Shortcuts in which a word or a sign is one more press than their author meant. */
export function literalKeys({ actions }: Model): Finding[] {
  return actions.flatMap(({ shortcuts, ignore }) =>
    shortcuts.flatMap((shortcut) => {
      const message = explain(shortcut);
      return message ? { message, place: shortcut.place, ignore } : [];
    }),
  );
}
