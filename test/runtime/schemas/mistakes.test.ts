import { toolsOf } from "actions-gen/mcp";
import { explain, schemaOf } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { startApp } from "../../support/apps.js";
import { changesBetween } from "../../support/diffs.js";
import { createProject, problemsOf } from "../../support/project.js";
import { connect } from "../mcp/connect.js";

const action = (body: string, head = "") =>
  `${head}features: { a: { actions: { b: { description: B, ${body} } } } }`;

const NAMES = ["Slow", "Throwing", "Dated", "Plain", "Text", "Nothing"];

const project = createProject({
  "schemas.ts": `import * as v from "valibot";
    import { z } from "zod";
    export const Slow = z.object({ name: z.string().refine(async () => true) });
    export const Throwing = v.object({ name: v.pipe(v.string(), v.transform(() => { throw new Error("Broken"); })) });
    export const Dated = z.object({ due: z.date() });
    export const Plain = v.object({ name: v.string() });
    export const Shouted = z.object({ name: z.string().transform((text) => text.toUpperCase()) });
    export const Vault = z.strictObject({ keys: z.record(z.string(), z.number()), codes: z.array(z.string().refine(() => false)) });
    export const Pin = v.pipe(v.string(), v.regex(/^[0-9]+$/));
    export const Text = z.string();
    export const Nothing = { name: "string" };`,
  "actions.yaml": `features:\n  a:\n    actions:\n${NAMES.map(
    (name) => `      ${name.toLowerCase()}: { input: schema(./schemas.js#${name}), tool: true }\n`,
  ).join("")}      result: { output: schema(./schemas.js#Dated), tool: true }
      store: { input: { $type: schema(./schemas.js#Vault), sensitive: true } }
      unlock: { input: { pin: { type: schema(./schemas.js#Pin), sensitive: true } } }
      shout: { output: schema(./schemas.js#Shouted), tool: true }`,
});
project.link("zod", "valibot");
const generated = await project.load();
const { a } = generated.actions;

describe("at run time", () => {
  test("an asynchronous schema fails, and says why", async () => {
    const { app, calls, logs } = startApp(generated);
    const { error } = await app.perform(a.slow, { name: "A" });
    expect(error).toMatchObject({
      code: "failed",
      message: expect.stringContaining("The schema Slow is asynchronous"),
    });
    expect([calls.length, logs.length]).toEqual([0, 1]);
  });

  test("what a schema throws is a failure of the app, and not of the input", async () => {
    const { error } = await startApp(generated).app.perform(a.throwing, { name: "A" });
    expect(error).toEqual({ code: "failed", message: "a.throwing failed", cause: new Error("Broken") });
  });

  test("`explain` keeps a schema's sentence apart from the field's name, even if it is not told the action", async () => {
    const { app } = startApp(generated);
    const { error } = await app.perform(a.dated, { due: 1 });
    expect(explain(app, error)).toBe(`Due: ${error.issues[0].message}`);
  });

  test("a mistake in a sensitive schema is placed only by the names that the schema has", async () => {
    const given = { keys: { k1: "x", k2: "y" }, codes: ["c1"], k3: 1 };
    const { error } = await startApp(generated).app.perform(a.store, given);
    expect(error.message).toBe(
      "Invalid input for a.store: keys has an invalid part; codes.0 has an invalid part; input has an invalid part",
    );
    expect(JSON.stringify(error)).not.toMatch(/k\d|c1/);
  });

  test("`schemaOf` masks a secret that a schema's message quotes, as a call does", () => {
    const { validate } = schemaOf(startApp(generated).app, a.unlock)["~standard"];
    expect(validate({ pin: "open-sesame" })).toEqual({
      issues: [{ path: ["pin"], message: expect.stringContaining('received "[masked]"') }],
    });
  });

  test("an export that is no schema fails only its own action", async () => {
    const { app } = startApp(generated);
    expect((await app.perform(a.nothing, {})).error.message).toBe(
      "a.nothing failed: Nothing is not a Standard Schema",
    );
    const due = new Date();
    expect(await app.perform(a.dated, { due })).toEqual({ ok: true, value: { due } });
  });

  test("an output whose transform has no JSON Schema is still applied, and the tool promises no shape", async () => {
    const { app } = startApp(generated, { handlers: { "a.shout": () => ({ name: "tea", column: 1 }) } });
    const { client, call } = await connect(app, { include: ({ id }: any) => id === "a.shout" });
    expect((await client.listTools()).tools[0]).not.toHaveProperty("outputSchema");
    expect((await call("a_shout")).structuredContent).toEqual({ name: "TEA" });
  });

  test.each([
    [
      "plain",
      /^a\.plain cannot be served as a tool\. The schema Plain has no JSON Schema\. Wrap it in toStandardJsonSchema/,
    ],
    [
      "dated",
      /The schema Dated has no JSON Schema for its input \(.*Date.*\)\. Keep its input to what JSON can hold/,
    ],
    ["result", /The schema Dated has no JSON Schema for its output/],
    ["text", /Its input must be an object/],
  ])("serving a.%s as a tool throws at once, and names the cure", async (key, message) => {
    const { app } = startApp(generated);
    const include = ({ id }: any) => id === `a.${key}`;
    expect(() => toolsOf(app, { include })).toThrow(message);
    await expect(connect(app, { include })).rejects.toThrow(message);
  });
});

describe("in the compiler", () => {
  test.each(["7", "5.9"] as const)(
    "TypeScript %s says which export is missing, or is no schema",
    (version) => {
      const wrong = createProject({
        "schemas.ts": 'export const Nothing = { name: "string" };\nexport interface Shape {}',
        "actions.yaml": action("input: { x: schema(./schemas.js#Nothing), y: schema(./schemas.js#Gone) }"),
      });
      return wrong.build().then(() => {
        const printed = wrong.compile(version, { isolatedDeclarations: false });
        expect(printed).toContain(
          "Nothing is not a Standard Schema: schema(…) in the manifest must name a value",
        );
        expect(printed).toContain("has no exported member 'Gone'");
      });
    },
  );
});

describe("in the build", () => {
  const S = "schema(./schemas.js#S)";
  const files = (manifest: string) => ({
    "actions.yaml": manifest,
    "schemas.ts": 'throw new Error("Never run");',
  });

  test.each([
    [`input: schema(S)`, /invalid-type: "S" does not name an exported schema/],
    [`input: "schema()"`, /invalid-type: .*expected \.\/file\.js#Export here/],
    [`input: "schema(./schemas.js#S"`, /invalid-type: .*expected \) here/],
    [`input: schema<S>`, /invalid-type: .*with round brackets/],
    [`input: ${S}, urls: /b`, /unchecked-input: The input uses the schema S.*a URL cannot fill it/],
    [`input: { x?: ${S} }, urls: /b`, /unchecked-input: .*a URL cannot fill it/],
    [`input: { x: { type: ${S}, default: 1 } }`, /invalid-default: The build never runs a schema/],
    [`input: { x: { type: ${S}, minLength: 1 } }`, /invalid-limit/],
    [`input: ${S}, search: x`, /unknown-field: The build cannot look for the field "x" inside a schema/],
    [`input: ${S}, analytics: { attributes: x }`, /unknown-field: .*List the fields under input/],
    [`input: { x: ${S} }, analytics: { attributes: x }`, /unchecked-input/],
  ])("%s is refused", async (body, message) => {
    expect(await problemsOf(files(action(body)))).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ["js", "./schemas.ts", '"../schemas.js"'],
    ["none", "./schemas.js", '"../schemas"'],
    ["ts", "./schemas.ts", '"../schemas.ts"'],
    ["none", "@acme/schemas/all.js", '"@acme/schemas/all.js"'],
  ])("under importExtension %s, %s is loaded from %s", async (extension, path, specifier) => {
    const built = createProject(
      files(
        action(
          `input: schema( ${path}#S )`.replace(/schema.*/, '"$&"'),
          `output: { importExtension: ${extension} }\n`,
        ),
      ),
    );
    expect((await built.build()).diagnostics).toEqual([]);
    expect(built.read("generated/index.ts")).toContain(`import { S } from ${specifier};`);
    expect(built.read("generated/a.ts")).toContain(`import type { S } from ${specifier};`);
  });

  test("check says when the file is missing, or could not be loaded by that name", async () => {
    const messagesOf = async (manifest: string) =>
      (await createProject(files(manifest)).check()).diagnostics.map(({ message }) => message);
    expect(await messagesOf(action("input: schema(./gone.js#S)"))).toEqual([
      expect.stringContaining("no TypeScript file"),
    ]);
    expect(await messagesOf(action(`input: ${S}`, "output: { importExtension: ts }\n"))).toEqual([
      expect.stringContaining("Write ./schemas.ts#S."),
    ]);
  });

  test("diff says that it cannot see into a schema, and calls another one breaking", async () => {
    const tool = (name: string) => action(`input: schema(./schemas.js#${name}), tool: true`);
    const same = createProject({ ...files(tool("S")), "old.yaml": tool("S") });
    expect(await same.run(["diff", "old.yaml"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(
        "diff cannot see into schemas, so review changes to these yourself: S.",
      ),
    });
    expect(
      JSON.parse((await same.run(["diff", "old.yaml", "--format", "json"])).stdout).unseenSchemas,
    ).toEqual(["S"]);
    expect(await changesBetween(tool("S"), tool("T"))).toMatchObject([
      { impact: "breaking", message: expect.stringContaining("the schema S, which diff cannot see into") },
    ]);
    for (const [before, after] of [
      [action("input: { x: string }"), action(`input: { x: ${S} }`)],
      [action("input: { x: ./schemas.js#S }"), action(`input: { x: ${S} }`)],
    ]) {
      expect(await changesBetween(before, after)).toContainEqual(
        expect.objectContaining({ impact: "breaking" }),
      );
    }
  });
});
