import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codeOf, SEED, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

describe("against ajv", () => {
  /** One shape three ways: in a manifest, in JSON Schema, and as values that are often right. */
  type Case = { manifest: unknown; schema: object; values: fc.Arbitrary<unknown> };

  const text = fc.string({ unit: fc.constantFrom("a", "b", "😀", "\n"), maxLength: 4 });
  const number = fc.constantFrom(-1, 0, 1, 1.5, 2, 3, 1e300);
  const noise = fc.oneof(text, number, fc.constantFrom(null, true, [], {}));
  const often = (values: fc.Arbitrary<unknown>) => fc.oneof({ arbitrary: values, weight: 9 }, noise);
  const primitive = (type: string, values: fc.Arbitrary<unknown>, limits = {}): Case => ({
    manifest: { $type: type, ...limits },
    schema: { type, ...limits },
    values: often(values),
  });
  const bounds = (least: string, most: string) =>
    fc.record({ [least]: fc.nat(1), [most]: fc.integer({ min: 1, max: 3 }) }, { requiredKeys: [] });

  // Expressions cannot hold maps, so every inner shape of one becomes a named type.
  const types: Record<string, unknown> = { Tree: { "kids?": "Tree[]", n: "integer" } };
  const nameOf = ({ manifest }: Case) => {
    const name = `T${Object.keys(types).length}`;
    types[name] = manifest;
    return name;
  };
  const treeSchema = {
    type: "object",
    properties: { kids: { type: "array", items: { $ref: "tree" } }, n: { type: "integer" } },
    required: ["n"],
    additionalProperties: false,
  };
  const leaf = fc.record({ n: often(fc.nat()) });

  const { shape } = fc.letrec<{ shape: Case }>((tie) => ({
    shape: fc.oneof(
      { maxDepth: 3, depthSize: "max" },
      fc.oneof(
        fc.constantFrom<Case>(
          primitive("boolean", fc.boolean()),
          primitive("null", fc.constant(null)),
          primitive("string", text, { pattern: "^.?a" }),
          { manifest: "unknown", schema: {}, values: noise },
          { manifest: ["a", 1, null], schema: { enum: ["a", 1, null] }, values: noise },
          {
            manifest: "Tree",
            schema: { $ref: "tree" },
            values: fc.record({ n: number, kids: fc.array(leaf, { maxLength: 2 }) }),
          },
        ),
        bounds("minLength", "maxLength").map((limits) => primitive("string", text, limits)),
        fc
          .tuple(fc.constantFrom("number", "integer"), bounds("minimum", "maximum"))
          .map(([type, limits]) => primitive(type, number, limits)),
      ),
      fc.tuple(tie("shape"), bounds("minItems", "maxItems")).map(([item, limits]) => ({
        manifest: { $type: `${nameOf(item)}[]`, ...limits },
        schema: { type: "array", items: item.schema, ...limits },
        values: often(fc.array(item.values, { maxLength: 3 })),
      })),
      tie("shape").map((item) => ({
        manifest: `Record<${nameOf(item)}>`,
        schema: { type: "object", additionalProperties: item.schema },
        values: often(fc.dictionary(text, item.values, { maxKeys: 2, noNullPrototype: true })),
      })),
      fc.tuple(tie("shape"), tie("shape")).map((members) => ({
        manifest: members.map(nameOf).join(" | "),
        schema: { anyOf: members.map((member) => member.schema) },
        values: fc.oneof(...members.map((member) => member.values)),
      })),
      fc.tuple(tie("shape"), tie("shape")).map(([a, b]) => ({
        manifest: { a: a.manifest, "b?": b.manifest },
        schema: {
          type: "object",
          properties: { a: a.schema, b: b.schema },
          required: ["a"],
          additionalProperties: false,
        },
        values: fc.oneof(
          { arbitrary: fc.record({ a: a.values, b: b.values }, { requiredKeys: ["a"] }), weight: 6 },
          fc.record({ a: a.values, b: b.values, c: noise }, { requiredKeys: [] }),
        ),
      })),
    ),
  }));

  test("random shapes accept and refuse the same values, and change none", async () => {
    const cases = fc.sample(shape, { seed: SEED, numRuns: 200 });
    const actions = Object.fromEntries(
      cases.map(({ manifest }, index) => [`a${index}`, { input: manifest }]),
    );
    const { app } = startApp(await generate(JSON.stringify({ types, features: { f: { actions } } })));
    const ajv = new Ajv({ schemas: { tree: treeSchema } });
    const counts = { accepted: 0, refused: 0 };
    for (const [index, { schema, values }] of cases.entries()) {
      const accepts = ajv.compile(schema);
      for (const input of fc.sample(values, { seed: SEED + index, numRuns: 40 })) {
        const outcome = await app.invoke(`f.a${index}`, { input });
        const expected = accepts(input) ? { ok: true, value: input } : { ok: false, value: undefined };
        expect({ schema, input, ok: outcome.ok, value: outcome.value }).toEqual({
          schema,
          input,
          ...expected,
        });
        counts[outcome.ok ? "accepted" : "refused"]++;
      }
    }
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(2000);
  });
});

describe("beyond JSON Schema", async () => {
  const generated = await generate(`
    types:
      Mode: { $type: [a, b], default: a }
      Sum: { left: Expr, op: [plus] }
      Product: { left: Expr, op: [times] }
      Expr: Sum | Product | integer
    features:
      f:
        actions:
          save:
            input:
              mode: Mode
              tags: { type: "string[]", default: [new] }
              style: { type: { size: { type: integer, default: 12 } }, default: {} }
              rows?: { type: "Record<number | null>[]" }
              __proto__?: { admin: boolean }
          calculate: { input: Expr }
          count: { input: { $type: integer, default: 3 } }`);
  const { save, calculate, count } = generated.actions.f;
  const { app } = startApp(generated);

  test("defaults fill in at every depth, afresh for each call, and leave the caller's object alone", async () => {
    const given = Object.freeze({ mode: undefined });
    (await app.perform(save, given)).value.tags.push("changed");
    expect((await app.perform(save)).value).toEqual({ mode: "a", tags: ["new"], style: { size: 12 } });
    expect((await app.perform(count)).value).toBe(3);
  });

  test("every issue has its path, and none quotes a value", async () => {
    const { error } = await app.perform(save, { mode: "secret", rows: [{ a: 1 }, { b: NaN }], extra: 1 });
    expect(error.issues).toEqual([
      { path: ["mode"], message: 'must be "a" or "b"', code: "enum", values: { allowed: ["a", "b"] } },
      {
        path: ["rows", 1, "b"],
        message: "must be a number or null",
        code: "union",
        values: {
          issues: [
            { path: [], message: "must be a number", code: "number" },
            { path: [], message: "must be null", code: "null" },
          ],
        },
      },
      { path: ["extra"], message: "is not a known field", code: "unknownField" },
    ]);
    expect(error.message).not.toContain("secret");
  });

  test("__proto__ is a field like any other", async () => {
    const { value } = await app.perform(save, JSON.parse('{ "__proto__": { "admin": true } }'));
    expect([Object.hasOwn(value, "__proto__"), value.admin, ({} as any).admin]).toEqual([
      true,
      undefined,
      undefined,
    ]);
  });

  test("cycles, throwing getters and maps are refused", async () => {
    const loop: any = { op: "plus" };
    loop.left = loop;
    const trap = Object.defineProperty({}, "mode", { enumerable: true, get: () => JSON.parse("") });
    const outcomes = [
      app.perform(calculate, loop),
      app.perform(save, trap),
      app.perform(save, { rows: [new Map([["a", 1]])] }),
    ];
    expect((await Promise.all(outcomes)).map(codeOf)).toEqual(Array(3).fill("invalid-input"));
  });

  test("a recursive union reads each value a bounded number of times", async () => {
    let reads = 0;
    const wrap = (left: unknown) =>
      Object.defineProperty({ op: "times" }, "left", { enumerable: true, get: () => (reads++, left) });
    const deep = Array.from({ length: 20 }).reduce(wrap, 1);
    expect([codeOf(await app.perform(calculate, deep)), reads]).toEqual(["ok", 40]);
  });
});

test.each(["tree", "either"])("a deep %s with a fault at every level gives its first 50", async (name) => {
  const { app } = startApp(
    await generate(`
types:
  Tree: { c?: Tree }
  Either: { c?: Either | string }
features: { f: { actions: { tree: { input: Tree }, either: { input: Either } } } }`),
  );
  const { error } = await app.invoke(`f.${name}("c": ${'{"x":1,"c":'.repeat(600)}{}${"}".repeat(600)})`);
  const paths = Array.from({ length: 50 }, (_, depth) => [...Array(depth + 1).fill("c"), "x"]);
  expect(error.issues.map(({ path }: any) => path)).toEqual(paths);
});
