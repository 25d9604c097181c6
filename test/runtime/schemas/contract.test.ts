// What `schema(…)` promises, with each of three real libraries.

import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import { attachDebug } from "actions-gen/debug";
import { toolsOf } from "actions-gen/mcp";
import { explain, menuOf, schemaOf } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { formOf } from "actions-gen/ui";
import { createHistory } from "actions-gen/undo";
import { asSchema } from "ai";
import { describe, expect, test } from "vitest";
import { codeOf, startApp } from "../../support/apps.js";
import { connect, textOf } from "../mcp/connect.js";
import { LIBRARIES } from "./libraries.js";

const TYPED = `
  import { actions, createApp, type Draft } from "./generated/index.js";
  const { issues } = actions;
  const ignore = () => {};
  const app = createApp({
    handlers: {
      "issues.create": ({ input }) => ({ id: input.priority.length, owner: { name: input.title } }),
      "issues.move": ({ input }) => input.to.toFixed() + input.drafts[0]?.priority.length + input.color,
      "issues.quick": ({ input }) => void (input satisfies Draft),
      "issues.forward": ignore, "issues.tag": ignore, "issues.list": ({ input }) => input.open satisfies boolean,
      "issues.login": ignore, "issues.plant": ({ input }) => input.tree,
    },
  });
  const draft: Draft.Input = { title: "Tea" };
  const made = await app.perform(issues.create, draft);
  if (made.ok) made.value.id.toFixed();
  void app.perform(issues.move, { to: "7", drafts: [draft] });
  void app.perform(issues.list);
  // @ts-expect-error A caller gives what the schema takes.
  void app.perform(issues.move, { to: 7, drafts: [] });
  // @ts-expect-error The title is required.
  void app.perform(issues.create, { priority: "low" });
  // @ts-expect-error So is the input.
  void app.perform(issues.create);
  // @ts-expect-error A handler always has the priority.
  export const whole: Draft = draft;
`;

describe.each(LIBRARIES)("$library", ({ library, project, generated }) => {
  const { issues, more } = generated.actions;
  const issue = { id: 1, owner: { name: "Root", email: "hidden" }, column: "hidden" };

  test.each(["7", "5.9"] as const)(
    "callers pass its input type and handlers get its output, in TypeScript %s",
    (version) => {
      project.write({ "app.ts": TYPED });
      const options = { isolatedDeclarations: false, skipLibCheck: true, lib: ["es2022", "dom"] };
      expect(project.compile(version, options)).toBe("");
    },
  );

  test("transforms and defaults are applied once, also inside declared shapes", async () => {
    const { app, calls } = startApp(generated);
    await app.perform(issues.create, { title: " Tea " });
    await app.perform(issues.move, { to: "7", drafts: [{ title: "A" }], names: { a: "B" }, either: "0" });
    await app.perform(issues.list);
    expect(calls.map(({ input }) => input)).toEqual([
      { title: "Tea!", priority: "low" },
      { to: 7, drafts: [{ title: "A!", priority: "low" }], names: { a: "B!" }, either: 0, color: "red" },
      { open: true },
    ]);
  });

  test("a long list is transformed as a short one is", async () => {
    const { app, calls } = startApp(generated);
    await app.perform(issues.move, { to: "1", drafts: Array(2000).fill({ title: "A" }), either: "2" });
    expect(new Set(calls[0].input.drafts.map(({ title }: any) => title))).toEqual(new Set(["A!"]));
    expect(calls[0].input.either).toBe(2);
  });

  test("a handler cannot change the caller's object", async () => {
    const { app } = startApp(generated, {
      handlers: { "issues.tag": ({ input }: any) => input.tags.push("b") },
    });
    const given = { tags: ["a"] };
    expect(await app.perform(issues.tag, given)).toEqual({ ok: true, value: 2 });
    expect(given).toEqual({ tags: ["a"] });
  });

  test("its issues are invalid-input, and only their paths reach the message and the records", async () => {
    const lines: unknown[] = [];
    const { app } = startApp(generated, {
      logging: { development: { outputs: [(line: unknown) => lines.push(line)] } },
    });
    const debug = attachDebug(app);
    app.observe(({ input, outcome }: any) => lines.push([input, outcome]));
    const input = { to: "7", drafts: [{ title: "A", priority: "quoted" }], either: "quoted" };
    const { error } = await app.perform(issues.move, input);

    expect(error.code).toBe("invalid-input");
    expect(error.issues[0]).toEqual({
      path: ["drafts", 0, "priority"],
      message: expect.stringContaining("high"),
    });
    expect(error.message).toBe(
      "Invalid input for issues.move: drafts.0.priority is not valid; either is not valid or a boolean",
    );
    expect(explain(app, error, issues.move)).toContain(`Drafts #1 priority: ${error.issues[0].message}`);
    const recorded = JSON.stringify([lines, debug.report()]);
    expect(recorded).toContain("drafts.0.priority");
    expect(recorded).not.toContain("quoted");
  });

  test("records show its name in place of its value", async () => {
    const { app } = startApp(generated);
    const inputs: unknown[] = [];
    app.observe(({ type, input }: any) => type === "will" && inputs.push(input));
    await app.perform(issues.create, { title: "Private" });
    await app.perform(issues.move, { to: "7", drafts: [{ title: "Private" }] });
    expect(inputs).toEqual(["NewIssue", { to: "Digits", drafts: ["NewIssue"], color: "red" }]);
  });

  test("sensitive masks every text within, as it was given and as it was made", async () => {
    const given = { user: "someone-secret", password: "  open sesame  ", extra: "dropped-secret" };
    const { app, logs } = startApp(generated, {
      handlers: {
        "issues.login": ({ input }: any) => {
          throw new Error(`No luck with ${JSON.stringify([input, given])}`);
        },
      },
    });
    const { call } = await connect(app);
    const refusals = [
      await app.perform(issues.login, { login: "someone-secret" }),
      await app.perform(issues.login, { login: { ...given, pin: "someone-secret" } }),
      await call("issues_login", { login: "someone-secret" }),
    ];
    await app.perform(issues.login, { login: given });
    expect(JSON.stringify(logs)).toContain("No luck with");
    expect(JSON.stringify([logs, refusals])).not.toMatch(/secret|sesame/);
  });

  test("a mistake in a sensitive schema is placed at its field, in words that quote nothing", async () => {
    const { app } = startApp(generated);
    const { error } = await app.perform(issues.login, { login: { password: "abc", pin: "xy" } });
    expect(error.issues.map(({ path, message }: any) => `${path.join(".")} ${message}`).sort()).toEqual([
      "login.password must be at least 8 characters long",
      "login.pin must be a number",
      "login.user is required",
    ]);
    expect(JSON.stringify(error)).not.toMatch(/abc|xy/);
  });

  test("a delegate passes on what its caller gave, with its own declared defaults", async () => {
    const handlers = {
      "issues.quick": { delegate: () => "issues.create(priority: high)" },
      "issues.forward": { delegate: () => "issues.move" },
      "issues.tag": { delegate: () => "issues.create(title: Tagged)" },
    };
    const { app, calls } = startApp(generated, { handlers });
    await app.perform(issues.quick, { title: "A" });
    await app.perform(issues.forward, { to: "7", drafts: [{ title: "B" }] });
    await app.perform(issues.tag, { tags: ["c"] });
    expect(calls.map(({ input }) => input)).toEqual([
      { title: "A!", priority: "high" },
      { to: 7, drafts: [{ title: "B!", priority: "low" }], color: "blue" },
      { title: "Tagged!", priority: "low", tags: ["c"] },
    ]);
  });

  test("redo passes on what the caller gave", async () => {
    const seen: unknown[] = [];
    function note({ input, onUndo }: any) {
      seen.push(structuredClone(input));
      input.tags.push("changed");
      onUndo(() => {});
    }
    const { app } = startApp(generated, { handlers: { "issues.create": note, "issues.tag": note } });
    const history = createHistory(app);
    const given = { title: "A", tags: ["a"] };
    await app.perform(issues.create, given);
    await app.perform(issues.tag, { tags: given.tags });
    given.tags.push("later");
    for (const step of [history.undo, history.undo, history.redo, history.redo])
      expect(codeOf(await step())).toBe("ok");
    const inputs = [{ title: "A!", priority: "low", tags: ["a"] }, { tags: ["a"] }];
    expect(seen).toEqual([...inputs, ...inputs]);
  });

  test("identifiers and menus may fill it, and bare values are read by its JSON Schema", async () => {
    const { app, calls } = startApp(generated);
    await app.invoke("issues.create(title: 12, points: 12)");
    await app.invoke((menuOf(app, "row")[0] as any).identifier);
    await app.invoke("issues.list(open: false)");
    expect(calls.map(({ input }) => input)).toEqual([
      { title: "12!", points: 12, priority: "low" },
      { title: "Tea!", points: 3, priority: "low" },
      { open: false },
    ]);
  });

  test("the test app records the input as the handler got it", async () => {
    const { app, callsOf } = createTestApp(generated.registry) as any;
    await app.perform(issues.move, { to: "7", drafts: [{ title: "A" }] });
    expect(callsOf(issues.move)[0].input).toEqual({
      to: 7,
      drafts: [{ title: "A!", priority: "low" }],
      color: "red",
    });
  });

  test("MCP lists its JSON Schema, tells the agent its issues, and cuts the output", async () => {
    const { app, calls } = startApp(generated, {
      handlers: { "issues.create": (call: any) => calls.push(call) && issue },
    });
    const { client, call } = await connect(app);
    const [tool] = (await client.listTools()).tools as any[];
    expect(tool.inputSchema).toMatchObject({
      type: "object",
      required: ["title"],
      properties: { tags: { type: "array" } },
    });
    expect(tool.outputSchema.properties.id).toEqual({ type: "number" });

    const result = await call("issues_create", { title: "A", points: null });
    expect(calls[0].input).toEqual({ title: "A!", priority: "low" });
    expect(result.structuredContent).toEqual({ id: 1, owner: { name: "Root" }, state: "open" });
    expect(textOf(result)).not.toContain("hidden");
    expect(textOf(await call("issues_create", { title: "A", priority: "mid" }))).toMatch(
      /\n- priority: .*high/,
    );
  });

  test("an output that the schema refuses fails, and quotes nothing", async () => {
    const { app, logs } = startApp(generated, {
      handlers: { "issues.create": () => ({ ...issue, id: "quoted" }) },
    });
    const result = await (await connect(app)).call("issues_create", { title: "A" });
    expect(textOf(result)).toBe("failed: issues.create ran, but its result does not fit its declared output");
    expect(JSON.stringify(logs)).toContain("output.id does not fit the schema Issue");
    expect(JSON.stringify(logs)).not.toContain("quoted");
  });

  test("a schema that holds itself keeps its references inside a declared shape, and is cut at every depth", async () => {
    const grown = {
      name: "a",
      extra: 1,
      children: [{ name: "b", extra: 1, children: [{ name: "c", extra: 1, children: [] }] }],
    };
    const { app } = startApp(generated, { handlers: { "issues.plant": () => grown } });
    const { client, call } = await connect(app);
    const tool: any = (await client.listTools()).tools.find(({ name }) => name === "issues_plant");
    const accepts = new Ajv2020({ strict: false }).compile(tool.inputSchema);
    const tree = (name: unknown) => ({ name: "a", children: [{ name, children: [] }] });
    expect([accepts({ tree: tree("b"), other: tree("c") }), accepts({ tree: tree(1) })]).toEqual([
      true,
      false,
    ]);
    const { structuredContent } = await call("issues_plant", { tree: tree("b") });
    expect(JSON.stringify(structuredContent)).toContain('"c"');
    expect(JSON.stringify(structuredContent)).not.toContain("extra");
  });

  test("an output is cut to the member of a union that it is, and before a transform", async () => {
    class Row {
      column = "hidden";
      get id() {
        return 7;
      }
    }
    const handlers = {
      "more.share": () => ({ kind: "link", url: "/7", to: "hidden" }),
      "more.graft": () => new Row(),
    };
    const tools = toolsOf(startApp(generated, { handlers }).app);
    expect(await tools.more_share!.execute({ kind: "mail", to: "A" })).toEqual({ kind: "link", url: "/7" });
    expect(await tools.more_graft!.execute({ name: "a", children: [] })).toEqual({ row: { id: 7 } });
  });

  test("the AI SDK offers a union, and a schema that holds itself, so that their values fit", async () => {
    const handlers = { "more.share": () => {}, "more.graft": () => {} };
    const tools = toolsOf(startApp(generated, { handlers }).app);
    const offered = async (name: string): Promise<any> => asSchema(tools[name]!.inputSchema).jsonSchema;
    const fits = async (name: string, value: object) =>
      new Ajv({ strict: false }).validate(await offered(name), value);
    expect(await fits("more_share", { kind: "mail", to: "A" })).toBe(true);
    expect(await fits("more_share", { kind: "mail" })).toBe(false);
    expect(Object.keys((await offered("more_graft")).properties).sort()).toEqual(["children", "name"]);
    expect(await fits("more_graft", { name: "a", children: [{ name: "b", children: [] }] })).toBe(true);
  });

  describe("a form", () => {
    const kindsOf = ({ fields }: any) =>
      Object.fromEntries(fields.map(({ name, kind }: any) => [name, kind]));

    test("draws what it can of the schema, and takes JSON for the rest", () => {
      const { app } = startApp(generated);
      const form = formOf(app, issues.create);
      expect(kindsOf(form)).toEqual({ title: "text", priority: "select", points: "number", tags: "list" });
      expect(form.fields.filter(({ required }) => required)).toMatchObject([{ name: "title" }]);
      expect(form.fields.find(({ name }) => name === "priority")).toMatchObject({
        initial: "low",
        options: expect.arrayContaining([{ value: "high", title: "High" }]),
      });
      expect(kindsOf(formOf(app, "issues.create(title: Tea)"))).not.toHaveProperty("title");
      expect(kindsOf(formOf(app, more.graft))).toEqual({ name: "text", children: "json" });
      expect(kindsOf(formOf(app, more.share))).toEqual({ value: "json" });
      expect(kindsOf(formOf(app, issues.move))).toMatchObject({ to: "text", drafts: "json", color: "text" });
    });

    test("submits the values as they were given, even after its own check", async () => {
      const { app, calls } = startApp(generated);
      const form = formOf(app, issues.move);
      const values = { to: form.parse("to", "7"), drafts: form.parse("drafts", '[{ "title": "A" }]') };
      const checked: any = form.schema["~standard"].validate(values);
      expect(checked).toEqual({ value: { to: "7", drafts: [{ title: "A" }] } });
      await form.submit(checked.value);
      await formOf(app, "issues.create(title: Tea)").submit({ points: 2 });
      expect(calls.map(({ input }) => input)).toEqual([
        { to: 7, drafts: [{ title: "A!", priority: "low" }], color: "red" },
        { title: "Tea!", points: 2, priority: "low" },
      ]);
    });

    test("shows an issue or a declared error beside its field, and a rule of the whole under the form", async () => {
      const { app } = startApp(generated, { handlers: { "more.book": ({ fail }: any) => fail("taken") } });
      async function problemsOf(action: any, values: Record<string, unknown>) {
        const form = formOf(app, action);
        return form.problems(((await form.submit(values)) as any).error);
      }
      expect(await problemsOf(issues.create, { title: "A", priority: "mid" })).toEqual([
        { field: "priority", message: expect.stringMatching(/^Priority: .*high/) },
      ]);
      expect(await problemsOf(more.book, { from: 2, to: 1 })).toEqual([{ message: "It ends too soon" }]);
      expect(await problemsOf(more.book, { from: 1, to: 2 })).toEqual([
        { field: "from", message: "That time is taken" },
      ]);
    });

    test("hides what is typed into a sensitive schema", () => {
      const form = formOf(startApp(generated).app, more.enter);
      expect(kindsOf(form)).toEqual({ user: "secret", password: "secret", pin: "secret" });
    });
  });

  describe("schemaOf", () => {
    test("gives the schema's result or its issues, and performs nothing", () => {
      const { app, calls } = startApp(generated);
      const { validate } = schemaOf(app, issues.create)["~standard"];
      expect(validate({ title: " Tea " })).toEqual({ value: { title: "Tea!", priority: "low" } });
      expect(validate({ title: "A", tags: [1] })).toEqual({
        issues: [{ path: ["tags", 0], message: expect.stringMatching(/^Tags #1: .*string/) }],
      });
      expect(calls).toEqual([]);
    });

    test.each(["draft-07", "draft-2020-12"])("describes what it takes and what it gives, in %s", (target) => {
      const { app } = startApp(generated);
      const jsonOf = (action: any) => schemaOf(app, action)["~standard"].jsonSchema;
      expect(jsonOf(issues.create).input({ target })).toMatchObject({
        required: ["title"],
        properties: { title: { type: "string" }, points: { type: "integer" } },
      });
      expect(jsonOf(issues.tag).output({ target })).toMatchObject({ required: ["tags"] });
    });

    test("never passes off what a transform takes as what it gives", () => {
      const { output } = schemaOf(startApp(generated).app, issues.move)["~standard"].jsonSchema;
      function described() {
        try {
          return (output({ target: "draft-07" }) as any).properties.to.type;
        } catch (error) {
          return String(error);
        }
      }
      // Of the three, only ArkType is told what its transform gives.
      expect(described()).toMatch(
        library === "ArkType" ? /^number$/ : /Digits has no JSON Schema for its output/,
      );
    });
  });
});
