import type { Settings } from "../../schema/model/model.js";
import { isSchema, optionsOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { refuseOwnTypes } from "./action-input.js";
import type { PartialAction } from "./partial-action.js";
import type { Scope } from "./scope.js";

const MAX_TOOL_NAME = 64;

export function resolveTool({ node: action, id, input }: PartialAction, scope: Scope): Settings["tool"] {
  const node = action.get("tool");
  if (!node || node.value === false || node.lost("name")) return undefined;
  const name = node.get("name")?.text ?? id.replace(/[^A-Za-z0-9_-]/g, "_");
  if (name.length > MAX_TOOL_NAME) {
    const message = `The tool's name, ${quote(name)}, is longer than ${MAX_TOOL_NAME} characters. Choose one with tool: { name: … }.`;
    scope.report("invalid-tool", node.label, message);
  }
  const options = input.shape ? optionsOf(input.shape, scope.types) : [];
  // Whether a schema takes a map is known only when the tool is served.
  const isObject = options.every(
    (option) => option.kind === "object" || option.kind === "record" || isSchema(option),
  );
  if (!input.broken && !refuseOwnTypes(input, node.label, "an agent", scope) && !isObject) {
    scope.report(
      "invalid-tool",
      node.label,
      "A tool's input must be a map of fields. Give this one a field's name.",
    );
  }
  const [readOnly, idempotent] = [node.get("readOnly"), node.get("idempotent")];
  if (readOnly?.value && action.get("destructive")?.value) {
    scope.report("invalid-tool", readOnly.label, "A destructive action cannot be a read-only tool.");
  }
  return {
    name,
    ...(readOnly && { readOnly: readOnly.value }),
    ...(idempotent && { idempotent: idempotent.value }),
  };
}
