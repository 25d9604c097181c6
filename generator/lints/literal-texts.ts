// Marks that other tools read in a pattern, a domain or a title, and that are plain text here.

import type { Action, Model, NamedTypes } from "../../schema/model/model.js";
import { fieldsOf, isPrimitive } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";
import { writtenShapes } from "./written-shapes.js";

/** `/a/` could be meant to match a path, but an anchor inside the slashes could match nothing. */
const DELIMITED = /^\/(\^.*|.*[^\\]\$)\/([dgimsuvy]*)$/s;

function delimitedPatterns(model: Model): Finding[] {
  return writtenShapes(model).flatMap(({ shape, place, ignore }) => {
    const [written, source = "", flags] = DELIMITED.exec(shape.annotations?.pattern ?? "") ?? [];
    if (!written) return [];
    const message = `The slashes in ${quote(written)} count as part of the pattern. Write ${quote(source)}${flags ? "; a pattern takes no flags" : ""}.`;
    return { message, place, ignore };
  });
}

function dottedDomains(model: Model): Finding[] {
  const file = model.start?.file;
  if (!file) return [];
  return model.app.domains
    .filter((domain) => domain.startsWith("."))
    .map((domain) => {
      const found = file.text.indexOf(domain);
      const [start, end] = found < 0 ? [0, 0] : [found, found + domain.length];
      const message = `No host starts with a dot, so the domain ${quote(domain)} serves no link. Write ${quote(`*${domain}`)} for its subdomains, or ${quote(domain.slice(1))} for itself.`;
      return { message, place: { file, start, end } };
    });
}

const TEMPLATES = ["title", "subtitle", "image"] as const;

/** Each part holds text and field names in turns. */
function explainTemplate(
  { settings, input }: Action,
  part: (typeof TEMPLATES)[number],
  types: NamedTypes,
): string | undefined {
  const pieces = settings.activity?.[part] ?? [];
  for (const { name, shape } of (pieces.length > 0 && fieldsOf(input, types)) || []) {
    if (pieces.some((piece, index) => index % 2 === 0 && piece.includes(`{${name}}`))) {
      return `Doubled braces stand for braces, so the activity's ${part} shows ${quote(`{${name}}`)} and not the field. Write {${name}}.`;
    }
    const followsDollar = pieces.some(
      (piece, index) => index % 2 && piece === name && pieces[index - 1]?.endsWith("$"),
    );
    // Before an amount, it is the currency.
    const mayBeAmount = /amount|price|total|cost|sum|balance|fee/i.test(name) || isPrimitive(shape, "number");
    if (followsDollar && !mayBeAmount) {
      return `The activity's ${part} shows the $ of \${${name}} before the field's value. Write {${name}}.`;
    }
  }
  return undefined;
}

export function literalTexts(model: Model): Finding[] {
  const titles = model.actions.flatMap((action) =>
    TEMPLATES.flatMap((part) => {
      const message = explainTemplate(action, part, model.types);
      return message ? { message, place: action.place, ignore: action.ignore } : [];
    }),
  );
  return [...delimitedPatterns(model), ...dottedDomains(model), ...titles];
}
