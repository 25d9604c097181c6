import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { SEED, startApp } from "../support/apps.js";
import { changesBetween, changesOfEach, type Changes } from "../support/diffs.js";
import { generate } from "../support/project.js";

const action = (side: string, shape: string) => `actions: { a: { ${shape && `${side}: ${shape}`} } }`;

const types = (leaf: string) => `types:
  Leaf: ${leaf}
  Tree: { value: Leaf, children: "Tree[]" }
  Ping: { pong?: Pong }
  Pong: { ping?: Ping, leaf: Leaf }
  Chain: { next?: Chain, size: integer }
  Unrolled: { next?: { next?: Unrolled, size: integer }, size: integer }
  Short: { $type: string, maxLength: 5 }
`;
const HEADS = [types("[a, b]"), types("[a]")];

type Row = [before: string, after: string, breaks?: string];

function describeRows(side: "input" | "output", rows: Row[]) {
  let changes: Changes;
  beforeAll(async () => {
    const heads = side === "input" ? HEADS : HEADS.toReversed();
    changes = await changesOfEach(
      rows.map(([before, after]) => [action(side, before), action(side, after)] as const),
      heads,
    );
  });
  test.each(rows.map(([before, after, breaks], index) => [before, after, breaks, index] as const))(
    "%s → %s",
    (_, __, breaks, index) => {
      const lead = side === "input" ? "accepts" : "promises";
      const breaking = changes[index].filter(({ impact }) => impact === "breaking");
      expect(breaking.map(({ message }) => message)).toEqual(breaks ? [`@.a ${lead} less: ${breaks}.`] : []);
    },
  );
}

describe("input", () => {
  describeRows("input", [
    ["", "{ x?: string }"],
    ["", "{ x: { type: string, default: a } }"],
    ["", "{ $type: string, default: a }"],
    ["", "{ x: string }", 'the input field "x" was added, and is required'],
    ["", "string", "the input is now required"],
    ["{ $type: string, default: a }", "string", "the input is now required"],
    ["{ x?: string }", "", 'the input field "x" was removed'],
    ["{ x?: string }", "{ x: string }", 'the input field "x" is now required'],
    ["{ x: { type: string, default: a } }", "{ x: string }", 'the input field "x" is now required'],
    ["{ x: string }", "{ x?: string }"],
    ["integer", "number"],
    ["number", "integer", "the input no longer allows any number"],
    ["string", "unknown"],
    ["unknown", "string", "the input no longer allows any value"],
    ["[a, b]", "string"],
    ["[a, b, c]", "[a]", 'the input no longer allows "b" or "c"'],
    ["boolean", "[false, true]"],
    ["string | null", "string", "the input no longer allows null"],
    ["string | integer", "number | string"],
    ["[abc, abcdefg]", "Short", 'the input no longer allows "abcdefg"'],
    ["string", "Short", "the input now has the limit maxLength: 5"],
    ["Short", "{ $type: Short, maxLength: 9 }"],
    ["string", "{ $type: string, minLength: 0 }"],
    ["{ $type: integer, minimum: 0.5 }", "{ $type: number, minimum: 1 }"],
    [
      "{ $type: string, pattern: a }",
      "{ $type: string, pattern: b }",
      "the input now has the limit pattern: b",
    ],
    ['"string[]"', '{ $type: "string[]", minItems: 1 }', "the input now has the limit minItems: 1"],
    ['{ x: "number[]" }', '{ x: "integer[]" }', 'the input field "x[]" no longer allows any number'],
    ["{ x: string }", "Record<string>"],
    ["{ x: { y: string } }", "{ x: { y: string, z?: string } }"],
    ["Record<string>", "{ x?: string }", "the input no longer allows a record"],
    ["./a.js#Thing", "./b.js#Thing"],
    ["./a.js#Thing", "./a.js#Other", "the input no longer allows the type Thing"],
    ["Tree", "Tree", 'the input field "value" no longer allows "b"'],
    ["Ping", "Ping", 'the input field "pong.leaf" no longer allows "b"'],
    ["Pong", "Pong", 'the input field "leaf" no longer allows "b"'],
    ["Chain", "Unrolled"],
    ["Unrolled", "Chain"],
  ]);
});

describe("output", () => {
  describeRows("output", [
    ["", "string"],
    ["string", "", "it no longer has an output"],
    ["{ x: string }", "{ x: string, y: string }"],
    ["{ x: string, y: string }", "{ x: string }", 'the output field "y" was removed'],
    ["{ x: string }", "{ x?: string }", 'the output field "x" is now optional'],
    ["{ x?: string }", "{ x: string }"],
    ["string", "string | null", "the output now also allows null"],
    ["string", "[a, b]"],
    ["number", "integer"],
    ["integer", "number", "the output now also allows any number"],
    ["Short", "string", "the output no longer has the limit maxLength: 5"],
    ['"Tree[]"', '"Tree[]"', 'the output field "[].value" now also allows "b"'],
    ["Chain", "Unrolled"],
  ]);
});

test("what does not break is a note", async () => {
  const before = action("input", "{ x: [a], y: { type: integer, default: 1 } }");
  const after = action("input", "{ x: [a, b], y: { type: integer, default: 1 }, z?: string }");
  const described = action("output", "{ $type: string, description: New }");
  const [input, output] = await changesOfEach([
    [before, after],
    [action("output", "string"), described],
  ]);
  expect([...input, ...output].map(({ impact, message }) => `${impact} ${message}`)).toEqual([
    'note @.a: the input field "x" now also allows "b".',
    'note @.a: the input field "z" was added.',
    "note @.a: a title, a label, a description, a default or a sensitive mark in the output changed.",
  ]);
});

test("a type that is reached along 2^40 paths is compared once", async () => {
  const levels = Array.from(
    { length: 40 },
    (_, index) => `  T${index}: { a: T${index + 1}, b: T${index + 1} }\n`,
  );
  const manifest = (leaf: string) =>
    `features: { f: { ${action("input", "T0")} } }\ntypes:\n${levels.join("")}  T40: ${leaf}`;
  const breaking = (await changesBetween(manifest("number"), manifest("integer"))).filter(
    ({ impact }) => impact === "breaking",
  );
  expect(breaking).toHaveLength(2);
});

test("input that is said not to break accepts all that it did, by the runtime's own check", async () => {
  const leaf = fc.constantFrom<unknown>(
    ..."string number integer boolean unknown string[] Record<number> string|null integer|string".split(" "),
    ["a", "b"],
    [1, 2],
    { $type: "string", maxLength: 1 },
    { $type: "number", minimum: 1 },
    { $type: "integer", default: 1 },
  );
  const shape = fc.oneof(
    leaf,
    fc.record({ x: leaf }),
    fc.record({ "x?": leaf }),
    fc.record({ x: leaf, "y?": leaf }),
  );
  const pairs = fc.sample(fc.tuple(shape, shape), { seed: SEED, numRuns: 600 });
  const rows = pairs.map(
    (pair) => pair.map((one) => action("input", JSON.stringify(one))) as [string, string],
  );
  const changes = await changesOfEach(rows);
  const safe = rows.filter((_, index) => changes[index].every(({ impact }) => impact !== "breaking"));
  expect(safe.length).toBeGreaterThan(40);

  const features = safe.map(
    ([before, after], index) => `  old${index}: { ${before} }\n  new${index}: { ${after} }\n`,
  );
  const generated = await generate(`features:\n${features.join("")}`);
  const { app } = startApp(generated);
  const leaves = ["a", "long", 0, 1, 1.5, true, null, [], ["a"], {}, { k: 1 }];
  const values = [undefined, ...leaves, ...leaves.flatMap((x) => [{ x }, ...leaves.map((y) => ({ x, y }))])];
  const accepts = async (id: string, value: unknown) =>
    (await app.perform(generated.actionsById[id], value)).ok;
  const missed = [];
  for (const [index, row] of safe.entries()) {
    for (const value of values) {
      if ((await accepts(`old${index}.a`, value)) && !(await accepts(`new${index}.a`, value)))
        missed.push([...row, value]);
    }
  }
  expect(missed).toEqual([]);
});

test("a change at the end of a long chain of types breaks each action that reaches it", async () => {
  const links = Array.from({ length: 2500 }, (_, index) => `  T${index}: { next?: T${index + 1} }\n`).join(
    "",
  );
  const manifest = (last: string) =>
    `types:\n${links}  T2500: { size: ${last} }\nfeatures: { f: { actions: { a: { input: T0 }, b: { input: T0 } } } }`;
  const changes = await changesBetween(manifest("number"), manifest("integer"));
  expect(changes.filter(({ impact }) => impact === "breaking").map(({ message }) => message)).toEqual([
    expect.stringMatching(/^f\.a accepts less: .* no longer allows/),
    expect.stringMatching(/^f\.b accepts less: .* no longer allows/),
  ]);
});

test("a long list of values that many actions share is compared once, well within the limit", async () => {
  const actions = Array.from(
    { length: 300 },
    (_, index) => `a${index}: { tool: true, input: { x: Code }, urls: /a${index}/:x }`,
  );
  const manifest = (length: number) =>
    `types: { Code: [${Array.from({ length }, (_, index) => `v${index}`).join()}] }\nfeatures: { f: { actions: { ${actions.join(", ")} } } }`;
  const impacts = (await changesBetween(manifest(4000), manifest(4001))).map(({ impact }) => impact);
  expect(new Set(impacts)).toEqual(new Set(["note"]));
});

describe("layered unions, under a small heap", () => {
  async function diff(
    depth: number,
    limits: (layer: number) => readonly [string, string],
    leaves: readonly string[],
  ) {
    const layers = Array.from({ length: depth }, (_, layer) => {
      const [first, second] = limits(layer).map((limit) => `{ $type: T${layer + 1}, ${limit} }`);
      return `  T${layer}: A${layer} | B${layer}\n  A${layer}: ${first}\n  B${layer}: ${second}\n`;
    });
    const [before, after] = leaves.map(
      (leaf) =>
        `types:\n${layers.join("")}  T${depth}: ${leaf}\nfeatures: { f: { actions: { a: { input: { x: T0 } }, b: { input: { y?: T${depth} } } } } }`,
    );
    const changes = await changesBetween(before, after, { NODE_OPTIONS: "--max-old-space-size=512" });
    return changes
      .filter(({ impact }) => impact === "breaking")
      .map(({ code, message }) => `${code}: ${message}`);
  }
  const bounds = (layer: number) => [`minLength: ${layer + 1}`, `maxLength: ${200 - layer}`] as const;
  const patterns = (layer: number) => [`pattern: a${layer}`, `pattern: b${layer}`] as const;

  test("with bounds are compared", async () => {
    expect(await diff(24, bounds, ["string", "string | null"])).toEqual([]);
    expect(await diff(24, bounds, ["string | null", "string"])).toEqual([
      'input-narrowed: f.a accepts less: the input field "x" no longer allows null.',
      'input-narrowed: f.b accepts less: the input field "y" no longer allows null.',
    ]);
  });

  test("with 2^40 sets of patterns are breaking only if they changed, and other actions still get an answer", async () => {
    expect(await diff(40, patterns, ["string", "string"])).toEqual([]);
    expect(await diff(40, patterns, ["string", "string | null"])).toEqual([
      "cannot-tell: Comparing the input of f.a went past the limit of 2,000,000 steps, so diff cannot tell what it breaks.",
    ]);
  });
});
