import type { Shape } from "../../schema/model/model.js";
import { optionsOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";
import type { Scope } from "./scope.js";

function checkLabels(shape: Shape, node: Located, scope: Scope): void {
  const options = optionsOf(shape, scope.types);
  if (options.some(({ kind }) => kind === "invalid")) return;
  const values = new Set(
    options.flatMap((option) => (option.kind === "enum" ? option.values.map(String) : [])),
  );
  if (values.size === 0) {
    const message =
      '"labels" applies to a list of allowed values, such as [copy, move], which this type is not.';
    return scope.report("invalid-label", node.label, message);
  }
  for (const { name, label } of node.members?.values() ?? []) {
    if (!values.has(name))
      scope.report(
        "invalid-label",
        label,
        `${quote(name)} is not one of the allowed values.${suggestion(name, values)}`,
      );
  }
}

/** The labels of a list go to its items, where forms look for them. */
export function withLabels(shape: Shape, node: Located, scope: Scope): Shape {
  if (shape.kind === "array") return { ...shape, item: withLabels(shape.item, node, scope) };
  scope.later.push(() => checkLabels(shape, node, scope));
  const labels = Object.fromEntries([...(node.members ?? [])].map(([value, { text }]) => [value, text]));
  return { ...shape, annotations: { ...shape.annotations, labels } };
}
