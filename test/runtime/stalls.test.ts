import { attachDebug } from "actions-gen/debug";
import { describe, expect, test } from "vitest";
import { codeOf, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

// Were any of these exponential, it would not end. None is timed.

const SLOW = "^([a-z0-9]+-?)+$";
const layers = Array.from(
  { length: 40 },
  (_, at) => `  U${at}: U${at + 1} | V${at + 1}\n  V${at}: V${at + 1} | U${at + 1}`,
);

const generated = await generate(`
types:
  Slug: { $type: string, pattern: "${SLOW}" }
  Pair: { left?: Pair, right?: Pair, key?: { type: string, sensitive: true } }
${layers.join("\n")}
  U40: string
  V40: integer
features:
  f:
    actions:
      here: { input: { slug: { type: string, maxLength: 20, pattern: "${SLOW}" } }, urls: /here/:slug }
      below: { input: { slug: { type: Slug | null, maxLength: 20 } }, urls: /below/:slug }
      pair: { input: Pair }
      grid: { input: { rows: "integer${"[]".repeat(30)}" } }
      layered: { input: { value: U0 } }
      ids: { input: { ids?: "integer[]", page?: { from: integer }, names?: "string[]", sizes?: "number[]" } }
`);
const { pair, grid, layered, ids } = generated.actions.f;

const shared = (leaf: unknown, wrap: (inner: unknown) => unknown, depth: number) =>
  Array.from({ length: depth }).reduce(wrap, leaf);

test.each(["here", "below"])("text past its maxLength never meets a pattern %s", async (place) => {
  const { error } = await startApp(generated).app.open(`/${place}/${"a".repeat(60)}!`);
  expect(error.issues).toEqual([
    {
      path: ["slug"],
      message: "must be at most 20 characters long",
      code: "maxLength",
      values: { limit: 20 },
    },
  ]);
});

describe("values that share their parts", () => {
  test.each([
    ["ok", { key: "hunter2" }],
    ["invalid-input", { key: 7 }],
  ])("are checked and recorded once, when the result is %s", async (code, leaf) => {
    const { app } = startApp(generated);
    const debug = attachDebug(app);
    expect(
      codeOf(
        await app.perform(
          pair,
          shared(leaf, (inner) => ({ left: inner, right: inner }), 40),
        ),
      ),
    ).toBe(code);
    expect(JSON.stringify(debug.report())).not.toContain("hunter2");
  });

  test("in lists too", async () => {
    const rows = shared(7, (inner) => [inner, inner, inner], 30);
    expect(codeOf(await startApp(generated).app.perform(grid, { rows }))).toBe("ok");
  });

  test("in a manifest that has no list and no union", async () => {
    const lean = await generate(
      "types: { P: { a?: P, b?: P } }\nfeatures: { f: { actions: { a: { input: P } } } }",
    );
    const input = shared({}, (inner) => ({ a: inner, b: inner }), 40);
    expect(codeOf(await startApp(lean).app.invoke("f.a", { input }))).toBe("ok");
  });
});

test("unions that share their members give one short message", async () => {
  const { error } = await startApp(generated).app.perform(layered, { value: true });
  expect(error.issues).toEqual([
    {
      path: ["value"],
      message: "must be a string or an integer",
      code: "union",
      values: {
        issues: [
          { path: [], message: "must be a string", code: "string" },
          { path: [], message: "must be an integer", code: "integer" },
        ],
      },
    },
  ]);
});

test("a huge unknown key is cut short in the message", async () => {
  const { error } = await startApp(generated).app.perform(ids, { ["k".repeat(1e6)]: 1 });
  expect(error.message).toBe(`Invalid input for f.ids: ${"k".repeat(200)} is not a known field`);
});

describe("an integer that would be rounded", () => {
  test.each([
    '"ids": [1, 9007199254740993]',
    "ids: [-9007199254740993]",
    'page: {"from": 9007199254740993.0}',
  ])("is refused in (%s)", async (list) => {
    expect(codeOf(await startApp(generated).app.invoke(`f.ids(${list})`))).toBe("invalid-input");
  });

  test("is no reason to refuse text, or a number that is meant loosely", async () => {
    const { value } = await startApp(generated).app.invoke(
      'f.ids(names: ["9007199254740993"], sizes: [6.02e23, 0.12345678901234567890])',
    );
    expect(value).toEqual({ names: ["9007199254740993"], sizes: [6.02e23, 0.12345678901234568] });
  });
});
