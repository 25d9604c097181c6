// `toolsOf`, with the real AI SDK and its mock model.

import { toolsOf } from "actions-gen/mcp";
import { memorySource } from "actions-gen/runtime";
import { generateText, stepCountIs } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { expect, test } from "vitest";
import { deferred, startApp } from "../../support/apps.js";
import { createProject } from "../../support/project.js";
import { connect } from "./connect.js";

const project = createProject({
  "schemas.ts": `import { z } from "zod";
    export const NewIssue = z.object({ title: z.string().min(2).transform((text) => text + "!") });`,
  "actions.yaml": `
features:
  issues:
    actions:
      create: { description: Makes an issue., input: schema(./schemas.js#NewIssue), output: { id: integer }, tool: true }
      close:
        input: { id: integer, note?: string }
        errors: { gone: There is no such issue }
        destructive: true
        tool: true
      browse:
  pro:
    constraints: { flag: pro }
    actions: { export: { tool: true } }
`,
});
project.link("zod");
const generated = await project.load();

function start(handlers = {}, options = {}) {
  const flags = memorySource({ pro: true });
  return { flags, ...startApp(generated, { handlers, gates: { flags }, ...options }) };
}

/** Has a model call one tool. Gives what the model was offered, and what it was told of its call. */
async function ask(tools: any, toolName: string, input: object, abortSignal?: AbortSignal) {
  const usage = { inputTokens: {}, outputTokens: {} };
  const replies = [
    { type: "tool-call", toolCallId: "1", toolName, input: JSON.stringify(input) },
    { type: "text", text: "All done" },
  ];
  const model: any = new MockLanguageModelV3({
    doGenerate: async (): Promise<any> => {
      const content = replies.splice(0, 1);
      return {
        content,
        finishReason: { unified: replies.length ? "tool-calls" : "stop" },
        usage,
        warnings: [],
      };
    },
  });
  await generateText({
    model,
    tools,
    prompt: "Go",
    stopWhen: stepCountIs(2),
    ...(abortSignal && { abortSignal }),
  });
  const [first, second] = model.doGenerateCalls;
  return { offered: first.tools, told: second.prompt.at(-1).content[0].output.value };
}

test("a model is offered what MCP lists, and its call is checked and transformed once", async () => {
  const given: any[] = [];
  const { app } = start({ "issues.create": (call: any) => given.push(call) && { id: 7, column: "hidden" } });
  const listed = structuredClone((await (await connect(app)).client.listTools()).tools);
  const { offered, told } = await ask(toolsOf(app), "issues_create", { title: "Tea" });
  expect(offered).toMatchObject(
    listed.map(({ name, description, inputSchema }) => ({ name, description, inputSchema })),
  );
  expect(given).toMatchObject([{ input: { title: "Tea!" }, source: "tool", userInitiated: false }]);
  expect(told).toEqual({ id: 7 });
  // The SDK changes the JSON Schema that it gets.
  expect((await (await connect(app)).client.listTools()).tools).toEqual(listed);
});

test("only the available tools that `include` takes are given", () => {
  const { app, flags } = start();
  expect(Object.keys(toolsOf(app))).toEqual(["issues_create", "issues_close", "pro_export"]);
  flags.set("pro", false);
  expect(Object.keys(toolsOf(app, { include: ({ destructive }) => !destructive }))).toEqual([
    "issues_create",
  ]);
});

test("the model can read a refusal", async () => {
  const { app, flags, calls } = start();
  const tools = toolsOf(app);
  flags.set("pro", false);
  expect((await ask(tools, "pro_export", {})).told.error).toMatch(/^unavailable: pro\.export/);
  expect((await ask(tools, "issues_create", { title: "A" })).told.error).toMatch(
    /^invalid-input: .*\n- title: Too small/,
  );
  expect(calls).toEqual([]);
});

test("a destructive call is confirmed, and a declared error arrives without a cause", async () => {
  const close = ({ input, fail }: any) => {
    if (input.id === 3) throw new Error("private");
    return input.id === 2 && fail("gone");
  };
  const { app } = start({ "issues.close": close }, { confirm: async ({ input }: any) => input.id > 0 });
  const told = async (id: number) => (await ask(toolsOf(app), "issues_close", { id, note: null })).told;
  expect(await told(0)).toEqual({ error: expect.stringMatching(/^not-confirmed/) });
  expect(await told(1)).toBe("Done.");
  expect(await told(2)).toEqual({ error: "failed: There is no such issue\n- Error: gone" });
  expect(await told(3)).toEqual({ error: "failed: issues.close failed" });
});

test("aborting the generation aborts the handler", async () => {
  const started = deferred<AbortSignal>();
  const { app } = start({ "pro.export": ({ signal }: any) => new Promise(() => started.resolve(signal)) });
  const controller = new AbortController();
  const asking = ask(toolsOf(app), "pro_export", {}, controller.signal).catch(() => {});
  const signal: any = await started.promise;
  expect(signal.aborted).toBe(false);
  controller.abort();
  await asking;
  expect(signal.aborted).toBe(true);
});
