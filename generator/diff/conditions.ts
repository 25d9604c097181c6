// `needs`, `when` and `visible`: every context that let the action run must still do so.

import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import { partsOf } from "../../schema/model/expression-queries.js";
import type { Action, Condition, Expression, Model, Shape } from "../../schema/model/model.js";
import { isPrimitive, optionsOf, valueShapeOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { compared, implies, OBJECT, pathTo, type Sampler } from "./implication.js";
import { expand, valueTest, withoutLimits, wordsOf } from "./shape-options.js";
import type { Harm } from "./verdicts.js";

const LENGTH: Shape = { kind: "primitive", name: "integer" };

const pathsIn = (expression: Expression) => partsOf(expression).filter((part) => part.kind === "path");

/** All that must be true for the action to run. */
const guardsOf = ({ when, visible, featureConditions }: Action): Expression[] =>
  [when, visible, ...featureConditions].flatMap((condition) => condition?.expression ?? []);

/** The shape at the end of a path, where there is just one way to it. */
function shapeAt([key = "", ...steps]: readonly string[], { context, types }: Model): Shape | undefined {
  const declared = context.get(key);
  let shape: Shape | undefined = declared && valueShapeOf(declared);
  for (const step of steps) {
    const [only, other]: readonly Shape[] = shape ? optionsOf(shape, types) : [];
    if (!only || other) return undefined;
    if (only.kind === "object") shape = only.fields.find(({ name }) => name === step)?.shape;
    else if (only.kind === "record") shape = only.item;
    else shape = only.kind === "array" || isPrimitive(only, "string") ? LENGTH : undefined;
  }
  return shape;
}

/** Samples keep to a key's type but ignore its limits, since the compiler checks providers' types and nothing checks limits. */
export function samplerOf({ before, spend }: Comparison): Sampler {
  return (path, samples) => {
    const shape = shapeAt(path, before);
    const options = shape && expand(shape, before.types, spend);
    const isScalar = options?.every(({ shape: { kind } }) => kind === "enum" || kind === "primitive");
    if (!options || !isScalar) return samples;
    const allows = valueTest(options.map(withoutLimits), spend);
    const fitting = samples.filter(
      (sample) => sample === undefined || (sample !== OBJECT && allows(sample as Scalar)),
    );
    return shape === LENGTH
      ? fitting.filter((sample) => !(Number(sample) < 0))
      : [...fitting, ...wordsOf(options)];
  };
}

export const isGiven = (key: string, { context }: Model): Expression =>
  context.get(key)?.collect ? compared(pathTo(key, "length"), ">", 0) : compared(pathTo(key), "!=", null);

function heldBefore(old: Action, conclusion: Expression, comparison: Comparison): boolean {
  const operands = [...old.needs.map((key) => isGiven(key, comparison.before)), ...guardsOf(old)];
  return implies({ kind: "&&", operands }, conclusion, samplerOf(comparison), comparison.spend);
}

export function harmOfNeeds(old: Action, now: Action, comparison: Comparison): Harm | undefined {
  const { after } = comparison;
  const paths = guardsOf(old).flatMap(pathsIn);
  const added = now.needs.filter((key) => {
    // A value inside the key shows that the key has one. A list that is collected is there even when empty.
    const inside = after.context.get(key)?.collect ? [] : paths.filter(({ steps }) => steps[0]?.name === key);
    const operands = [isGiven(key, after), ...inside.map((path) => compared(path, "!=", null))];
    return !old.needs.includes(key) && !heldBefore(old, { kind: "||", operands }, comparison);
  });
  if (added.length === 0) return undefined;
  return { code: "condition-narrowed", so: `calls are refused without ${added.map(quote).join(" and ")}` };
}

export function harmOfCondition(
  old: Action,
  condition: Condition | undefined,
  comparison: Comparison,
): Harm | undefined {
  if (!condition || heldBefore(old, condition.expression, comparison)) return undefined;
  return { code: "condition-narrowed", so: "calls that ran may be refused" };
}
