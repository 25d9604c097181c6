// An agent gets only what the output declares, and under "result" unless that is an object.

import type { Action, NamedTypes, Shape } from "../../schema/model/model.js";
import { optionsOf } from "../../schema/model/shape-queries.js";
import type { Comparison } from "./change.js";
import { isPrimitive } from "./options.js";
import { positionWalker } from "./positions.js";
import { recordFindings } from "./findings.js";
import type { Judge } from "./verdicts.js";

const isWrapped = (output: Shape, types: NamedTypes): boolean =>
  optionsOf(output, types).some(({ kind }) => kind !== "object" && kind !== "record");

const isUnknown = (shape: Shape): boolean => isPrimitive(shape, "unknown");

export function toolResultJudge(comparison: Comparison): Judge<Action> {
  const { before, after, record } = comparison;
  const findCuts = positionWalker(
    comparison,
    () => true,
    ({ old, now }) => {
      const has = (...kinds: Shape["kind"][]): boolean => now.some(({ kind }) => kinds.includes(kind));
      if (now.length === 0 || now.some(isUnknown)) return false;
      const isCut = old.some(isUnknown)
        ? has("object", "record", "array", "own")
        : old.some(({ kind }) => kind === "record") && !has("record") && has("object");
      return isCut ? "is now cut down to what its shape lists, so agents may get less" : true;
    },
  );

  return (old, now) => {
    if (!old.settings.tool || !now.settings.tool || !old.output || !now.output) return;
    const wrapped = isWrapped(now.output, after.types);
    if (wrapped !== isWrapped(old.output, before.types)) {
      const message = `${now.id}: agents ${wrapped ? "now" : "no longer"} find the output under "result".`;
      record("breaking", "tool-result-changed", now.place, message);
    } else
      recordFindings(
        comparison,
        { code: "tool-result-changed" },
        now,
        "output",
        findCuts(old.output, now.output),
      );
  };
}
