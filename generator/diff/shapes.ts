import { annotationsOf, fieldsOf, hasDefault, reachableShapes } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Action, NamedTypes, Shape } from "../../schema/model/model.js";
import type { Comparison } from "./change.js";
import { createGapFinder, type Gap, type Side } from "./subset.js";

/** An action without input takes what an empty map of fields does. */
const NO_FIELDS: Shape = { kind: "object", fields: [] };

const WORDING = {
  input: { code: "input-narrowed", noteCode: "input-changed", lead: "accepts less" },
  output: { code: "output-widened", noteCode: "output-changed", lead: "promises less" },
};

/** The same gap reads one way when the newer shape is the wide one, and the opposite way when it is the narrow one. */
function inWords({ kind, path, detail }: Gap, side: Side, newer: "narrow" | "wide"): string {
  const [ifWide, ifNarrow] = {
    value: [`no longer allows ${detail}`, `now also allows ${detail}`],
    limit: [`now has the limit ${detail}`, `no longer has the limit ${detail}`],
    required: ["is now required", "is now optional"],
    "narrow-field": ["was removed", "was added"],
    "wide-field": [side === "input" ? "was added, and is required" : "was added", "was removed"],
  }[kind];
  return `${path ? `the ${side} field ${quote(path)}` : `the ${side}`} ${newer === "wide" ? ifWide : ifNarrow}`;
}

/** What a shape says beside which values it allows. */
function remarksOf(shape: Shape, types: NamedTypes): string {
  const remarks = reachableShapes(shape, types).flatMap(({ annotations: said = {} }) =>
    Object.entries(said).filter(([key]) => ["default", "description", "sensitive"].includes(key)),
  );
  return [...new Set(remarks.map((remark) => JSON.stringify(remark)))].sort().join();
}

/** Makes the function that compares one side of an action. It remembers the named types that it has seen. */
export function shapeComparer(side: Side, comparison: Comparison): (old: Action, now: Action) => void {
  const { before, after, record } = comparison;
  const oldWithinNew = createGapFinder(side, before.types, after.types);
  const newWithinOld = createGapFinder(side, after.types, before.types);
  const { code, noteCode, lead } = WORDING[side];

  function changedDefaults(old: Shape, now: Shape): string[] {
    const defaultOf = (shape: Shape, types: NamedTypes): string =>
      JSON.stringify(annotationsOf(shape, types).default) ?? "none";
    const earlier = new Map(fieldsOf(old, before.types)?.map(({ name, shape }) => [name, shape]));
    return (fieldsOf(now, after.types) ?? []).flatMap(({ name, shape }) => {
      const was = earlier.get(name);
      const [from, to] = [was && defaultOf(was, before.types), defaultOf(shape, after.types)];
      return from && from !== to ? `the default of ${quote(name)} changed from ${from} to ${to}` : [];
    });
  }

  function compare(old: Shape, now: Shape, { id, place }: Action): void {
    const changes = (gaps: readonly Gap[], newer: "narrow" | "wide") =>
      gaps.map((gap) => ({
        path: gap.path,
        text: inWords(gap, side, newer),
        at: gap[newer]?.place ?? place,
      }));
    const [lost, gained] = [
      changes(oldWithinNew(old, now), "wide"),
      changes(newWithinOld(now, old), "narrow"),
    ];
    const [breaks, others] = side === "input" ? [lost, gained] : [gained, lost];
    for (const { text, at } of breaks) record("breaking", code, at, `${id} ${lead}: ${text}.`);

    const notes = others.filter(({ path }) => !breaks.some((other) => other.path === path));
    const texts = [...notes.map(({ text }) => text), ...changedDefaults(old, now)];
    if (breaks.length + texts.length === 0 && remarksOf(old, before.types) !== remarksOf(now, after.types)) {
      texts.push(`a description, a default or a sensitive mark in the ${side} changed`);
    }
    for (const [index, text] of texts.entries()) {
      record("note", noteCode, notes[index]?.at ?? place, `${id}: ${text}.`);
    }
  }

  function compareInput(old: Shape | undefined, now: Shape | undefined, action: Action): void {
    const { id, place } = action;
    const wasOptional = !old || hasDefault(old, before.types);
    // Where fields are required, their own messages say more.
    const isFields = !old && fieldsOf(now, after.types);
    if (
      now &&
      wasOptional &&
      !isFields &&
      !hasDefault(now, after.types) &&
      oldWithinNew(NO_FIELDS, now).length > 0
    ) {
      record("breaking", code, place, `${id} ${lead}: the input is now required.`);
    } else if (now && !old && hasDefault(now, after.types)) {
      record("note", "input-changed", place, `${id} now takes an input, which has a default.`);
    } else compare(old ?? NO_FIELDS, now ?? NO_FIELDS, action);
  }

  function compareOutput(old: Shape | undefined, now: Shape | undefined, action: Action): void {
    const { id, place } = action;
    if (old && now) compare(old, now, action);
    else if (old) record("breaking", code, place, `${id} ${lead}: it no longer has an output.`);
    else if (now) record("note", "output-changed", place, `${id} now has an output.`);
  }

  return (old, now) => (side === "input" ? compareInput : compareOutput)(old[side], now[side], now);
}
