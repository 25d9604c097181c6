// Values that the manifest itself holds: defaults, and the input of shortcuts and menus.

import type { Issue } from "../../runtime/ground/outcomes/outcome.js";
import type { Shape } from "../../schema/model/model.js";
import { isPrimitive } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { closest } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";

/** A number or a boolean where only text is allowed was meant as text: `default: 1.10`. */
export function valueAsMeant({ value, text }: Located, shape: Shape): unknown {
  const isText = (option: Shape): boolean =>
    option.kind === "enum"
      ? option.values.includes(text) && !option.values.some((allowed) => allowed === value)
      : option.kind === "primitive" && ["string", "null"].includes(option.name);
  const options = shape.kind === "union" ? shape.members : [shape];
  return ["number", "boolean"].includes(typeof value) && options.every(isText) ? text : value;
}

/** Whether any part of the value has been reported already, so that what was meant cannot be known. */
export function isSpoilt(node: Located): boolean {
  return node.broken || node.lacksMerge || (node.list ?? node.entries()).some(isSpoilt);
}

/** Whether every number in the value was read without rounding. */
export function isExact(node: Located): boolean {
  const inner = node.list ?? [...(node.members?.values() ?? [])];
  if (typeof node.value !== "number") return inner.every(isExact);
  return Number.isFinite(node.value) && (Number.isSafeInteger(node.value) || /[.e]/i.test(node.text));
}

/** Such as `tags[0].name`. */
export function pathOf({ path }: Issue): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").replace(/^\./, "");
}

export function adviseOnValue(
  { value, text }: Pick<Located, "value" | "text">,
  options: readonly Shape[],
): string {
  const words = options.flatMap((option) => (option.kind === "enum" ? option.values : []));
  if (words.some((word) => word !== value && String(word) === text)) {
    return typeof value === "string" ? " Remove the quotes." : " Quote it.";
  }
  const takesText = options.some((option) => option.kind === "enum" || isPrimitive(option, "string"));
  if (typeof value === "string" && !takesText && /^(-?\d+(\.\d+)?|true|false)$/.test(text))
    return " Remove the quotes.";
  const likely = closest(text, words.map(String));
  return likely && likely !== text ? ` Did you mean ${quote(likely)}?` : "";
}
