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
    /** The members that Standard Schema and Standard JSON Schema name. */
    readonly "~standard": JsonSchemaConverter & {
      /** The version of the standard that it follows. */
      readonly version: 1;
      /** The name of the library that made the schema. */
      readonly vendor: string;
      /** Accepts every value, since `execute` does the checking. */
      readonly validate: (value: unknown) => {
        /** The value, as it was given. */
        readonly value: unknown;
      };
    };
  };
  /**
   * Performs the action with the source `tool`, and never rejects. It gives the declared output, `"Done."` for an action
   * that has none, or `{ error }` with a text that tells the model why the call was refused or failed.
   */
  readonly execute: (
    input: unknown,
    options?: {
      /** Cancels the call, and aborts the handler's `signal`. */
      readonly abortSignal?: Signal | undefined;
    },
  ) => Promise<unknown>;
}

/**
 * Gives the session's `tool: true` actions as tools for a model in the same process, under the rules that MCP calls
 * have. It lists those that are available now, so call it for each request, after `await session.ready()`.
 *
 * @example
 * await app.ready();
 * const { text } = await generateText({ model, prompt: "Add a note about tea.", tools: toolsOf(app) });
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
