// Agents and remote callers get only what the output declares. An agent finds it under "result" unless it is an object.

import type { Action, Field, NamedTypes, Shape } from "../../schema/model/model.js";
import { isPrimitive, isSchema, optionsOf } from "../../schema/model/shape-queries.js";
import type { Comparison } from "./change.js";
import { recordFindings } from "./findings.js";
import { expand, haveNoCommonWord } from "./shape-options.js";
import { positionWalker, type Position } from "./positions.js";
import type { Judge } from "./verdicts.js";

const isWrapped = (output: Shape, types: NamedTypes): boolean =>
  optionsOf(output, types).some(
    (option) => option.kind !== "object" && option.kind !== "record" && !isSchema(option),
  );

const isUnknown = (shape: Shape): boolean => isPrimitive(shape, "unknown");

const fieldsIn = (shapes: readonly Shape[]): (readonly Field[])[] =>
  shapes.flatMap((shape) => (shape.kind === "object" ? [shape.fields] : []));

/** Whether the values of a union's removed member fit a member with fewer fields, so that an agent loses the others. */
function fitsSmallerMember({ old, now }: Position, { before, after, spend }: Comparison): boolean {
  const [olds, news] = [fieldsIn(old), fieldsIn(now)];
  if (olds.length < 2 || now.some(({ kind }) => kind === "record")) return false;
  const fits = (was: readonly Field[], is: readonly Field[]): boolean =>
    is.every(({ name, optional, shape }) => {
      spend(1 + (was.length >> 3));
      const field = was.find((other) => other.name === name);
      return field
        ? !haveNoCommonWord(
            expand(field.shape, before.types, spend),
            expand(shape, after.types, spend),
            spend,
          )
        : optional;
    });
  const keepsAll = (was: readonly Field[], is: readonly Field[]): boolean =>
    was.every(({ name }) => is.some((field) => field.name === name));
  return olds.some((was) => {
    const takers = news.filter((is) => fits(was, is));
    return takers.length > 0 && !takers.some((is) => keepsAll(was, is));
  });
}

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
      return isCut || fitsSmallerMember({ old, now }, comparison)
        ? "is now cut down to what its shape lists, so those who get it as JSON may get less"
        : true;
    },
  );

  return (old, now) => {
    const stays = (key: "tool" | "remote"): unknown => old.settings[key] && now.settings[key];
    if (!(stays("tool") ?? stays("remote")) || !old.output || !now.output) return;
    const wrapped = isWrapped(now.output, after.types);
    if (stays("tool") && wrapped !== isWrapped(old.output, before.types)) {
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
