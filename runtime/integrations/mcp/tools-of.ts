import { manifestOf } from "../../access/manifest.js";
import type { Signal } from "../../access/types.js";
import type { JsonSchema, JsonSchemaConverter } from "../../ground/schemas/standard.js";
import { objectSchema } from "../../ground/shapes/json-schema.js";
import type { AnySession, Binding } from "../../index.js";
import { createToolbox, type ToolOptions } from "./toolbox.js";

/** One tool, in the form that the AI SDK and similar libraries take. */
export interface AgentTool {
  /** The action's description, with the errors that it declares. */
  readonly description: string;
  /**
   * A Standard Schema that gives the input's JSON Schema. It lets any value through, so that `execute` checks the
   * input once, after the gate, and a mistake reaches the model and the log as any other refusal does.
   */
  readonly inputSchema: {
    readonly "~standard": JsonSchemaConverter & {
      readonly version: 1;
      readonly vendor: string;
      readonly validate: (value: unknown) => { readonly value: unknown };
    };
  };
  /**
   * Performs the action with the source `tool`, and never rejects. It gives the declared output, `"Done."` for an action
   * that has none, or `{ error }` with a text that tells the model why the call was refused or failed.
   */
  readonly execute: (
    input: unknown,
    options?: { readonly abortSignal?: Signal | undefined },
  ) => Promise<unknown>;
}

/**
 * Gives the session's `tool: true` actions as tools for a model in the same process, under the rules that MCP calls have.
 * It lists those that are available now, so call it for each request, after `await session.ready()`.
 *
 * @example
 * const { text } = await generateText({ model, prompt, tools: toolsOf(session) });
 */
export function toolsOf(session: AnySession, options: ToolOptions = {}): Record<string, AgentTool> {
  const toolbox = createToolbox(session, options);

  function inputSchemaOf({ input = { fields: {} } }: Binding): AgentTool["inputSchema"] {
    const json: JsonSchemaConverter["jsonSchema"]["input"] = ({ target }) => {
      const schema = objectSchema(input, manifestOf(session).types, "input", target);
      // The AI SDK closes an object that gives no schema for other properties, and a union lists none of its own.
      const open = !schema.properties && { additionalProperties: {} };
      // A fresh copy each time, since the AI SDK changes the object that it is given.
      return JSON.parse(JSON.stringify({ ...open, ...schema })) as JsonSchema;
    };
    const validate = (value: unknown): { value: unknown } => ({ value });
    return {
      "~standard": { version: 1, vendor: "actions-gen", validate, jsonSchema: { input: json, output: json } },
    };
  }

  const tools = toolbox.list().map(({ name, description }): [string, AgentTool] => [
    name,
    {
      description,
      inputSchema: inputSchemaOf(toolbox.actionOf(name) as Binding),
      async execute(input, call) {
        const answer = await toolbox.answer(name, input, call?.abortSignal);
        return "error" in answer ? answer : answer.value;
      },
    },
  ]);
  return Object.fromEntries(tools);
}
