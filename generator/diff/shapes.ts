import type { Action, Annotations, Field, NamedTypes, Shape } from "../../schema/model/model.js";
import {
  annotationsOf,
  fieldsOf,
  hasDefault,
  optionsOf,
  reachableShapes,
} from "../../schema/model/shape-queries.js";
import { canonical } from "../canonical.js";
import { createBudget, type Spend } from "./budget.js";
import type { Comparison, Finding } from "./change.js";
import { filledInFinder } from "./defaults.js";
import { nameOfPart, recordFindings } from "./findings.js";
import { unmaskedFinder } from "./masks.js";
import { NO_FIELDS } from "./shape-options.js";
import { changedDefault } from "./settings.js";
import { createGapFinder, type Gap, type Side } from "./subset.js";
import { rereadingFinder } from "./text-reading.js";
import { toolResultJudge } from "./tool-results.js";
import { judgeBy, type Judge } from "./verdicts.js";

const WORDING = {
  input: { code: "input-narrowed", harmless: { code: "input-changed" }, lead: "accepts less" },
  output: { code: "output-widened", harmless: { code: "output-changed" }, lead: "promises less" },
};

/** Words a gap as a gain if the newer shape is the wide one, and as a loss if it is the narrow one. */
function describeGap({ kind, path, detail }: Gap, side: Side, newer: "narrow" | "wide"): string {
  const [ifWide, ifNarrow] = {
    value: [`no longer allows ${detail}`, `now also allows ${detail}`],
    limit: [`now has the limit ${detail}`, `no longer has the limit ${detail}`],
    required: ["is now required", "is now optional"],
    "narrow-field": ["was removed", "was added"],
    "wide-field": [side === "input" ? "was added, and is required" : "was added", "was removed"],
  }[kind];
  return `${nameOfPart(side, path)} ${newer === "wide" ? ifWide : ifNarrow}`;
}

/** What a shape says beside which values it allows. */
function remarksOf(shape: Shape, types: NamedTypes, spend: Spend): string {
  const shapes = reachableShapes(shape, types);
  spend(shapes.length);
  const remarks = shapes.flatMap(({ annotations: said = {} }) =>
    Object.entries(said).filter(([key]) =>
      ["default", "title", "labels", "description", "sensitive"].includes(key),
    ),
  );
  return [...new Set(remarks.flatMap((remark) => canonical(remark) ?? []))].sort().join();
}

function gapFinders(side: Side, { before, after, isUnchanged }: Comparison, spend: Spend) {
  const forwards = { narrowTypes: before.types, wideTypes: after.types, areAlike: isUnchanged };
  const backwards = {
    narrowTypes: after.types,
    wideTypes: before.types,
    areAlike: (now: Shape, old: Shape) => isUnchanged(old, now),
  };
  return {
    oldWithinNew: createGapFinder(side, forwards, spend),
    newWithinOld: createGapFinder(side, backwards, spend),
  };
}

/** Makes the judge of one side of an action. It remembers the named types that it has seen. */
export function shapeJudge(side: Side, comparison: Comparison): Judge<Action> {
  const { before, after, isUnchanged, decide, spend } = comparison;
  const { code, harmless, lead } = WORDING[side];
  /** How many breaks the action in hand has, and at which paths values are refused. */
  let breaks = 0;
  let refused = new Set<string>();
  const counting: Comparison = {
    ...comparison,
    record(impact, ...rest) {
      if (impact === "breaking") breaks++;
      comparison.record(impact, ...rest);
    },
  };
  const { record } = counting;
  const gaps = gapFinders(side, comparison, spend);
  // Notes have a budget of their own, so that they never use up the steps that finding a break needs.
  const forNotes = createBudget();
  const noteGaps = gapFinders(side, comparison, forNotes.spend);
  const findRereadings = rereadingFinder(comparison);
  const findUnmasked = unmaskedFinder(comparison, side);
  const findFilledIn = {
    anyone: filledInFinder(comparison, gaps, "anyone"),
    agent: filledInFinder(comparison, gaps, "agent"),
  };

  const shapesOf = (old: Action, now: Action) => [old[side] ?? NO_FIELDS, now[side] ?? NO_FIELDS] as const;

  /** One message for an input or output that was added, removed or made required, in place of one for each field. */
  function asWhole(old: Action, now: Action): { breaks: string } | { note: string } | undefined {
    const [was, is] = [old[side], now[side]];
    if (side === "output")
      return !is ? { breaks: "it no longer has an output" } : was ? undefined : { note: "now has an output" };
    if (!is) return undefined;
    if (hasDefault(is, after.types))
      return was ? undefined : { note: "now takes an input, which has a default" };
    const wasOptional = was ? hasDefault(was, before.types) : !fieldsOf(is, after.types);
    return wasOptional && gaps.oldWithinNew(NO_FIELDS, is).length > 0
      ? { breaks: "the input is now required" }
      : undefined;
  }

  const values: Judge<Action> = (old, now) => {
    const [was, is] = shapesOf(old, now);
    const whole = asWhole(old, now);
    if (whole) {
      refused.add("");
      if ("note" in whole) record("note", harmless.code, now.place, `${now.id} ${whole.note}.`);
      else record("breaking", code, now.place, `${now.id} ${lead}: ${whole.breaks}.`);
      return;
    }
    const newer = side === "input" ? "wide" : "narrow";
    for (const gap of side === "input" ? gaps.oldWithinNew(was, is) : gaps.newWithinOld(is, was)) {
      refused.add(gap.path);
      record(
        "breaking",
        code,
        gap[newer]?.place ?? now.place,
        `${now.id} ${lead}: ${describeGap(gap, side, newer)}.`,
      );
    }
  };

  /** Leaves out what is said of a field that has a message already. */
  const unsaid = (findings: readonly Finding[]): Finding[] =>
    findings.filter(({ path }) => !["", path, `${path}[]`].some((said) => refused.has(said)));

  /** What the handler gets when there is no input at all. */
  function forNoInput(shape: Shape, types: NamedTypes): unknown {
    if (hasDefault(shape, types)) return annotationsOf(shape, types).default;
    return optionsOf(shape, types).some(({ kind }) => kind === "object" || kind === "record")
      ? {}
      : undefined;
  }

  function wholeDefault(was: Shape, is: Shape): Finding[] {
    const [from, to] = [forNoInput(was, before.types), forNoInput(is, after.types)];
    if (changedDefault(from, to) === undefined) return [];
    if (!hasDefault(was, before.types) && gaps.newWithinOld(NO_FIELDS, was).length > 0) return [];
    const text = changedDefault(
      annotationsOf(was, before.types).default,
      annotationsOf(is, after.types).default,
    );
    return [
      { path: "", text: `${text ?? "is filled in differently"}, so calls without one mean something else` },
    ];
  }

  const defaults: Judge<Action> = (old, now) => {
    if (side === "output" || !old.input || !now.input) return;
    const find = findFilledIn[old.settings.tool && now.settings.tool ? "agent" : "anyone"];
    const findings = [...wholeDefault(old.input, now.input), ...find(old.input, now.input)];
    recordFindings(counting, { code: "default-changed" }, now, side, unsaid(findings));
  };

  const reading: Judge<Action> = (old, now) => {
    if (side === "input")
      recordFindings(counting, { code: "input-reread" }, now, side, unsaid(findRereadings(old, now)));
  };

  const masks: Judge<Action> = (old, now) => {
    recordFindings(counting, { code: "protection-lost" }, now, side, findUnmasked(...shapesOf(old, now)));
  };

  const remarks: Judge<Action> = (old, now) => {
    if (!old[side] && refused.has("")) return;
    if (side === "output" && !now.output) return;
    const [was, is] = shapesOf(old, now);
    const newer = side === "input" ? "narrow" : "wide";
    const note = (text: string, place = now.place): void =>
      record("note", harmless.code, place, `${now.id}: ${text}.`);
    const isDone = forNotes.attempt(() => {
      const all = side === "input" ? noteGaps.newWithinOld(is, was) : noteGaps.oldWithinNew(was, is);
      const gains = all.filter(({ path }) => !refused.has(path));
      for (const gap of gains) note(describeGap(gap, side, newer), gap[newer]?.place);
      if (breaks + gains.length > 0) return;
      if (remarksOf(was, before.types, forNotes.spend) !== remarksOf(is, after.types, forNotes.spend))
        note(`a title, a label, a description, a default or a sensitive mark in the ${side} changed`);
    });
    if (!isDone && breaks === 0) note(`the ${side} changed`);
  };

  const judge = judgeBy<Omit<Field, "place" | "from"> & Annotations, Action>({
    name: values,
    shape: side === "input" ? [values, reading] : [values, toolResultJudge(counting)],
    optional: [values, reading, defaults],
    minimum: values,
    maximum: values,
    minLength: values,
    maxLength: values,
    pattern: values,
    format: values,
    minItems: values,
    maxItems: values,
    uniqueItems: values,
    default: [values, reading, defaults],
    sensitive: masks,
    title: remarks,
    labels: remarks,
    description: remarks,
  });

  return (old, now) => {
    const [was, is] = [old[side], now[side]];
    if (was && is ? isUnchanged(was, is) : was === is) return;
    [breaks, refused] = [0, new Set()];
    decide(`the ${side} of ${now.id}`, now.place, () => judge(old, now));
  };
}
