// Manifests that build, though not as their author meant.

import { describe, expect, test } from "vitest";
import { createProject, problemsOf } from "../support/project.js";

const action = (...lines: string[]) =>
  `features:\n  f:\n    actions:\n      a:\n${lines.map((line) => `        ${line}\n`).join("")}`;
const route = (pattern: string, input = "{ id: string }") => action(`input: ${input}`, `urls: '${pattern}'`);
const field = (line: string) => `${action("input:", `  ${line}`)}types: { Note: string }`;
const flag = (text: string) => `features:\n  f:\n    constraints:\n      flag: ${text}\n`;

async function expectWarning(manifest: string, code: string, advice: string) {
  const { ok, diagnostics } = await createProject(manifest).build();
  expect(diagnostics).toMatchObject([
    { severity: "warning", code, message: expect.stringContaining(advice) },
  ]);
  expect(ok).toBe(true);
}

describe("another router's capture", () => {
  test.each([
    ["/u/[id]", "/u/:id"],
    ["/u/[id].json", "/u/:id.json"],
    ["/u/[id]x", "/u/$(id)x"],
    ["/u/[userId]", "/u/:userId"],
    ["/u/[id=integer]", "/u/:id"],
    ["/u/[...id]", "/u/:id+"],
    ["/u/[[...id]]", "/u/:id*"],
    ["/u/[[id]]", "/u/:id?"],
    ["/u/$id", "/u/:id"],
    ["/(shop)/u/:id", "/u/:id"],
    ["/u/($id)", "/u/:id?"],
    ["/u(/:id)", "/u/:id?"],
    ["/u{/:id}", "/u/:id?"],
    ["/u/_id", "/u/:id"],
    ["/u/(\\d+)", "/u/*"],
    ["/u/:id/$", "/u/:id/**"],
    ["/u/:id(\\d+)", "/u/:id"],
    ["/u/:id([0-9]+)/edit", "/u/:id/edit"],
    ["/u/:id(a|b)", "/u/:id"],
    ["/u/:id<\\d+>", "/u/:id"],
    ["/u/<id>", "/u/:id"],
    ["/u/{:id}", "/u/:id"],
    ["/u/<int:id>", "/u/:id"],
    ["/u/<path:id>", "/u/:id+"],
    ["^/u/:id$", "/u/:id"],
    ["\\u\\:id", "/u/:id"],
  ])("%s is offered %s", (pattern, ours) =>
    expectWarning(route(pattern), "literal-capture", `Write "${ours}"`),
  );

  test.each([
    "/$metadata/:id",
    "/_id/:id",
    "/u/$(id)",
    "/Users(:id)",
    "/wiki/:id(film)",
    "/u/%5Bid%5D",
    "/[draft]/:id",
  ])("%s is meant", async (pattern) => expect(await problemsOf(route(pattern))).toEqual([]));
});

describe("another schema language's notation", () => {
  test.each([
    ["[string, null]", 'write "string | null"'],
    ['["string", "null"]', 'write "string | null"'],
    ["[null, Note]", 'write "null | Note"'],
    ["[string, number]", 'write "string | number"'],
    ['["string[]", null]', 'write "string[] | null"'],
    ["[int, null]", 'write "integer | null"'],
    ["{ type: [object, null] }", 'write "Record<unknown> | null"'],
    ["[String!]", 'write "string[]"'],
    ["[string | Note]", 'write "(string | Note)[]"'],
    ['["string[]", null]', '{ $type: ["string[]", null] }'],
    ["[string, undefined]", "end its name with ?"],
    ["[Date, null]", "string for an ISO date"],
    ["[a; b]", "write [a, b]"],
    ["[1..5]", "minimum: 1, maximum: 5"],
    ["[asc | desc]", "write [asc, desc]"],
    ["[asc，desc]", "write [asc, desc]"],
  ])("the values %s", (type, advice) => expectWarning(field(`v: ${type}`), "literal-type", advice));

  test.each([
    ["v: { enum: [a, b] }", "write [a, b] in place"],
    ["v: { oneOf: [Note, integer] }", 'write "Note | integer"'],
    ["// old: string", "A comment starts with #"],
    ["id!: string", "Write id:"],
    ["readonly id: string", "Write id:"],
    ["id (optional): string", "written id?"],
    ["?id: string", "written id?"],
    ['"[key: string]": string', "Record<T>"],
  ])("the field %s", (line, advice) => expectWarning(field(line), "literal-field", advice));

  test.each([
    "v: { $type: [string, null] }",
    "v: [string, text, date]",
    "v: [text, null]",
    'v: ["|", ","]',
    "v: [Ja, null]",
    "ids[]: string",
    "first name: string",
  ])("%s is meant", async (line) => expect(await problemsOf(field(line))).toEqual([]));
});

test.each(["/a, /b", "/a /b", "/a | /b"])("the pattern %s offers a list", (pattern) =>
  expectWarning(route(pattern), "literal-capture", '["/a", "/b"]'),
);

test("another router's capture is found beside an optional field", () =>
  expectWarning(
    route("/u/[userId]", "{ id?: string }"),
    "literal-capture",
    '"[userId]" is read as plain text',
  ));

const titled = (title: string) =>
  action("input: { id: string, n: number }", "urls: /n", `activity: { title: "${title}" }`);

test.each([
  [field("v: { type: string, pattern: /^a+$/ }"), 'Write "^a+$"'],
  [`app: { domains: .x.example }\n${action("urls: /x")}`, 'Write "*.x.example"'],
  [titled("Note ${id}"), "Write {id}"],
  [titled("Note {{id}}"), "Write {id}"],
])("the marks in %j are text", (manifest, advice) => expectWarning(manifest, "literal-text", advice));

test.each([field("v: { type: string, pattern: /a/ }"), titled("Pay ${n} {{now}}")])(
  "%j is meant",
  async (manifest) => expect(await problemsOf(manifest)).toEqual([]),
);

describe("pasted characters", () => {
  test.each([
    [flag("“beta”"), 'Write "beta"'],
    [flag("‘beta’"), 'Write "beta"'],
    [flag("„beta“"), 'Write "beta"'],
    [flag("«beta»"), 'Write "beta"'],
    [flag("“beta"), 'Write "beta"'],
    [flag("´beta´"), 'Write "beta"'],
    [flag("beta\u00a0"), '"beta<U+00A0>" holds a no-break space'],
    [flag("be\u200bta"), "a zero-width space"],
    [flag("\u200ebeta"), '"<U+200E>beta" holds an invisible character'],
    [field("\u00a0id: string"), '"<U+00A0>id" holds a no-break space'],
    [field("\u3000id: string"), "an unusual space"],
    [flag('" beta"'), 'The space at the edge of " beta"'],
    [field("id ?: string"), 'The space at the edge of "id "'],
    [action("title: \u001b[32mOpen"), "<U+001B>"],
    [field("“id”: string"), 'Write "id"'],
    [field("v: [“a”, b]"), 'Write "a"'],
    [field("v: { type: string, default: “” }"), 'Write ""'],
    [action("title: “Don’t save”"), 'Write "Don’t save"'],
    [action("title: Open\u00a0# For now"), "a no-break space"],
    [action("id: “f.b”"), 'Write "f.b"'],
    [route("/u\u00ad/:id"), "a soft hyphen"],
    ["output: { dir: “gen” }\nfeatures:", 'Write "gen"'],
  ])("%j", (manifest, advice) => expectWarning(manifest, "stray-character", advice));

  test.each([
    action('title: "“Quoted”"'),
    action("title: “A” or “B”"),
    action("title: Fermer\u00a0?"),
    field("v: [می\u200cخواهم, 👩\u200d💻, ❤\ufe0f, 1\ufe0f\u20e3, 山田\u3000太郎, users’]"),
    flag('"beta\\u00a0"'),
  ])("%j is meant", async (manifest) => expect(await problemsOf(manifest)).toEqual([]));
});

describe("every slip", () => {
  const SLIPS = ["title: “Open”", "urls: /u/[id]", "input:", "  id: [string, null]", "  old!?: string"];
  const CODES = ["stray-character", "literal-capture", "literal-type", "literal-field"];
  const ignore = `ignore: [${CODES.join(", ")}]`;

  test("is located, repeated by a second build, and fails a strict check", async () => {
    const project = createProject(action(...SLIPS));
    const expected = [
      [5, 16],
      [6, 15],
      [8, 15],
      [9, 11],
    ].map(([line, column], index) => ({ line, column, code: CODES[index] }));
    expect((await project.build()).diagnostics).toMatchObject(expected);
    expect((await project.build()).diagnostics).toMatchObject(expected);
    expect((await project.check({ strict: true })).ok).toBe(false);
  });

  test.each([
    ["its action", action(...SLIPS, ignore)],
    ["its feature", `${action(...SLIPS)}    ${ignore}`],
    ["its file", action(...SLIPS) + ignore],
  ])("is silenced on %s", async (_, manifest) => expect(await problemsOf(manifest)).toEqual([]));
});

test.each([
  ["J | K", '["J", "K"]'],
  ["Ctrl+S / Meta+S", '["Ctrl+S", "Meta+S"]'],
])("the shortcut %s, which is three presses, offers a list", async (keys, advice) => {
  await expectWarning(action(`keys: ${keys}`), "literal-key", advice);
});

test.each([
  ["/u/*id", "write :id+ to capture the rest"],
  ["/u/{*id}", "write :id+ to capture the rest"],
  ["/u/:id(\\d{4})", "write :id, and restrict"],
  ["/u/(?P<id>\\d+)", "write :id, and restrict"],
  ["/u/{id?}", "write :id?"],
  ["/u/{id:int}", "write :id, and restrict"],
  ["#/u/:id", 'write /u/:id, and give createApp base: "#"'],
])("the pattern %s is refused with our spelling", async (pattern, advice) => {
  expect(await problemsOf(route(pattern))).toEqual([expect.stringContaining(advice)]);
});

test("a quoted number as a number's default is told to lose its quotes", async () => {
  expect(await problemsOf(field('size: { type: number, default: "1.5" }'))).toEqual([
    expect.stringContaining("Remove the quotes"),
  ]);
});
