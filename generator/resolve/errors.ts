import type { DeclaredError } from "../../runtime/ground/manifest/binding.js";
import type { Settings } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { findField, hasUnseenFields, withFieldsOfUnion } from "./action-input.js";
import type { PartialAction } from "./partial-action.js";
import type { Scope } from "./scope.js";

export function resolveErrors({ node: action, input }: PartialAction, scope: Scope): Settings["errors"] {
  const nodes = action.get("errors")?.entries() ?? [];
  const entries = nodes.flatMap((node): [string, DeclaredError][] => {
    const [message, field] = [node.members ? node.get("message") : node, node.get("field")];
    if (!node.name.trim())
      scope.report("invalid-name", node.label, "This error's name is empty. Give it one.");
    if (field && !hasUnseenFields(input, scope.types))
      findField(withFieldsOfUnion(input, scope.types), field.text, field, scope);
    if (!message || node.broken) return [];
    if (!message.text.trim())
      scope.report(
        "invalid-value",
        message,
        `The message of ${quote(node.name)} is empty. Say what went wrong.`,
      );
    return [[node.name, { message: message.text, ...(field && { field: field.text }) }]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
