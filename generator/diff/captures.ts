// What a route takes from a sample URL, and what the action's fields make of it.

import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import type { Address } from "../../runtime/ground/urls/address.js";
import { splitMixed } from "../../runtime/ground/urls/mixed.js";
import { CAPTURE, capturesOf, kindOf, MIXED, textsOf } from "../../runtime/ground/urls/segments.js";
import type { Action, Field, Mapping, Model } from "../../schema/model/model.js";
import { fieldsOf, isPrimitive } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { valueTest, wordsOf, type Option } from "./shape-options.js";
import { BLANK } from "./sample-paths.js";
import { readerOf } from "./text-reading.js";

/** The text that each field captures. A rest capture that matches no segment gives "". */
type Captures = ReadonlyMap<string, string>;

export function capturesAt({ path }: Mapping, { raw, segments }: Address): Captures {
  return new Map(
    path.flatMap((segment, index) => {
      const kind = kindOf(segment);
      const text = segments.slice(index, kind > CAPTURE ? undefined : index + 1).join("/");
      const values = kind === MIXED ? splitMixed(raw[index] ?? "", text, textsOf(segment)) : [text];
      return capturesOf(segment).map((name, part) => [name, values?.[part] ?? ""] as const);
    }),
  );
}

const fieldsIn = ({ input }: Action, { types }: Model): Map<string, Field> =>
  new Map(fieldsOf(input, types)?.map((field) => [field.name, field]));

const takesText = ({ shape }: Option): boolean =>
  isPrimitive(shape, "string") || isPrimitive(shape, "unknown");

/** Whether the pieces occur in the word, in order, with the first and the last at its ends. */
function fits(word: string, pieces: readonly string[]): boolean {
  let at = 0;
  const inOrder = pieces.every((piece) => {
    const found = word.indexOf(piece, at);
    at = found + piece.length;
    return found >= 0;
  });
  return inOrder && word.startsWith(pieces[0] ?? "") && word.endsWith(pieces.at(-1) ?? "");
}

/** A blank in a sample stands for any text, so only the text around it can rule a value out. */
function mayFill(text: string, options: readonly Option[]): boolean {
  const pieces = text.split(BLANK);
  const takesNumbers = options.some(
    ({ shape }) => isPrimitive(shape, "number") || isPrimitive(shape, "integer"),
  );
  if (options.some(takesText) || (takesNumbers && /^[-+.\de]*$/i.test(pieces.join("")))) return true;
  return wordsOf(options).some((word) => fits(String(word), pieces));
}

/** `/posts/new` never opened `/posts/:id` if the id is a number, so a route that takes it takes nothing. */
export function wasAccepted(action: Action, captures: Captures, { before, spend }: Comparison): boolean {
  const fields = fieldsIn(action, before);
  return [...captures].every(([name, text]) => {
    const field = fields.get(name);
    if (!field || !text) return true;
    const { isList, items, options, read } = readerOf(field.shape, before.types, spend);
    const allowed = isList ? items : options;
    const allows = valueTest(allowed, spend);
    return (isList ? text.split("/") : [text]).every((piece) =>
      piece.search(BLANK) >= 0
        ? mayFill(piece, allowed)
        : [read(piece)].flat().every((value) => allows(value as Scalar)),
    );
  });
}

/** How two routes of one action differ on a URL, as a phrase that follows the newer route's pattern. */
export function changedCapture(
  [old, captured]: readonly [Action, Captures],
  [now, fills]: readonly [Action, Captures],
  { before, after, spend }: Comparison,
): string | undefined {
  const [earlier, later] = [fieldsIn(old, before), fieldsIn(now, after)];
  for (const name of new Set([...captured.keys(), ...fills.keys()])) {
    const [was, is, field] = [captured.get(name), fills.get(name), later.get(name)];
    if (was === is) continue;
    // An empty rest capture leaves the field out, as a missing segment does, but also stops the query from filling it.
    if (was === undefined && is === "" && field?.optional && earlier.has(name))
      return `no longer reads the field ${quote(name)} from the query`;
    const differently = `fills the field ${quote(name)} differently`;
    if (!field || earlier.has(name) || is?.replace(BLANK, "").replaceAll("/", "")) return differently;
    const { isList, items, options } = readerOf(field.shape, after.types, spend);
    // What a wildcard passed over now goes to a new field.
    const isFree = (option: Option): boolean => option.limits.length === 0;
    const takesAll = (isList ? items : options).some((option) => takesText(option) && isFree(option));
    if (!takesAll || (isList && !options.every(isFree)))
      return `refuses it unless the field ${quote(name)} allows that text`;
  }
  return undefined;
}
