import { expect, test } from "vitest";
import { changesOfEach } from "../support/diffs.js";
import { createProject, problemsOf } from "../support/project.js";

const HEAD = `types:
  Issue: { id: integer, score: number, state: [open, done], pin: { type: string, sensitive: true } }
context:
  issue: Issue
  user: { type: { name: string }, sensitive: true }
  focus: { type: boolean, external: true }
`;
const manifestOf = (action: string, rest = "") =>
  `${HEAD}features:\n  f: { actions: { a: { ${action} } } }\n${rest}`;
const field = (text: string) => `input: { x: { ${text} } }`;

test.each([
  [
    field("type: integer, from: isue.id"),
    'unknown-context: Unknown context key "isue". Did you mean "issue"?',
  ],
  [field("type: integer, from: issue.idd"), 'invalid-from: "issue" has no field "idd". Did you mean "id"?'],
  [field("type: boolean, from: '!issue'"), "and no expression."],
  [field("type: string, from: issue.id"), 'invalid-from: "issue.id" does not fit the field "x": it may be'],
  [field("type: integer, from: issue.score"), '"issue.score" does not fit'],
  [field("type: [open], from: issue.state"), 'it may be "done"'],
  [field("type: { id: integer }, from: issue"), 'it has "score", which the field does not take'],
  [field("type: boolean, from: focus"), "external-context: "],
  [field("type: string, from: issue.pin"), "sensitive-field: "],
  [field("type: string, from: user.name"), "sensitive-field: "],
  [field("type: unknown, from: issue"), "sensitive-field: "],
  [field("type: string, from: string"), "ambiguous-shape: "],
  [field("type: Nope, from: issue.id"), "unknown-type: "],
  [field("y: { type: integer, from: issue.id }"), 'invalid-from: "from" fills only a top-level field'],
  ["output: { x: { type: integer, from: issue.id } }", 'invalid-from: "from" fills only a top-level field'],
  ["input: { $type: integer, from: issue.id }", 'invalid-from: "from" fills only a top-level field'],
  ["input: { id: string }, search: di", "unknown-field: "],
  [`${field("type: string, sensitive: true")}, search: x`, "sensitive-field: "],
  ["input: { x: a#B }, search: x", "unchecked-input: "],
])("%s is refused", async (action, message) => {
  expect(await problemsOf(manifestOf(action))).toEqual([expect.stringContaining(message)]);
});

test("a from is checked at its own place, and passes where it fits", async () => {
  expect(await problemsOf(manifestOf(field("type: string, from: issue.id")))).toEqual([
    expect.stringMatching(/^8:58 /),
  ]);
  const fields = [
    "a: { type: number, minimum: 1, from: issue.id }",
    "b: { type: string, from: issue.state }",
    "c: { type: Issue, from: issue }",
    "d: { type: string, sensitive: true, from: user.name }",
    "e: string",
  ];
  const action = `input: { ${fields.join(", ")} }, keys: { key: Mod+J, input: { e: x } }`;
  expect(await problemsOf(manifestOf(action, "menus: { m: 'f.a(e: x)' }"))).toEqual([]);
});

test.each([
  ["Row", []],
  ["{ rows: 'Row[]' }", [expect.stringContaining('the type "Row" is no action\'s input')]],
  ["Row | string", [expect.stringContaining("one map of fields")]],
])("a from in a named type, under the input %s", async (input, problems) => {
  const manifest = `types: { Row: { id: { type: integer, from: id } } }\ncontext: { id: integer }\nfeatures: { f: { actions: { a: { input: ${input} } } } }`;
  expect(await problemsOf(manifest)).toEqual(problems);
});

test.each([
  ["{ action: f.a, each: too }", 'unknown-field: The action\'s input has no field "too". Did you mean "to"?'],
  ["{ action: f.a, each: pin }", "sensitive-field: "],
  ["{ action: f.a, each: own }", "unchecked-input: "],
  ["{ action: 'f.a(to: a)', each: to }", 'invalid-menu: The identifier already gives "to".'],
  ["{ role: copy, keepOpen: true }", 'invalid-menu: Only an item with an action has "keepOpen".'],
  ["{ include: n, each: to }", 'invalid-menu: Only an item with an action has "each".'],
  ["{ include: n, title: N }", 'write "menu" in place of "include"'],
  ["{ include: n, action: f.a }", 'An item has "action" or "include", not both.'],
  ["{ include: nn }", 'unknown-menu: Unknown menu "nn".'],
  ["{ title: T, items: [{ include: m }] }", 'The menu "m" holds itself: "m" → "m".'],
])("the item %s is refused", async (item, message) => {
  const action = "input: { to: [a, b], pin?: { type: string, sensitive: true }, own?: a#B }";
  expect(await problemsOf(manifestOf(action, `menus: { m: [${item}], n: [f.a] }`))).toEqual([
    expect.stringContaining(message),
  ]);
});

const USES_ALL = `app: { name: demo }
context: { issue: { type: { id: integer }, title: An issue } }
features:
  f:
    constraints: { flag: f }
    hideWhenClosed: true
    actions:
      close: { input: { id: { type: integer, from: issue.id } } }
      align: { input: { to: [topLeft] }, search: to }
menus:
  editor/title: [{ action: f.align, each: to, keepOpen: true }]
  editor/context: [{ include: editor/title }]
`;

test("what VS Code cannot express is a located error", async () => {
  const problems = await problemsOf({ "actions.yaml": `${USES_ALL}output: { vscode: package.json }` });
  expect(problems.map((problem) => problem.split(": ")[0])).toEqual(
    ["8:52", "9:50", "11:18", "11:18", "12:20"].map((place) => `${place} not-in-vscode`),
  );
});

test("the lints, the catalogue and the messages know the keys", async () => {
  const project = createProject(USES_ALL);
  expect((await project.check()).diagnostics).toEqual([]);
  const { stdout: catalogue } = await project.run(["docs"]);
  for (const words of [
    "`id` from `issue.id`",
    "The palette searches",
    "Its actions are hidden",
    "for each `to`",
    "stays open",
    "the items of the menu",
  ])
    expect(catalogue).toContain(words);
  const messages = JSON.parse((await project.run(["messages"])).stdout);
  expect(messages["f.align.input.to.labels.topLeft"]).toBe("Top left");
  expect(Object.values(messages)).toContain("An issue");
});

test("only a manifest with from names its extension", async () => {
  const registry = async (manifest: string) =>
    (await createProject(manifest).load()).registry.extensions.length;
  expect(await registry(USES_ALL)).toBe((await registry(USES_ALL.replace(", from: issue.id", ""))) + 1);
});

test("hideWhenClosed without a gate gets advice", async () => {
  expect(await problemsOf("features: { f: { hideWhenClosed: true, actions: { a: } } }")).toEqual([
    expect.stringMatching(/^1:18 unused-hiding: /),
  ]);
});

test("diff breaks on a from that controls and keys rely on", async () => {
  const filled = (key: string, from = "") =>
    `actions: { a: { input: { ${key}: { type: integer${from && `, from: ${from}`} } } } }`;
  const rows = [
    [filled("id"), filled("id", "one"), "note"],
    [filled("id?"), filled("id?", "one"), "breaking"],
    [filled("id", "one"), filled("id", "two"), "breaking"],
    [filled("id", "one"), filled("id"), "breaking"],
    [filled("id"), filled("id").replace("input", "search: id, input"), "note"],
    [filled("id"), `hideWhenClosed: true, ${filled("id")}`, "note"],
  ] as const;
  const head = "context: { one: integer, two: integer }";
  const changes = await changesOfEach(rows, [head, head]);
  expect(changes.map((list) => list.map(({ impact }) => impact))).toEqual(rows.map((row) => [row[2]]));
});
