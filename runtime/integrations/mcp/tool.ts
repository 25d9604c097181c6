import { fieldAtFault } from "../../access/language.js";
import { describeOwn } from "../../access/logs.js";
import { manifestOf } from "../../access/manifest.js";
import type { Performed } from "../../access/requests.js";
import { quietly } from "../../ground/callbacks.js";
import { explainMisfit, fitOutput, misfitMessageOf } from "../../ground/shapes/fit.js";
import { isObjectShape, objectSchema, type ObjectSchema } from "../../ground/shapes/json-schema.js";
import { isMembers } from "../../ground/shapes/objects.js";
import type { Shape, Table } from "../../ground/shapes/shape.js";
import { explainReason, type ActionError, type Binding, type Issue, type Session } from "../../index.js";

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

/** What an agent is told of a call. */
export type Answer = { readonly value: unknown } | { readonly error: string };

export interface ToolResult {
  readonly content: { type: "text"; text: string }[];
  readonly structuredContent?: unknown;
  readonly isError?: true;
}

/** Clients of the 2025 protocol take only an object as structured content. */
const asObjectShape = (output: Shape, types: Table<Shape>): Shape =>
  isObjectShape(output, types, "output") ? output : { fields: { result: output } };

/** What a schema's transform gives has no JSON Schema. The result can still be cut by that of its input, if there is one. */
function outputSchemaOf(output: Shape, types: Table<Shape>): ObjectSchema | undefined {
  try {
    return objectSchema(asObjectShape(output, types), types, "output");
  } catch (cause) {
    if (quietly(() => objectSchema(output, types, "input"))) return undefined;
    throw cause;
  }
}

function foreseenErrors({ errors = {} }: Binding): string | undefined {
  const lines = Object.entries(errors).map(
    ([name, { message, field }]) => `- ${name}${field === undefined ? "" : ` (field ${field})`}: ${message}`,
  );
  return lines.length ? ["May fail with:", ...lines].join("\n") : undefined;
}

/** Throws if one of the app's schemas has no JSON Schema, or takes something other than named arguments. */
export function describeTool(name: string, action: Binding, types: Table<Shape>): Tool {
  const { title, description, deprecated, input = { fields: {} }, output, tool } = action;
  const warning = deprecated === true ? "Deprecated." : deprecated && `Deprecated: ${deprecated}`;
  if (!isObjectShape(input, types, "input"))
    throw new TypeError("Its input must be an object. Give the schema a field's name in the manifest.");
  const outputSchema = output && outputSchemaOf(output, types);
  return {
    name,
    title,
    description: [description?.trim() || title || name, foreseenErrors(action), warning]
      .filter(Boolean)
      .join("\n\n"),
    inputSchema: objectSchema(input, types, "input"),
    ...(outputSchema && { outputSchema }),
    annotations: {
      readOnlyHint: !!tool?.readOnly,
      // `false` promises that a tool only adds, which the manifest does not say of one that writes.
      ...((action.destructive || tool?.readOnly) && { destructiveHint: !!action.destructive }),
      idempotentHint: !!tool?.idempotent,
    },
  };
}

const textResult = (text: string): ToolResult => ({ content: [{ type: "text", text }] });

function schemaIssuesIn({ code, path, message, values }: Issue): string[] {
  if (!code) return [`${path.join(".").slice(0, 200) || "input"}: ${message}`];
  const members = code === "union" ? (values?.issues as Issue[]) : [];
  return members.flatMap((member) => schemaIssuesIn({ ...member, path }));
}

function detailsOf(session: Session, action: Binding, error: ActionError): string[] {
  if ("reasons" in error) return error.reasons.map((reason) => explainReason(reason));
  // The message has only the paths of a schema's issues. The agent gave the input, and needs to know what to mend.
  if (error.code === "invalid-input") return error.issues.flatMap(schemaIssuesIn);
  if (error.code !== "failed" || error.declared === undefined) return [];
  const field = fieldAtFault(session, error, action);
  return [`Error: ${error.declared}`, ...(field === undefined ? [] : [`Field: ${field}`])];
}

/** Reads nothing that ever holds a failure's cause. */
function refusal(session: Session, action: Binding, error: ActionError): Answer {
  const details = detailsOf(session, action, error).map((detail) => `- ${detail}`);
  return { error: [`${error.code}: ${error.message}`, ...details].join("\n") };
}

/** A result holds only as much as `output` declares: the rest is not the agent's to see. */
export function answerOf(
  session: Session,
  action: Binding,
  { outcome, published, report }: Performed,
): Answer {
  if (!outcome.ok) return refusal(session, action, outcome.error);
  if (!action.output) return { value: "Done." };
  const readOpen = (value: unknown, own?: string): unknown =>
    own ? describeOwn(session, value, own) : JSON.parse(JSON.stringify(value) ?? "null");
  try {
    const found = fitOutput(action.output, outcome.value, manifestOf(session).types, readOpen, published);
    if ("path" in found) throw new TypeError(explainMisfit(found));
    return { value: found.value };
  } catch (cause) {
    const message = misfitMessageOf(action.id);
    report(cause, message);
    return refusal(session, action, { code: "failed", message, cause });
  }
}

/** An answer as MCP carries it. */
export function resultOf(answer: Answer, output: Shape | undefined, types: Table<Shape>): ToolResult {
  if ("error" in answer) return { ...textResult(answer.error), isError: true };
  const { value } = answer;
  const isObject = output && (quietly(() => isObjectShape(output, types, "output")) ?? isMembers(value));
  return {
    ...textResult(typeof value === "string" ? value : JSON.stringify(value)),
    ...(output && { structuredContent: isObject ? value : { result: value } }),
  };
}

/** A tool never changes, and is the same object each time. A plugin that is replaced may reuse a name for another. */
export const areSame = (one: readonly Tool[], other: readonly Tool[]): boolean =>
  one.length === other.length && one.every((tool, index) => tool === other[index]);
