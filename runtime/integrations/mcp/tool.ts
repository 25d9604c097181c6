import { fieldAtFault } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import type { Shape, Table } from "../../ground/shapes/shape.js";
import {
  explainReason,
  type ActionError,
  type Binding,
  type Logs,
  type Outcome,
  type Session,
} from "../../index.js";
import { isObjectShape, objectSchema, type ObjectSchema } from "../../ground/shapes/json-schema.js";
import { declaredOutput } from "./output.js";

export interface Tool {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly inputSchema: ObjectSchema;
  readonly outputSchema?: ObjectSchema;
  readonly annotations: {
    readonly readOnlyHint: boolean;
    readonly destructiveHint?: boolean;
    readonly idempotentHint: boolean;
  };
}

export interface ToolResult {
  readonly content: { type: "text"; text: string }[];
  readonly structuredContent?: unknown;
  readonly isError?: true;
}

/** Clients of the 2025 protocol take only an object as structured content. */
const asObjectShape = (output: Shape, types: Table<Shape>): Shape =>
  isObjectShape(output, types) ? output : { fields: { result: output } };

function foreseenErrors({ errors = {} }: Binding): string | undefined {
  const lines = Object.entries(errors).map(
    ([name, { message, field }]) => `- ${name}${field === undefined ? "" : ` (field ${field})`}: ${message}`,
  );
  return lines.length ? ["May fail with:", ...lines].join("\n") : undefined;
}

export function describeTool(name: string, action: Binding, types: Table<Shape>): Tool {
  const { title, description, deprecated, input = { fields: {} }, output, tool } = action;
  const warning = deprecated === true ? "Deprecated." : deprecated && `Deprecated: ${deprecated}`;
  return {
    name,
    title,
    description: [description?.trim() || title || name, foreseenErrors(action), warning]
      .filter(Boolean)
      .join("\n\n"),
    inputSchema: objectSchema(input, types, "input"),
    ...(output && { outputSchema: objectSchema(asObjectShape(output, types), types, "output") }),
    annotations: {
      readOnlyHint: !!tool?.readOnly,
      // `false` promises that a tool only adds, which the manifest does not say of one that writes.
      ...((action.destructive || tool?.readOnly) && { destructiveHint: !!action.destructive }),
      idempotentHint: !!tool?.idempotent,
    },
  };
}

const textResult = (text: string): ToolResult => ({ content: [{ type: "text", text }] });

function detailsOf(session: Session, action: Binding, error: ActionError): string[] {
  if ("reasons" in error) return error.reasons.map((reason) => explainReason(reason));
  if (error.code !== "failed" || error.declared === undefined) return [];
  const field = fieldAtFault(session, error, action);
  return [`Error: ${error.declared}`, ...(field === undefined ? [] : [`Field: ${field}`])];
}

/** Reads nothing that ever holds a failure's cause. */
function refusal(session: Session, action: Binding, error: ActionError): ToolResult {
  const details = detailsOf(session, action, error).map((detail) => `- ${detail}`);
  return { ...textResult([`${error.code}: ${error.message}`, ...details].join("\n")), isError: true };
}

export function resultOf(session: Session, action: Binding, outcome: Outcome, logs: Logs): ToolResult {
  if (!outcome.ok) return refusal(session, action, outcome.error);
  if (!action.output) return textResult("Done.");
  try {
    const value = declaredOutput(session, action.output, outcome.value);
    return {
      ...textResult(typeof value === "string" ? value : JSON.stringify(value)),
      structuredContent: isObjectShape(action.output, manifestOf(session).types) ? value : { result: value },
    };
  } catch (cause) {
    // Saying that it ran keeps an agent from repeating its effects.
    const message = `${action.id} ran, but its result does not fit its declared output`;
    for (const logger of [logs.development, logs.production]) logger?.error(message, { cause });
    return refusal(session, action, { code: "failed", message, cause });
  }
}

/** A tool never changes, so lists with the same names are the same. */
export const namesOf = (tools: readonly Tool[]): string => tools.map(({ name }) => name).join();
