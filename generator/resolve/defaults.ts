import type { Issue } from "../../runtime/ground/outcomes/outcome.js";
import type { Model, NamedTypes, Shape } from "../../schema/model/model.js";
import {
  annotationsOf,
  hasDefault,
  innerShapes,
  optionsOf,
  shapeFinder,
} from "../../schema/model/shape-queries.js";
import { causeOf, quote, type Report } from "../diagnostics/problem.js";
import { closest } from "../diagnostics/suggest.js";
import type { Allowance } from "../read/allowance.js";
import { Located } from "../read/located.js";
import { defaultsCheckerOf } from "./default-check.js";

export function isExact(node: Located): boolean {
  const inner = node.list ?? [...(node.members?.values() ?? [])];
  if (typeof node.value !== "number") return !node.broken && inner.every(isExact);
  return Number.isFinite(node.value) && (Number.isSafeInteger(node.value) || /[.e]/i.test(node.text));
}

export const findInvalid: ReturnType<typeof shapeFinder> = shapeFinder((shape) => shape.kind === "invalid");

/** Such as `tags[0].name`. */
export function pathOf({ path }: Issue): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").replace(/^\./, "");
}

export function faultOfDefault(
  node: Located,
  shape: Shape,
  value: unknown,
  types: NamedTypes,
): string | undefined {
  if (findInvalid(shape, types)) return undefined;
  if (node.isBlank) return "The default is blank. Give it a value, or remove it.";
  if (value === node.value && !isExact(node))
    return "The default holds a number that cannot be kept exactly.";
  if (optionsOf(shape, types).every((option) => option.kind === "own")) {
    return "A default of the app's own type cannot be checked. Make the field optional instead.";
  }
  const [issue] = defaultsCheckerOf(types)(shape, value);
  if (!issue) return undefined;
  const subject = issue.path.length > 0 ? `In the default, ${pathOf(issue)}` : "The default";
  return `${subject} ${issue.message}.${adviseOnValue(node, optionsOf(shape, types))}`;
}

export function adviseOnValue(
  { value, text }: Pick<Located, "value" | "text">,
  options: readonly Shape[],
): string {
  const words = options.flatMap((option) => (option.kind === "enum" ? option.values : []));
  if (words.some((word) => word !== value && String(word) === text)) {
    return typeof value === "string" ? " Remove the quotes." : " Quote it.";
  }
  const takesText = options.some(
    (option) => option.kind === "enum" || (option.kind === "primitive" && option.name === "string"),
  );
  if (typeof value === "string" && !takesText && /^(-?\d+(\.\d+)?|true|false)$/.test(text))
    return " Remove the quotes.";
  const likely = closest(text, words.map(String));
  return likely && likely !== text ? ` Did you mean ${quote(likely)}?` : "";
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
