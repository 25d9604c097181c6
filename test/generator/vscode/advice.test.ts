import { registerCommands } from "actions-gen/vscode";
import { describe, expect, test } from "vitest";
import { createApi, Uri } from "../../runtime/vscode/api.js";
import { createProject, problemsOf } from "../../support/project.js";
import { importInto } from "./editor.js";

const HEAD = "app: { name: notes }\noutput: { vscode: package.json }\n";

const withActions = (...lines: string[]) =>
  `features:\n  f:\n    actions:\n${lines.map((line) => `      ${line}\n`).join("")}`;

describe("a keybinding's args", () => {
  const passed = ["<BS>", "", 0, false, [1, "a"], {}, { "a b": 1 }, { by: 2 }];

  test("reach the handler of an imported command, and so do the user's own", async () => {
    const contributes = {
      commands: passed.map((_, index) => ({ command: `ext.c${index}`, title: "Run" })),
      keybindings: passed.map((args, index) => ({ command: `ext.c${index}`, key: `alt+${index}`, args })),
    };
    const { project } = await importInto({ "package.json": JSON.stringify({ type: "module", contributes }) });
    const { createApp } = await project.load();
    const { vscode, execute } = createApi();
    const handlers = contributes.commands.map(({ command }) => [command, ({ input }: any) => input]);
    registerCommands(createApp({ handlers: Object.fromEntries(handlers) }), vscode);
    for (const { command, args } of contributes.keybindings) {
      for (const given of [args, { by: "two", more: true }, "text", undefined, new Uri("/a")])
        expect(await execute(command, given)).toEqual(given);
    }
    expect(project.read("actions.yaml")).toContain("input: unknown # Its keybindings pass { by?: number }");
  });

  test("that a handler would not get are named by the build", async () => {
    const key = (args: string) => `keys: { key: F2, vscode: { args: ${args} } }`;
    const actions = withActions(
      `none: { ${key("<BS>")} }`,
      `zero: { ${key("0")} }`,
      `other: { input: { by?: number }, ${key("[1]")} }`,
      `text: { input: string, ${key("<BS>")} }`,
      `nothing: { ${key("null")} }`,
      `quiet: { ignore: vscode-arguments, ${key("1")} }`,
    );
    expect(await problemsOf(HEAD + actions)).toEqual([
      expect.stringMatching(
        /^6:\d+ vscode-arguments: .*f\.none the args "<BS>", but a handler will not get them/,
      ),
      expect.stringMatching(/^7:\d+ vscode-arguments: .*f\.zero the args 0, but/),
      expect.stringMatching(/^8:\d+ vscode-arguments: .*the args \[1\], which its input refuses/),
    ]);
  });
});

describe("an alias", () => {
  const manifest = HEAD + withActions("a: { aliases: [old.a, older.a] }");

  test.each([
    [undefined, ["onCommand:old.a", "onCommand:older.a"]],
    [[], ["onCommand:old.a", "onCommand:older.a"]],
    [
      ["onCommand:older.a", "onUri"],
      ["onCommand:older.a", "onUri", "onCommand:old.a"],
    ],
    [["*"], ["*"]],
  ])("activates an extension whose events were %j", async (activationEvents, expected) => {
    const project = createProject({
      "actions.yaml": manifest,
      "package.json": JSON.stringify({ activationEvents }),
    });
    await project.build();
    expect(JSON.parse(project.read("package.json")).activationEvents).toEqual(expected);
    expect((await project.build()).written).toEqual([]);
  });

  test("whose event was deleted fails the check, and comes back in the file's layout", async () => {
    const project = createProject({
      "actions.yaml": manifest,
      "package.json": '{\n\t"activationEvents": []\n}',
    });
    await project.build();
    const whole = project.read("package.json");
    project.write({ "package.json": whole.replace(',\n\t\t"onCommand:older.a"', "") });
    expect(await project.run(["build", "--check"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The activation event "onCommand:older.a" is missing'),
    });
    await project.build();
    expect(project.read("package.json")).toBe(whole);
  });
});

test("a context key that other extensions would share gets advice, which passes --strict", async () => {
  const manifest = `context:
  selection: string
  rows: { type: string, collect: true, id: rows }
  named: { type: string, id: notes.named }
  notesOpen: boolean
  view: { type: string, external: true }
  token: { type: string, sensitive: true }
  notestyle: string
${withActions("a: { needs: [selection, rows, named, token, notestyle], when: notesOpen && view }")}`;
  expect(await problemsOf(HEAD + manifest)).toEqual([
    expect.stringMatching(/^4:3 vscode-context: .*"id: notes\.selection"/),
    expect.stringMatching(/^5:3 vscode-context: .*"id: notes\.rows"/),
    expect.stringMatching(/^10:3 vscode-context: .*"id: notes\.notestyle"/),
  ]);
  expect((await createProject(HEAD + manifest).check({ strict: true })).ok).toBe(true);
  expect(await problemsOf(manifest)).toEqual([]);
});

test("an icon that VS Code would not draw gets advice", async () => {
  const icons = [
    "trash",
    "$trash",
    "$(trash",
    "🗑",
    "https://example.com/a.svg",
    "{ light: $(add), dark: d.svg }",
  ];
  const drawn = ["$(trash)", "$(sync~spin)", "./media/a.SVG", "{ light: l.png, dark: d.png }"];
  const actions = withActions(...[...icons, ...drawn].map((icon, index) => `a${index}: { icon: ${icon} }`));
  const manifest = `${actions}submenus:\n  more: { title: More, icon: ellipsis }\nmenus: { more: f.a0 }\n`;
  const hints = ["$(trash)", "$(trash)", "$(trash)", "$(name)", "$(name)", "light and dark", "$(ellipsis)"];
  const found = await problemsOf(HEAD + manifest);
  expect(found).toEqual(hints.map((hint) => expect.stringContaining(hint)));
  expect(found.filter((problem) => !problem.includes(" vscode-icon: "))).toEqual([]);
  expect(await problemsOf(manifest)).toEqual([]);
});

test.each([
  [{ dependencies: { "actions-gen": "*" } }, /Without a bundler.*10 MB.*actions-gen-runtime/],
  [{ devDependencies: { "actions-gen": "*" } }, /Without a bundler/],
  [{ dependencies: { "actions-gen": "*" }, devDependencies: { esbuild: "*" } }, /Move actions-gen to devDep/],
  [{ dependencies: { "actions-gen": "*", "actions-gen-runtime": "*" } }, /Move actions-gen to devDep/],
  [{ devDependencies: { "actions-gen": "*", esbuild: "*" } }, /^(?![^]*vsix)/],
])("import says what keeps the package of %j small", async (fields, expected) => {
  const { stdout } = await createProject({ "package.json": JSON.stringify(fields) }).run(["import"]);
  expect(stdout).toMatch(/^Wrote actions\.yaml/);
  expect(stdout).toMatch(expected);
});
