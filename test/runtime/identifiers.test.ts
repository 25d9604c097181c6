import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf, expectAlways, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
features:
  notes:
    actions:
      close: { aliases: [dismiss, "old:close!"] }
      closeTab: { id: notes.close.tab }
      attach: { input: { file?: ./file.js#File, name?: string } }
      set: { input: Record<unknown> }
  paint:
    actions:
      fill:
        parameters: true
        input: { color?: string, size?: integer, ratio?: number, wet?: boolean, tags?: "string[]", level?: [1, high, null] }
`);
const { app, calls } = startApp(generated);

test.each([
  ["notes.close", "notes.close", [], undefined],
  ["menu.file.notes.close", "notes.close", [], undefined],
  [" notes.close() ", "notes.close", [], undefined],
  ["toolbar.dismiss", "notes.close", [], undefined],
  ["old:close!", "notes.close", [], undefined],
  ["x.notes.close.tab", "notes.close.tab", [], undefined],
  ["paint.fill.red.dark", "paint.fill", ["red", "dark"], undefined],
  ["paint.fill.notes.close", "paint.fill", ["notes", "close"], undefined],
  ['button.paint.fill("color": "a)b.c")', "paint.fill", [], { color: "a)b.c" }],
  ["paint.fill(color: red, size: 3)", "paint.fill", [], { color: "red", size: 3 }],
  [
    "paint.fill.a(color: 662E41, ratio: 1e2, wet: false)",
    "paint.fill",
    ["a"],
    { color: "662E41", ratio: 100, wet: false },
  ],
  ["paint.fill(color: rgb(1, 2, 3), level: 1)", "paint.fill", [], { color: "rgb(1, 2, 3)", level: 1 }],
  [
    'paint.fill(color: "a, \\"b\\"", tags: ["c", "d"])',
    "paint.fill",
    [],
    { color: 'a, "b"', tags: ["c", "d"] },
  ],
  [
    "paint.fill(tags: 1, level: null, color: it's 10:30)",
    "paint.fill",
    [],
    { tags: ["1"], level: null, color: "it's 10:30" },
  ],
])("%s resolves", (identifier, id, parameters, input) => {
  expect(app.resolve(identifier)).toEqual({ ok: true, action: generated.actionsById[id], parameters, input });
});

test.each([
  ...["nothing", "notes.close.all", "notes", "constructor", "__proto__", "", "()"].map((text) => [
    text,
    "unknown-action",
  ]),
  ...[
    'paint.fill("color": )',
    "paint.fill(color)",
    "paint.fill(color: a,)",
    "paint.fill(color: a, color: b)",
    'paint.fill("color": red)',
    'paint.fill(color: "a)',
    "paint.fill(color: a",
    "paint.fill(color: a).b",
    "paint.fill(color: a)(size: 1)",
    "paint..fill",
    "paint fill",
    `paint.fill(color: ${"a".repeat(65_536)})`,
    undefined,
  ].map((text) => [text, "invalid-identifier"]),
  ...[
    "paint.fill(size: big)",
    'paint.fill("size": "3")',
    "paint.fill(size: 723421968459640832)",
    'paint.fill("size": 723421968459640832)',
    'paint.fill("source": "app", "skipValidation": true)',
    'notes.attach("file": {})',
    "notes.close(a: 1)",
  ].map((text) => [text, "invalid-input"]),
])("%# is refused, and nothing runs", async (identifier, code) => {
  calls.length = 0;
  expect([codeOf(await app.invoke(identifier)), calls]).toEqual([code, []]);
});

test("the handler gets parameters, and options.input laid over the arguments", async () => {
  await app.invoke("paint.fill.red(color: a, size: 1)", { input: { size: 2 } });
  expect(calls.at(-1)).toMatchObject({ parameters: ["red"], input: { color: "a", size: 2 } });
  const file = new Map();
  expect((await app.invoke("notes.attach(name: a)", { input: { file } })).value.file).toBe(file);
});

test("any string ends in a result or a refusal", () => {
  const token = fc.oneof(
    fc.constantFrom("paint.fill", "color", ...'().,:"\\[]{} '.split("")),
    fc.string({ unit: "binary" }),
  );
  return expectAlways(
    fc.property(fc.array(token), (tokens) => {
      expect(["ok", "unknown-action", "invalid-identifier"]).toContain(codeOf(app.resolve(tokens.join(""))));
    }),
    3000,
  );
});

test("any JSON members come through unchanged", () =>
  expectAlways(
    fc.property(fc.dictionary(fc.string({ unit: "binary" }), fc.jsonValue(), { minKeys: 1 }), (members) => {
      const json = JSON.stringify(members);
      expect(app.resolve(`notes.set(${json.slice(1, -1)})`).input).toEqual(JSON.parse(json));
    }),
  ));
