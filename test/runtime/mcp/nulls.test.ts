import { expect, test } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";
import { connect, textOf } from "./connect.js";

const generated = await generate(`
types:
  Row: { id: integer, note?: string }
  Plain: { kind: [plain], size?: integer }
  Sized: { kind: [sized], size: integer | null }
  Loose: { size?: integer }
  Left: { next?: Chain, left?: string }
  Right: { next?: Chain, right?: string }
  Chain: Left | Right
features:
  a:
    actions:
      b:
        tool: true
        input:
          text?: string
          page: { type: integer, default: 1 }
          cleared?: string | null
          choice?: [one, null]
          free?: unknown
          rows?: Row[]
          table?: Record<Row>
          shape?: Plain | Sized
          either?: Loose | Record<null>
          chain?: Chain
`);

async function call(input: unknown) {
  const { app, calls } = startApp(generated);
  const result = await (await connect(app)).call("a_b", input);
  return result.isError ? textOf(result) : calls[0].input;
}

test.each([
  [{ text: null, page: null, rows: null }, {}],
  [{ rows: [{ id: 1, note: null }] }, { rows: [{ id: 1 }] }],
  [{ table: { a: { id: 1, note: null } } }, { table: { a: { id: 1 } } }],
  [{ shape: { kind: "plain", size: null } }, { shape: { kind: "plain" } }],
])("null in %j stands for a field left out", async (input, expected) => {
  expect(await call(input)).toEqual({ page: 1, ...expected });
});

test.each([
  { cleared: null, choice: null, free: null },
  { free: { text: null } },
  { shape: { kind: "sized", size: null } },
  { either: { size: null } },
])("null in %j is a value", async (input) => {
  expect(await call(input)).toEqual({ page: 1, ...input });
});

test.each([
  [{ rows: [{ id: null }] }, "id must be an integer"],
  [{ table: { a: null } }, "must be an object"],
  [{ other: null }, "other is not a known field"],
])("null in %j is still refused", async (input, why) => {
  expect(await call(input)).toContain(why);
});

test("a deep recursive union is not tried in every way", async () => {
  const chain = (depth: number, more = {}): object => ({
    right: "r",
    ...(depth ? { next: chain(depth - 1, more) } : more),
  });
  expect(await call({ chain: chain(60, { next: null }) })).toEqual({ page: 1, chain: chain(60) });
});
