import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectAlways, SEED, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";
import { connect } from "./connect.js";

async function toolsOf(manifest: string) {
  const { app } = startApp(await generate(manifest));
  const { client } = await connect(app);
  return { app, tools: (await client.listTools()).tools };
}

test("a named type is written in place, unless it is repeated or recursive", async () => {
  const { tools } = await toolsOf(`
types:
  Slug: { $type: string, maxLength: 9, description: A short name }
  Tag: [red, green]
  Tree:
    children?: Tree[]
features:
  a:
    actions:
      b:
        input:
          slug: { type: Slug, minLength: 2, description: The page }
          tag: { type: Tag, default: red }
          counts?: Record<Tag | null>
        output:
          slug: Slug
        tool: true
      c: { input: Tree, output: "Tree[]", tool: true }
`);
  const closed = { type: "object", additionalProperties: false };
  const tag = { $ref: "#/$defs/Tag" };
  const trees = { type: "array", items: { $ref: "#/$defs/Tree" } };
  const Tree = { ...closed, properties: { children: trees } };
  expect(tools.flatMap(({ inputSchema, outputSchema }) => [inputSchema, outputSchema])).toEqual([
    {
      ...closed,
      properties: {
        slug: { type: "string", minLength: 2, maxLength: 9, description: "The page" },
        tag: { ...tag, default: "red" },
        counts: { type: "object", additionalProperties: { anyOf: [tag, { type: "null" }] } },
      },
      required: ["slug"],
      $defs: { Tag: { type: "string", enum: ["red", "green"] } },
    },
    { ...closed, properties: { slug: { type: "string", description: "A short name" } }, required: ["slug"] },
    { ...Tree, $defs: { Tree } },
    { ...closed, properties: { result: trees }, required: ["result"], $defs: { Tree } },
  ]);
});

test("an input's enum holds only text, and its top is always a plain object", async () => {
  const { tools } = await toolsOf(`
types:
  Tree: { children?: "Tree[]" }
  Forest: Tree
features:
  a:
    actions:
      b: { input: { run: [2, 1, 3], apart: [1, 2, 2.5, 9], mixed: [auto, true, null] }, tool: true }
      c: { input: Forest, tool: true }
      d: { input: Record<string>, tool: true }
`);
  const range = (minimum: number, maximum: number, type = "integer") => ({ type, minimum, maximum });
  const [values, aliased, record] = tools.map(({ inputSchema }) => inputSchema);
  expect(values.properties).toEqual({
    run: range(1, 3),
    apart: { anyOf: [range(1, 2), range(2.5, 2.5, "number"), range(9, 9)] },
    mixed: {
      anyOf: [{ type: "string", enum: ["auto"] }, { type: "boolean", const: true }, { type: "null" }],
    },
  });
  expect(Object.keys(aliased)).toEqual(["type", "properties", "additionalProperties", "$defs"]);
  expect(record).toEqual({ type: "object", properties: {}, additionalProperties: { type: "string" } });
});

const types = {
  Word: { $type: "string", minLength: 1, maxLength: 3, pattern: "^[^b]" },
  Level: { $type: "integer", minimum: 0, maximum: 5, default: 1 },
  Mixed: ["a", 1, true, null],
  Steps: [-1, 0, 1, 1.5, 6],
  Tree: { "a?": "Tree[]", "b?": "Word" },
  Json: "string | number | Json[] | Record<Json>",
  Pair: { a: "Level", toString: "Mixed" },
};

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("string", "number", "integer", "boolean", "null", "unknown", ...Object.keys(types)),
    tie("expression").map((item) => `(${item})[]`),
    tie("expression").map((item) => `Record<${item}>`),
    fc.tuple(tie("expression"), tie("expression")).map((members) => members.join(" | ")),
  ),
}));

const limited = fc.constantFrom(
  { type: "Word", minLength: 2, maxLength: 5 },
  { type: "Word", pattern: "\\p{L}$" },
  { type: "Steps", maximum: 1 },
  { type: "Level", minimum: -3, maximum: 2 },
  { type: "string | number", maxLength: 1, minimum: 1 },
  { type: "unknown", minItems: 1, maximum: 2 },
  { type: "Mixed[]", minItems: 1, maxItems: 2, default: ["a"] },
  { type: { "a?": "boolean" }, default: {}, sensitive: true },
);

const field = fc.oneof(expression, limited);
const inputs = fc.oneof(
  { weight: 6, arbitrary: fc.record({ a: field }) },
  { weight: 3, arbitrary: fc.record({ "a?": field, "b?": field }) },
  { weight: 1, arbitrary: fc.constantFrom("Tree", "Pair", "Tree | Pair", "Record<Level>") },
);

const { value } = fc.letrec<{ value: unknown }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("", "a", "b", "aa", "a1", "aaaa", "😀", "😀😀é", -1, 0, 1, 1.5, 3, 6, true, null),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom("a", "b", "toString"), tie("value"), { maxKeys: 2 }),
  ),
}));

test("ajv, given a tool's schema, takes exactly the input that the runtime takes", async () => {
  const shapes = fc.sample(inputs, { seed: SEED, numRuns: 120 });
  const actions = Object.fromEntries(shapes.map((input, index) => [`t${index}`, { input, tool: true }]));
  const { app, tools } = await toolsOf(
    JSON.stringify({ types, ignore: "unportable-tool", features: { f: { actions } } }),
  );
  const ajv = new Ajv2020({ strictTypes: false, ownProperties: true });
  const validators = tools.map(({ inputSchema }) => ajv.compile(inputSchema));
  const verdicts = new Set<string>();
  const argumentsOf = fc.oneof(
    fc.record({ a: value }),
    fc.record({ a: value, b: value, toString: value }, { requiredKeys: [] }),
  );
  await expectAlways(
    fc.asyncProperty(argumentsOf, async (input) => {
      const outcomes = await Promise.all(shapes.map((_, index) => app.invoke(`f.t${index}`, { input })));
      const disagreements = shapes.filter((_, index) => validators[index](input) !== outcomes[index].ok);
      expect(disagreements).toEqual([]);
      outcomes.forEach(({ ok }, index) => verdicts.add(`${index} ${ok}`));
    }),
    600,
  );
  // Agreement means little unless nearly every schema both took and refused something.
  expect(verdicts.size).toBeGreaterThan(shapes.length * 1.9);
});
