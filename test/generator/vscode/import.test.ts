import fc from "fast-check";
import { menuOf } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { createProject } from "../../support/project.js";
import { editorView, importInto, rebuild } from "./editor.js";

const packageOf = (contributes: object) =>
  JSON.stringify({ name: "ext", type: "module", contributes }, null, 2);

const titled = (...ids: string[]) => ids.map((command) => ({ command, title: `Do ${command}` }));

describe("a small extension", () => {
  const contributes = {
    commands: [
      { command: "ext.open", title: "%open%", category: "Ext", icon: { light: "l.svg", dark: "d.svg" } },
      {
        command: "ext.tree.add",
        title: "Add",
        shortTitle: "+",
        icon: "$(add)",
        enablement: "!ext:busy && n > 1",
      },
      { command: "ext.tree.add:inline", title: "Add here" },
    ],
    keybindings: [
      { command: "ext.open", key: "ctrl+k o", mac: "cmd+k o" },
      { command: "ext.tree.add", key: "ctrl+n", win: "alt+n", when: "view == ext.tree", args: { at: "top" } },
      { command: "workbench.view.scm", key: "f7" },
    ],
    submenus: [{ id: "ext.more", label: "%more%", icon: "$(more)" }],
    menus: {
      commandPalette: [{ command: "ext.tree.add:inline", when: "false" }],
      "view/title": [
        { submenu: "ext.more" },
        { command: "ext.tree.add", group: "1_edit@2", when: "config.ext.mode =~ /^a\\b/" },
        { command: "ext.open", alt: "ext.tree.add", group: "navigation" },
      ],
      "ext.more": [{ command: "ext.open" }],
    },
  };
  const files = {
    "package.json": packageOf(contributes),
    "package.nls.json": '{ "open": "Open", // a note\n"more": { "message": "More" } }',
  };

  test("becomes a manifest that a person would write, and builds without a change to the file", async () => {
    const { project, diagnostics } = await importInto(files);
    expect(diagnostics).toEqual([]);
    await expect(project.read("actions.yaml")).toMatchFileSnapshot("imported.yaml.txt");
    expect(await project.check({ strict: true })).toEqual({ ok: true, diagnostics: [] });
    const { actions, createApp } = await project.load();
    expect(project.read("package.json")).toBe(files["package.json"]);
    expect(actions.ext.open).toMatchObject({ title: "Open", icon: "l.svg" });
    const app = createApp({ handlers: { "ext.open": () => {} } });
    expect(menuOf(app, "view/title", { context: { configMode: "b" } })).toHaveLength(3);
    expect(menuOf(app, "view/title", { context: { configMode: "a" } })).toMatchObject([
      { title: "Open", enabled: true },
      { type: "separator" },
      { title: "Add", enabled: false },
      { type: "separator" },
      { type: "submenu", title: "More" },
    ]);
    expect(editorView(await rebuild(project))).toEqual(editorView({ contributes }));
  });

  test("is never written over a manifest", () => {
    const project = createProject({ ...files, "actions.yml": "mine" });
    expect(project.cli(["import"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("never overwrites"),
    });
    expect(project.exists("actions.yaml")).toBe(false);
  });
});

test("all that VS Code allows comes back, and the generated code compiles", async () => {
  const contributes = {
    commands: [
      { command: "ext.twice", title: "Unused" },
      ...titled(
        "plain",
        "separator",
        "two words",
        "two-words",
        "f(x)",
        ".dots..",
        "ext.Open",
        "ext.open",
        "Ext.open",
        "ext.a-b",
        "ext.aB",
      ),
      ...titled(
        "ext.git",
        "ext.git.a",
        "ext.git.b",
        "ext.git.c",
        "ext.one",
        "ext.one.more",
        "ext.1",
        "ext.открыть",
        "_ext.__proto__",
        "index.constructor",
        "ext",
      ),
      {
        command: "ext.twice",
        title: { value: "Zwei", original: "Two" },
        category: { value: "Ä", original: "A" },
      },
      {
        command: "ext.odd",
        title: "true",
        icon: { dark: "d.svg" },
        enablement: "true",
        toggled: "x",
        _note: [1, { a: null }],
      },
      { command: "ext.lines", title: "a: \"b\" # c\nd \\ 'e'", category: "123" },
    ],
    keybindings: [
      ...[
        null,
        0,
        "text",
        [1, "a"],
        {},
        { "a b?": 1 },
        { n: 2 ** 60 },
        { type: "a", deep: { list: [1] } },
        { type: 1, tags: ["a"], none: null },
      ].map((args, index) => ({ command: "ext.open", key: `alt+${index}`, args })),
      ...[
        "ctrl+[KeyA]",
        "Ctrl-Shift-B",
        "oem_102",
        "capslock",
        "ctrl+k [IntlYen]",
        "[NumpadEnter]",
        "numpad_add",
        "meta+up",
        "ctrl+-",
        "shift+'",
        "g , x",
      ].map((key) => ({ command: "two words", key, description: "kept" })),
      { command: "plain", key: "", mac: "cmd+ctrl+m" },
      { command: "plain", key: "f1", linux: "f2", win: "win+f3" },
      { command: "-ext.open", key: "alt+0" },
      { command: "-editor.action.copy", key: "ctrl+c" },
    ],
    submenus: { id: "ext/lonely", label: "Lonely", icon: { light: "l", dark: "d" }, extra: 1 },
    menus: {
      "editor/title": { command: "separator" },
      "git.commit": [
        { command: "f(x)", alt: "editor.action.copy", group: "a@b" },
        { command: "ext.git", alt: "two words", group: "@1" },
        { command: "ext.git", group: "x@y@-1.5", isHiddenByDefault: true },
        { command: "editor.action.copy", alt: "plain" },
        { submenu: "git.branch", when: "a" },
      ],
      ["__proto__"]: [{ command: "ext" }],
    },
  };
  const { project, diagnostics } = await importInto({ "package.json": packageOf(contributes) });
  expect(diagnostics.filter(({ code }) => code === "not-imported")).toMatchObject([
    { line: 7, message: expect.stringContaining('"ext.twice" is declared again') },
  ]);
  expect(editorView(await rebuild(project))).toEqual(editorView({ contributes }));
  expect(project.compile()).toBe("");
});

test("what VS Code refuses or ignores is listed at its line", async () => {
  const { project, diagnostics } = await importInto({
    "package.json": `{ "contributes": {
      "commands": [
        "ext.text",
        { "command": "ext.untitled" },
        { "command": "ext.run", "title": "Run", "when": "a", "enablement": "!a == b" }],
      "keybindings": { "command": "ext.run" },
      "submenus": [{ "id": "bare" }, { "id": "sub", "label": "Sub" },
        { "id": "sub", "label": "Again" }],
      "menus": { "view/title": [{ "command": "ext.run", "title": "A" }, { "submenu": "sub", "group": "b" },
        { "command": "ext.run", "title": "B" }, { "submenu": "bare" },
        { "submenu": "sub", "group": "a" }] } } }`,
  });
  expect(diagnostics.map(({ line, message }) => `${line} ${message}`)).toMatchInlineSnapshot(`
    [
      "3 VS Code refuses a command without a "command", so it is left out.",
      "4 VS Code refuses a command without a title. In the manifest it has one, but is hidden from the palette.",
      "5 This "when" means nothing on a command, so it is left out.",
      "5 VS Code cannot read the condition "!a == b", and acts as if there were none. So does the manifest.",
      "6 This keybinding has no key, so it is left out.",
      "7 VS Code refuses a submenu without an "id" and a "label", so it is left out.",
      "8 "sub" is declared again. VS Code does not use this declaration, so it is left out.",
      "9 VS Code ignores "title" on a menu's item, so it is left out. The same goes for line 10.",
      "10 This item shows a submenu that VS Code refuses, so it is left out.",
      "11 VS Code shows a submenu only once in a menu, so this later item is left out.",
    ]
  `);
  expect((await rebuild(project)).contributes.menus.commandPalette).toEqual([
    { command: "ext.untitled", when: "false" },
  ]);
});

test("of keybindings with the same keys the same one wins afterwards, also in a manifest of many files", async () => {
  const ids = Array.from({ length: 160 }, (_, index) => `ext.${["b", "a", "B", "c.d"][index % 4]}.n${index}`);
  const keysFor = (area: number) =>
    fc.constantFrom(`f${area}`, `ctrl+f${area}`, `cmd+f${area}`, `f${area} a`, `f${area} b`);
  const binding = (area: number) =>
    fc.record(
      {
        command: fc.constantFrom(...ids.slice(area, area + 5), "", ""),
        key: keysFor(area),
        mac: keysFor(area),
        win: keysFor(area),
        when: fc.constantFrom("a", "b"),
        args: fc.constantFrom({ n: 1 }, [2]),
      },
      { requiredKeys: ["command", "key"], noNullPrototype: true },
    );
  const keybindings = Array.from({ length: 19 }, (_, area) =>
    fc.sample(binding(area + 1), { seed: area + Number(process.env.SEED ?? 0), numRuns: 12 }),
  )
    .flat()
    .map((entry, index) => ({
      ...entry,
      command: entry.command || ["other.a", "other.b@2", `other.n${index}`][index % 3],
    }));
  const contributes = { commands: titled(...ids), keybindings };
  const { project } = await importInto({
    "package.json": packageOf(contributes),
    "actions/mine.yaml": "mine",
  });
  expect(parse(project.read("actions.yaml")).include).toBe("actions-manifest/**/*.yaml");
  expect(Object.keys(project.output("actions-manifest/features"))).toEqual([
    "a.yaml",
    "b.yaml",
    "c.yaml",
    "extB.yaml",
  ]);
  expect(editorView(await rebuild(project))).toEqual(editorView({ contributes }));
});

test.each([
  ['{\n  "name": "a",\n}', "package.json:3:1", "expected a name in double quotes"],
  ['{\n  "contributes": { "commands": "none" } }', "package.json:2:32", '"commands" must be a list'],
  ["[]", "package.json:1:1", "expected an object"],
])("%j is a located error, and nothing is written", async (text, place, cause) => {
  const project = createProject({ "ext/package.json": text });
  const { status, stderr } = await project.run(["import", "ext"]);
  expect(stderr).toContain(place);
  expect(stderr).toContain(cause);
  expect([status, project.exists("actions.yaml")]).toEqual([1, false]);
});

test("a keybinding keeps its place between two of one foreign command", async () => {
  const keybindings = [
    ["other", "p"],
    ["m.a", "q"],
    ["other", "r"],
  ].map(([command, when]) => ({ command, key: "f6", when }));
  const { project } = await importInto({
    "package.json": packageOf({ commands: titled("m.a"), keybindings }),
  });
  expect(project.read("actions.yaml")).toContain("yieldsTo: other@2");
  expect(await project.build()).not.toHaveProperty("edited");
  expect((await rebuild(project)).contributes.keybindings).toEqual(keybindings);
});

test("a manifest of few commands is spread over files if it is long", async () => {
  const commands = titled(...Array.from({ length: 130 }, (_, index) => `ext.n${index}`)).map((command) => ({
    ...command,
    icon: { light: "light.svg", dark: "dark.svg" },
    category: "Long",
  }));
  const { project } = await importInto({ "package.json": packageOf({ commands }) });
  expect(parse(project.read("actions.yaml")).include).toBe("actions/**/*.yaml");
  expect(await project.build()).not.toHaveProperty("edited");
});
