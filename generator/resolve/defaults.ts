import type { Model, NamedTypes, Shape } from "../../schema/model/model.js";
import {
  annotationsOf,
  findInvalid,
  hasDefault,
  innerShapes,
  isSchema,
  optionsOf,
} from "../../schema/model/shape-queries.js";
import { causeOf, type Report } from "../diagnostics/problem.js";
import type { Allowance } from "../read/allowance.js";
import { Located } from "../read/located.js";
import { valueCheckerOf } from "./value-check.js";
import { adviseOnValue, isExact, isSpoilt, pathOf } from "./written-values.js";

export function faultOfDefault(
  node: Located,
  shape: Shape,
  value: unknown,
  types: NamedTypes,
): string | undefined {
  if (findInvalid(shape, types) || isSpoilt(node)) return undefined;
  if (node.isBlank) return "The default is blank. Give it a value, or remove it.";
  if (value === node.value && !isExact(node))
    return "The default holds a number that cannot be kept exactly.";
  if (optionsOf(shape, types).every(isSchema)) {
    return "The build never runs a schema, so it cannot check this default. Put the default in the schema of the enclosing object, or make the field optional.";
  }
  if (optionsOf(shape, types).every((option) => option.kind === "own")) {
    return "A default of the app's own type cannot be checked. Make the field optional instead.";
  }
  const [issue] = valueCheckerOf(types)(shape, value);
  if (!issue) return undefined;
  const subject = issue.path.length > 0 ? `In the default, ${pathOf(issue)}` : "The default";
  return `${subject} ${issue.message}.${adviseOnValue(node, optionsOf(shape, types))}`;
}

/** A named type's default is written out again wherever the type is used. */
export function spendOnDefaults(
  { actions, context, types }: Model,
  allowance: Allowance,
  report: Report,
): void {
  const lengths = new Map<unknown, number>();

  function lengthIn(shape: Shape | undefined): number {
    if (!shape) return 0;
    const inherited = shape.kind === "named" ? annotationsOf(shape, types).default : undefined;
    const length = lengths.get(inherited) ?? JSON.stringify(inherited)?.length ?? 0;
    lengths.set(inherited, length);
    return innerShapes(shape).reduce((sum, inner) => sum + lengthIn(inner), length);
  }

  if (![...types.values()].some(({ shape }) => hasDefault(shape, types))) return;
  for (const user of [...types.values(), ...context.values(), ...actions]) {
    try {
      allowance.spend(
        "characters",
        "shape" in user ? lengthIn(user.shape) : lengthIn(user.input) + lengthIn(user.output),
        0,
      );
    } catch (error) {
      return report("limit", user.place, causeOf(error));
    }
  }
}
