// Notation from other schema languages that is valid here, and means something else.

import type { Field, Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import { adviseOnTypeName, respellType } from "../resolve/type-advice.js";
import { writtenList } from "../resolve/shapes.js";
import { PRIMITIVES } from "../resolve/type-expression.js";
import type { Finding } from "./finding.js";
import { writtenShapes } from "./written-shapes.js";

/** Other languages' names that are unlikely as values, unlike `text` or `email`. */
const PLAINLY_A_TYPE = /^(String|Number|Boolean|Int|Float|ID|str|int|float|bool)$|\w!$/;
const JSON_SCHEMA_CONTAINER = /^(object|array)$/;
const SEPARATOR = /\s*[|;，、；]\s*/;
const RANGE = /^(-?\d+) ?(?:\.{2,3}|…) ?(-?\d+)$/;
/** Types that have no name here. */
const CLASS_NAME = /^(Date|DateTime|Blob|Buffer|RegExp|Uint8Array)$/;
const CHOICE_KEYS = ["oneOf", "anyOf"];

function explainList(list: Located, names: ReadonlySet<string>): string | undefined {
  const texts = list.items().map(({ value, text }) => (value === null ? "null" : text));
  const others = texts.filter((text) => text !== "null");
  const [only] = others.length === 1 ? others : [];
  const takesNull = others.length < texts.length;
  const isType = (text: string): boolean =>
    text.split("|").every((member) => names.has(member.trim().replace(/(\[\])+$/, "")));
  const isForeignType =
    only && (PLAINLY_A_TYPE.test(only) || (takesNull && JSON_SCHEMA_CONTAINER.test(only)));
  const written = `[${texts.map((text) => (/[[\]{},]|: | #/.test(text) ? quote(text) : text)).join(", ")}]`;

  const defined = others.filter((text) => text !== "undefined");
  const isOptional = defined.length > 0 && defined.length < others.length && defined.every(isType);
  const unnamed = isOptional ? "undefined" : only && !isType(only) && CLASS_NAME.test(only) && only;
  if (unnamed) {
    return `A list holds values, not types, so ${quote(unnamed)} is only a word here.${adviseOnTypeName(unnamed) ?? ""} For those values, write { $type: ${written} }.`;
  }
  const [, minimum, maximum] = RANGE.exec(only ?? "") ?? [];
  if (only && minimum) {
    return `This allows the one text ${quote(only)}. For a range, write { type: integer, minimum: ${minimum}, maximum: ${maximum} }; for that text, { $type: ${written} }.`;
  }

  if (isForeignType || (others.length > 0 && others.every(isType))) {
    const ours = respellType(texts.length > 1 ? texts.join(" | ") : written, names);
    const words = `${others.length > 1 ? "words" : "word"} ${others.map(quote).join(", ")}${takesNull ? " and null" : ""}`;
    return (
      ours &&
      `A list holds values, not types, so this allows only the ${words}. For the type, write ${quote(ours)}; for those values, { $type: ${written} }.`
    );
  }
  const parts = only?.split(SEPARATOR) ?? [];
  if (!only || parts.length < 2 || parts.includes("")) return undefined;
  return `This allows the one value ${quote(only)}. For several, write [${parts.join(", ")}]; for that one, { $type: ${written} }.`;
}

export function literalTypes(model: Model): Finding[] {
  const names = new Set([...PRIMITIVES.keys(), ...model.types.keys()]);
  return writtenShapes(model).flatMap(({ shape, ignore }) => {
    const place = writtenList(shape);
    // Under `$type` the author means a list of values. Keys such as `oneOf` are reported by the lint for fields.
    const message = place && !["$type", ...CHOICE_KEYS].includes(place.name) && explainList(place, names);
    return message ? { message, place, ignore } : [];
  });
}

function adviseOnField({ name, shape, place }: Field, isAlone: boolean): string | undefined {
  // In the source, so that a name in quotes is taken as meant.
  if (/^\/[/*]/.test(place.file.text.slice(place.start, place.end))) return "A comment starts with #.";
  if (shape.kind === "enum" && CHOICE_KEYS.includes(name)) {
    return `For one of several types, write ${quote(shape.values.map(String).join(" | "))} in place of the map.`;
  }
  if (shape.kind === "enum" && name === "enum" && isAlone) {
    return `For one of these values, write [${shape.values.map(String).join(", ")}] in place of the map.`;
  }
  if (/^\[\w+: ?string\]$/.test(name))
    return 'For a map with any keys, write "Record<T>" in place of the map.';
  const [, optional] =
    /^\?(\w{2,})$/.exec(name) ?? /^(\w+) \(optional\)$/.exec(name) ?? /^(\w+)？$/.exec(name) ?? [];
  if (optional) return `An optional field is written ${optional}?.`;
  const [, plain] = /^(\w{2,})[!*]$/.exec(name) ?? /^readonly (\w+)$/.exec(name) ?? [];
  return plain && `Write ${plain}: a field is required unless its name ends with ?.`;
}

export function literalFields(model: Model): Finding[] {
  return writtenShapes(model).flatMap(({ shape, ignore }) =>
    (shape.kind === "object" ? shape.fields : []).flatMap((field, _, fields) => {
      const advice = adviseOnField(field, fields.length === 1);
      const message = advice && `This declares a field named ${quote(field.name)}. ${advice}`;
      return message ? { message, place: field.place, ignore } : [];
    }),
  );
}
