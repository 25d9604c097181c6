// A form sends `?d=` for a field that was left empty. What that means depends on whether the field accepts "", so a field
// that only accepts more may still give its handler another value.

import { checkCompiler } from "../../runtime/ground/check/compile.js";
import { checkFormat } from "../../runtime/ground/check/formats.js";
import { runCheck } from "../../runtime/ground/check/walk.js";
import type { Issue } from "../../runtime/ground/outcomes/outcome.js";
import { textField } from "../../runtime/ground/shapes/text.js";
import { readGiven, type Given } from "../../runtime/ground/urls/query.js";
import { capturesOf } from "../../runtime/ground/urls/segments.js";
import type { Action, Field, NamedTypes } from "../../schema/model/model.js";
import { allTypesData, shapeData } from "../../schema/model/shape-data.js";
import { annotationsOf, fieldsOf, mayBeLeftOut } from "../../schema/model/shape-queries.js";
import { canonical } from "../canonical.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison, Finding } from "./change.js";

const BLANKS: readonly (readonly [suffix: string, given: Given])[] = [
  ["=", { texts: [""] }],
  ["", { texts: [""], bare: true }],
];

interface Reading {
  readonly isLeftOut: boolean;
  /** What the handler gets, with the field's default. */
  readonly value: string | undefined;
}

/** Asks the runtime's own reader and check. Gives nothing if the link is refused. */
function readingOf(field: Field, types: NamedTypes, given: Given): Reading | undefined {
  const [shape, table] = [shapeData(field.shape, types), allTypesData(types)];
  const check = checkCompiler(table, { checkFormat })(shape);
  function accepts(value: unknown): boolean {
    const issues: Issue[] = [];
    runCheck(check, value, issues);
    return issues.length === 0;
  }
  const value = readGiven(
    { ...textField(shape, table), optional: mayBeLeftOut(field, types) },
    given,
    accepts,
  );
  if (value !== undefined) return accepts(value) ? { isLeftOut: false, value: canonical(value) } : undefined;
  return { isLeftOut: true, value: canonical(annotationsOf(field.shape, types).default) };
}

const isInQuery = ({ urls }: Action, name: string): boolean =>
  urls.some(({ path }) => !path.flatMap(capturesOf).includes(name));

const worded = ({ isLeftOut, value }: Reading): string => (isLeftOut ? "left out" : String(value));

export function rereadBlanks(
  old: Action,
  now: Action,
  { before, after, isUnchanged }: Comparison,
): Finding[] {
  if (old.urls.length === 0) return [];
  const later = new Map(fieldsOf(now.input, after.types)?.map((field) => [field.name, field]));
  return (fieldsOf(old.input, before.types) ?? []).flatMap((was): Finding | [] => {
    const { name } = was;
    const is = later.get(name);
    if (!is || !isInQuery(old, name) || !isInQuery(now, name)) return [];
    if (was.optional === is.optional && isUnchanged(was.shape, is.shape)) return [];
    for (const [suffix, given] of BLANKS) {
      const [from, to] = [readingOf(was, before.types, given), readingOf(is, after.types, given)];
      // A link that is now refused, and a default that changed, have their own messages.
      if (!from || !to || from.value === to.value || (from.isLeftOut && to.isLeftOut)) continue;
      const text = `now reads ${quote(`?${name}${suffix}`)} as ${worded(to)} instead of ${worded(from)}`;
      return { path: name, place: is.place, text };
    }
    return [];
  });
}
