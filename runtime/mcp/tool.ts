import { explainReason } from "../core/explain.js";
import type { SessionState } from "../core/state.js";
import { logError } from "../logging/origins.js";
import type { Shape, Table } from "../shapes/shape.js";
import type { Binding } from "../types/binding.js";
import type { ActionError, Outcome } from "../types/outcome.js";
import { isObjectShape, objectSchema, type ObjectSchema } from "./json-schema.js";
import { declaredOutput } from "./output.js";

export interface Tool {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly inputSchema: ObjectSchema;
  readonly outputSchema?: ObjectSchema;
  readonly annotations: Readonly<Record<"readOnlyHint" | "destructiveHint" | "idempotentHint", boolean>>;
}

export interface ToolResult {
  readonly content: { type: "text"; text: string }[];
  readonly structuredContent?: unknown;
  readonly isError?: true;
}

/** Clients of the 2025 protocol take only an object as structured content. */
const asObjectShape = (output: Shape, types: Table<Shape>): Shape =>
  isObjectShape(output, types) ? output : { fields: { result: output } };

export function describeTool(name: string, action: Binding, types: Table<Shape>): Tool {
  const { title, description, deprecated, input = { fields: {} }, output, tool } = action;
  const warning = deprecated === true ? "Deprecated." : deprecated && `Deprecated: ${deprecated}`;
  return {
    name,
    title,
    description: [description?.trim() || title || name, warning].filter(Boolean).join("\n\n"),
    inputSchema: objectSchema(input, types, "input"),
    ...(output && { outputSchema: objectSchema(asObjectShape(output, types), types, "output") }),
    // All three are spelt out, since a client takes a tool for destructive unless told otherwise.
    annotations: {
      readOnlyHint: !!tool?.readOnly,
      destructiveHint: !!action.destructive,
      idempotentHint: !!tool?.idempotent,
    },
  };
}

const textResult = (text: string): ToolResult => ({ content: [{ type: "text", text }] });

/** Reads only the code, the message and the reasons: none of them ever holds a failure's cause. */
function refusal(error: ActionError): ToolResult {
  const reasons = "reasons" in error ? error.reasons.map((reason) => `- ${explainReason(reason)}`) : [];
  return { ...textResult([`${error.code}: ${error.message}`, ...reasons].join("\n")), isError: true };
}

export function resultOf({ host, api }: SessionState, action: Binding, outcome: Outcome): ToolResult {
  if (!outcome.ok) return refusal(outcome.error);
  if (!action.output) return textResult("Done.");
  try {
    const value = declaredOutput(host, action.output, outcome.value);
    return {
      ...textResult(typeof value === "string" ? value : JSON.stringify(value)),
      structuredContent: isObjectShape(action.output, host.registry.types) ? value : { result: value },
    };
  } catch (cause) {
    // Saying that it ran keeps an agent from repeating its effects.
    const message = `${action.id} ran, but its result does not fit its declared output`;
    logError(api.logs(action.topic ?? action.id), message, cause);
    return refusal({ code: "failed", message, cause });
  }
}
