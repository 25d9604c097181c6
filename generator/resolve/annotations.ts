import type { LongForm } from "../../schema/manifest.js";
import type { Annotations, NamedTypes, Shape } from "../../schema/model/model.js";
import { optionsOf } from "../../schema/model/shape-queries.js";
import { causeOf, quote } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import { faultOfDefault } from "./defaults.js";
import type { Scope } from "./scope.js";
import { valueAsMeant } from "./written-values.js";

type Draft = { -readonly [Key in keyof Annotations]: Annotations[Key] };

const RANGES = [
  ["minimum", "maximum", "numbers"],
  ["minLength", "maxLength", "strings"],
  ["minItems", "maxItems", "lists"],
] as const;

type Family = (typeof RANGES)[number][2];

function admits(shape: Shape, family: Family, types: NamedTypes): boolean {
  const names = { numbers: ["number", "integer"], strings: ["string"], lists: [] as string[] }[family];
  return optionsOf(shape, types).some((option) => {
    if (option.kind === "primitive") return option.name === "unknown" || names.includes(option.name);
    if (option.kind === "enum") return option.values.some((value) => names.includes(typeof value));
    return option.kind === "invalid" || (option.kind === "array" && family === "lists");
  });
}

function checkApplies(node: Located, shape: Shape, family: Family, scope: Scope): void {
  scope.later.push(() => {
    if (admits(shape, family, scope.types)) return;
    scope.report(
      "invalid-limit",
      node.label,
      `${quote(node.name)} applies to ${family}, which this type does not allow.`,
    );
  });
}

function resolvePattern(node: Located, shape: Shape, scope: Scope): string | undefined {
  try {
    RegExp(node.text, "u");
  } catch (error) {
    const cause = causeOf(error).split(": ").at(-1);
    scope.report("invalid-limit", node, `The pattern is not a valid Unicode regular expression: ${cause}.`);
    return undefined;
  }
  checkApplies(node, shape, "strings", scope);
  return node.text;
}

/** Reads the keys beside `type` in a long form. */
export function resolveAnnotations(node: Located<LongForm>, shape: Shape, scope: Scope): Annotations {
  const draft: Draft = {};
  const [title, description] = [node.get("title"), node.get("description")];
  if (title) draft.title = title.text;
  if (description) draft.description = description.text;
  if (node.get("sensitive")?.value) draft.sensitive = true;

  for (const [least, most, family] of RANGES) {
    const [low, high] = [node.get(least), node.get(most)];
    if (low && high && low.value > high.value) {
      scope.report(
        "invalid-limit",
        high,
        `${quote(most)} is less than ${quote(least)}, so no value could pass.`,
      );
      continue;
    }
    if (low) draft[least] = low.value;
    if (high) draft[most] = high.value;
    for (const limit of [low, high]) if (limit) checkApplies(limit, shape, family, scope);
  }
  const patternNode = node.get("pattern");
  const pattern = patternNode && resolvePattern(patternNode, shape, scope);
  if (pattern !== undefined) draft.pattern = pattern;
  const [format, uniqueItems] = [node.get("format"), node.get("uniqueItems")];
  if (format) {
    draft.format = format.value;
    checkApplies(format, shape, "strings", scope);
  }
  if (uniqueItems?.value) {
    draft.uniqueItems = true;
    checkApplies(uniqueItems, shape, "lists", scope);
  }

  const given = node.get("default");
  if (given) {
    draft.default = valueAsMeant(given, shape);
    scope.later.push(() => {
      const limited = { ...shape, annotations: { ...shape.annotations, ...draft } };
      const fault = faultOfDefault(given, limited, draft.default, scope.types);
      if (fault) scope.report("invalid-default", given.isBlank ? given.label : given, fault);
    });
  }
  return draft;
}
