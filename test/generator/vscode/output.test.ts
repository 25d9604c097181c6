import { chmodSync, lstatSync, renameSync, statSync, symlinkSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { build as viteBuild, createLogger } from "vite";
import { actionsGen } from "actions-gen/vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProject, problemsOf } from "../../support/project.js";
import { eventually, startCli } from "../../support/running.js";
import { holds } from "./editor.js";

const HEAD = "app: { name: my notes }\noutput: { vscode: package.json }\n";
const ONE = `${HEAD}features:\n  notes:\n    actions:\n      add: { keys: F2 }\nmenus:\n  view/title: notes.add\n`;
const ADD = { command: "notes.add", title: "Add" };

async function contributionsOf(manifest: string, warnings: string[] = []) {
  const project = createProject(`${HEAD}ignore: vscode-context\n${manifest}`);
  expect((await project.build()).diagnostics.map(({ message }) => message)).toEqual(
    warnings.map((text) => expect.stringContaining(text)),
  );
  return JSON.parse(project.read("package.json")).contributes;
}

describe("the manifest's meaning", () => {
  test("gates, features' conditions, needs, visible and hidden hold in VS Code", async () => {
    const { commands, keybindings, menus } = await contributionsOf(`
context: { editing: boolean, note: { title: string }, n: integer, token: { type: string, sensitive: true }, rows: { type: string, collect: true } }
features:
  pro:
    constraints: { flag: pro }
    visible: editing
    features:
      inner:
        when: n > 1
        actions:
          run: { needs: [note, n, token], keys: { key: F2, when: n < 9 } }
  free:
    actions:
      quiet: { hidden: true, needs: rows }
menus:
  view/title: [free.quiet, { action: pro.inner.run, when: note }]
`);
    const shown = "my_20_notes.available.pro && editing";
    expect(commands.map(({ enablement }: any) => enablement)).toEqual([
      `${shown} && note && (n || n == 0) && n > 1`,
      "rows && rows != ''",
    ]);
    expect(keybindings).toEqual([
      { command: "pro.inner.run", key: "f2", when: "my_20_notes.available.pro && n < 9" },
    ]);
    expect(menus).toEqual({
      "view/title": [{ command: "free.quiet" }, { command: "pro.inner.run", when: `${shown} && note` }],
      commandPalette: [
        { command: "pro.inner.run", when: shown },
        { command: "free.quiet", when: "false" },
      ],
    });
  });

  test("keys are spelt for each system, and the one that the app tries first comes last", async () => {
    const { keybindings } = await contributionsOf(`
context: { a: boolean }
features:
  f:
    actions:
      first: { keys: [Mod+Plus, { key: Mod+Plus, when: a }] }
      second: { input: { n: integer }, keys: [{ key: Mod+Plus, input: { n: 1 } }, { key: Ctrl+K Up, priority: 1 }] }
      third: { keys: { default: Ctrl+K, linux: NumpadEnter, ios: F1 }, ignore: takes-typing }
      apple: { keys: { mac: Meta+Ctrl+Q } }
`);
    const plus = { key: "ctrl+shift+=", mac: "cmd+shift+=" };
    expect(keybindings).toEqual([
      { command: "f.third", key: "[numpadenter]", mac: "ctrl+k", win: "ctrl+k" },
      { command: "f.second", key: "ctrl+k up" },
      { command: "f.second", ...plus, args: { n: 1 } },
      { command: "f.first", ...plus },
      { command: "f.first", ...plus, when: "a" },
      { command: "f.apple", key: "", mac: "cmd+ctrl+q" },
    ]);
  });

  test("menus keep their written order, with groups and numbers only where VS Code needs them", async () => {
    const { menus, submenus } = await contributionsOf(
      `
features: { f: { actions: { a: {}, b: {}, c: {} } } }
submenus: { share: { title: Share, icon: $(share) } }
menus:
  plain: [f.a, f.b]
  reversed: [f.b, f.a, separator, f.c]
  before: [f.a, { action: f.b, group: 0_first }, { action: f.c, group: navigation }]
  groups: [{ action: f.c, group: z@1 }, { action: f.b, group: z@1 }, { action: f.a, group: m }, { action: f.a, group: z@2 }]
  nested: [{ title: In place, items: f.a }, { menu: share }, { menu: share, title: Twice }]
  share: f.c
`,
      ['"navigation" before "0_first"'],
    );
    const groups = (name: string) => menus[name].map(({ group }: any) => group);
    expect(groups("plain")).toEqual([undefined, undefined]);
    expect(groups("reversed")).toEqual(["1_actions@1", "1_actions@2", undefined]);
    expect(groups("before")).toEqual(["0_1", "0_first", "navigation"]);
    expect(groups("groups")).toEqual(["z@1", "z@1.1", "z_m", "z@2"]);
    expect(submenus).toEqual([
      { id: "share", label: "Share", icon: "$(share)" },
      { id: "my notes/nested/in-place", label: "In place" },
      { id: "my notes/share/twice", label: "Twice" },
    ]);
    expect(menus["my notes/share/twice"]).toEqual(menus.share);
  });

  test("a group that is VS Code's keeps its name, and the build warns of the order", async () => {
    const { menus } = await contributionsOf(
      `
features: { f: { actions: { a: {} } } }
menus:
  editor/context: [{ action: f.a, group: 9_cutcopypaste@5 }, { action: f.a, group: 1_modification }]
  view/title: [{ action: f.a, group: zz }, { action: f.a, group: z_commands }, { action: f.a, group: zy }]
`,
      ['"1_modification" before "9_cutcopypaste", and so will not keep', '"z_commands" before "zz"'],
    );
    expect(
      Object.values<any>(menus)
        .flat()
        .map(({ group }) => group),
    ).toEqual(["9_cutcopypaste@5", "1_modification", "zz", "z_commands", "zz_zy"]);
  });

  test("a hidden action keeps its item in the palette, and a default can be withheld", async () => {
    const { commands, menus } = await contributionsOf(`
context: { on: { type: boolean, default: true }, p: boolean }
features: { f: { actions: { a: { hidden: true, when: "!on" }, b: { needs: on } } } }
menus: { commandPalette: [{ action: f.a, when: p }] }
`);
    expect(menus.commandPalette).toEqual([{ command: "f.a", when: "p" }]);
    expect(commands.map(({ enablement }: any) => enablement)).toEqual([
      "on == 0 || on.withheld",
      "!on.withheld",
    ]);
  });

  test("an alt is offered only while its action is shown, and the item always", async () => {
    const { menus } = await contributionsOf(`
context: { n: integer }
features:
  f: { actions: { a: {} } }
  pro: { constraints: { flag: pro }, actions: { x: {}, y: { visible: n > 1 } } }
menus:
  view/title: [{ action: f.a, alt: pro.y }]
  editor/title: [{ action: pro.y, alt: pro.x }]
`);
    const alts = (pro?: boolean, n?: number) =>
      menus["view/title"]
        .filter(({ when }: any) => holds(when, { "my_20_notes.available.pro": pro, n }))
        .map(({ alt }: any) => alt);
    expect([alts(true, 2), alts(false, 2), alts(true, 1), alts(true), alts()]).toEqual([
      ["pro.y"],
      [undefined],
      [undefined],
      [undefined],
      [undefined],
    ]);
    expect(menus["editor/title"]).toHaveLength(1);
  });

  test("check advises on a misspelt location and on keys without the input that is required", async () => {
    const manifest = `features:
  f:
    actions:
      a: { input: { n: integer }, keys: [{ key: F1, input: { n: 1 } }, F2] }
      b: { input: { n?: integer }, keys: F3 }
      c: { input: integer, keys: { default: { key: F4, vscode: { args: 1 } }, ios: F5 } }
menus:
  editor/contxt: f.b
  editor/content: [{ menu: view/titles, title: Titles }]
  view/titles: f.b
  git.commit: f.b
  notebook/cell: f.b
`;
    expect(await createProject(HEAD + manifest).check({ strict: true })).toMatchObject({
      ok: true,
      diagnostics: [
        { line: 6, code: "vscode-arguments", message: expect.stringContaining('"F2"') },
        { line: 10, code: "vscode-location", message: expect.stringContaining('mean "editor/context"') },
      ],
    });
    expect((await createProject(manifest).check()).diagnostics).toEqual([]);
  });

  test("what VS Code cannot do is an error or a warning at its place", async () => {
    expect(
      await problemsOf(`output: { vscode: package.json }
features:
  f:
    constraints: { flag: f }
    actions:
      a: { input: { n: integer }, parameters: true, keys: Mod+Ö }
      b: { command: f.a, title: "" }
menus:
  m:
    - "f.a(n: 1)"
    - f.a.red
    - { role: copy }
`),
    ).toMatchInlineSnapshot(`
      [
        "3:3 missing-key: VS Code follows the constraints of f through a key that starts with the app's name. Add app: { name: … } to the main manifest.",
        "6:59 not-in-vscode: VS Code has no key "Ö". Name its place on the keyboard instead, as in { key: "ctrl+[Semicolon]", verbatim: true }.",
        "7:7 duplicate-id: f.b and f.a would both be the command "f.a". The other is at actions.yaml:6:7.",
        "7:7 not-in-vscode: VS Code refuses a command without a title. Give f.b one.",
        "10:7 not-in-vscode: VS Code's menus give a command no arguments. Declare an action for this item, whose handler performs f.a.",
        "11:7 not-in-vscode: VS Code's menus give a command no parameters. Declare an action for this item, whose handler performs f.a.",
        "12:7 not-in-vscode: VS Code has no roles such as "copy". Put one of its own commands in package.json, where it stays.",
      ]
    `);
    const project = createProject(`${HEAD}features: { f: { actions: { a: {} } } }
submenus: { s: Sub }
menus:
  m:
    - { action: f.a, title: Other, group: b }
    - { menu: s, group: a }
    - { menu: s }
`);
    expect((await project.check()).diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
      "7 vscode-ignores",
      "8 vscode-order",
      "9 vscode-ignores",
    ]);
  });
});

describe("the user's file", () => {
  test.each([
    ["tabs, CRLF and a mark", "\t", "\r\n", "\uFEFF", ""],
    ["four spaces", "    ", "\n", "", "\n"],
    ["one line", "", "\n", "", ""],
  ])("keeps its layout: %s", async (_, indent, lineEnd, mark, last) => {
    const textOf = (contributes?: object) =>
      mark + JSON.stringify({ z: "é", contributes, a: [1] }, null, indent).replaceAll("\n", lineEnd) + last;
    const project = createProject({
      "actions.yaml": ONE,
      "package.json": textOf({ menus: {}, views: {}, commands: null }),
    });
    await project.build();
    expect(project.read("package.json")).toBe(
      textOf({
        menus: { "view/title": [{ command: "notes.add" }] },
        views: {},
        commands: [ADD],
        keybindings: [{ command: "notes.add", key: "f2" }],
      }),
    );
  });

  test("keeps what is not the manifest's, byte for byte, and says what it replaces", async () => {
    const before = `{
  "engines" : { "vscode":"^1.100.0" },
  "contributes": {
    "commands": [
      {"title":"\\u0041dd", "command":"notes.add"},
      { "command": "notes.gone", "title": "Gone" }
    ],
    "keybindings": [
      { "command": "notes.add", "key": "f3" },

      {"command":"workbench.view.scm",   "key":"f7"},
      { "command": "notes.gone", "key": "f4" },
      { "command": "-notes.add", "key": "f5" }
    ],
    "menus": {
      "old": [{ "command": "notes.gone" }],
      "empty": [],
      "view/title": [{ "submenu": "git.branch" }]
    }
  }
}`;
    const project = createProject({ "actions.yaml": ONE, "package.json": before });
    const checked = JSON.parse(
      (await project.run(["build", "--check", "--format", "json"])).stdout,
    ).diagnostics;
    const stale = checked.filter(({ file }: any) => file === "package.json");
    expect(stale.map(({ line, code }: any) => `${line} ${code}`)).toEqual(
      [6, 9, 12, 16, 18].map((line) => `${line} stale-output`),
    );
    expect(project.read("package.json")).toBe(before);
    expect((await project.run(["build"])).stdout).toMatchInlineSnapshot(`
      "Updated package.json:
        removed the command "notes.gone", at line 6
        replaced a keybinding of "notes.add", at line 9
        removed a keybinding of "notes.gone", at line 12
        removed the item "notes.gone" of the menu "old", at line 16
        added the item "notes.add" of the menu "view/title"
      Wrote 3 files to generated (1 action).
      "
    `);
    expect(project.read("package.json")).toMatchInlineSnapshot(`
      "{
        "engines" : { "vscode":"^1.100.0" },
        "contributes": {
          "commands": [
            {"title":"\\u0041dd", "command":"notes.add"}
          ],
          "keybindings": [
            {
              "command": "notes.add",
              "key": "f2"
            },

            {"command":"workbench.view.scm",   "key":"f7"},
            { "command": "-notes.add", "key": "f5" }
          ],
          "menus": {
            "empty": [],
            "view/title": [{ "submenu": "git.branch" }, {"command":"notes.add"}]
          }
        }
      }"
    `);
  });

  test("programs are told what was replaced, and nothing if nothing was", async () => {
    const project = createProject(ONE);
    await project.build();
    const text = JSON.stringify(JSON.parse(project.read("package.json")), null, 2).replace(
      '"Add"',
      '"Edited"',
    );
    const line = text.split("\n").findIndex((each) => each.includes('"commands"')) + 2;
    const subject = 'the command "notes.add"';
    const edited = { file: "package.json", changes: [{ kind: "replaced", subject, line }] };
    const afterEdit = <Result>(run: () => Result) => (project.write({ "package.json": text }), run());
    const print = (format: string) => project.cli(["build", "--format", format]).stdout;
    expect(await afterEdit(() => project.build())).toMatchObject({ ok: true, diagnostics: [], edited });
    expect(JSON.parse(afterEdit(() => print("json")))).toEqual({ diagnostics: [], edited });
    expect(afterEdit(() => print("github"))).toContain(
      `::notice file=package.json,line=${line},col=1,title=stale-output::The build replaced ${subject}.`,
    );
    expect(print("json")).toBe('{"diagnostics":[]}\n');

    const logged: string[] = [];
    project.write({ "package.json": text, "main.js": "console.log(1);" });
    await viteBuild({
      root: project.dir,
      configFile: false,
      logLevel: "silent",
      customLogger: { ...createLogger("silent"), info: (message) => void logged.push(message) },
      plugins: [actionsGen()],
      build: { lib: { entry: "main.js", formats: ["es"], fileName: "main" } },
    });
    expect(logged.join()).toContain(`replaced ${subject}`);
  });

  test("is written once, through a link and with its mode, and a hand edit fails the check", async () => {
    const project = createProject(ONE);
    renameSync(project.path("package.json"), project.path("real.json"));
    symlinkSync("real.json", project.path("package.json"));
    chmodSync(project.path("real.json"), 0o640);
    expect((await project.build()).written).toContain(project.path("package.json"));
    const { ino, mode } = statSync(project.path("real.json"));
    expect([lstatSync(project.path("package.json")).isSymbolicLink(), mode & 0o777]).toEqual([true, 0o640]);
    expect(await project.build()).toMatchObject({ ok: true, written: [] });
    expect(statSync(project.path("real.json")).ino).toBe(ino);

    const built = project.read("real.json");
    project.write({ "real.json": built.replace('"type"', '"version":"2","type"') });
    expect(await project.build({ check: true })).toMatchObject({ ok: true });
    project.write({ "real.json": built.replace('"Add"', '"Edited"') });
    expect(await project.build({ check: true })).toMatchObject({
      ok: false,
      diagnostics: [{ file: "package.json", code: "stale-output" }],
    });
  });

  test.each([
    [
      "broken",
      { "package.json": '{\r\n  "a": 1\r\n  "b": 2\r\n}' },
      { file: "package.json", line: 3, column: 3, code: "syntax" },
    ],
    [
      "not UTF-8",
      { "package.json": Buffer.from('{\n"é": 1}', "latin1") },
      { file: "package.json", line: 2, code: "encoding" },
    ],
    [
      "beside broken texts",
      { "package.nls.json": "{\n a" },
      { file: "package.nls.json", line: 2, code: "syntax" },
    ],
    [
      "missing",
      { "actions.yaml": ONE.replace("package.json", "gone.json") },
      { file: "actions.yaml", line: 2, code: "invalid-value" },
    ],
  ])("is a located error if it is %s, and nothing is written", async (_, files, diagnostic) => {
    const project = createProject({ "actions.yaml": ONE, ...files });
    expect(await project.build()).toMatchObject({ ok: false, diagnostics: [diagnostic] });
    expect(project.exists("generated")).toBe(false);
  });

  test("texts that come later reach the generated code", async () => {
    const project = createProject(ONE.replace("keys: F2", 'title: "%add%"'));
    await project.build();
    project.write({ "package.nls.json": '{ "add": "Add a note" }' });
    expect((await project.build()).written).toEqual([project.path("generated/notes.ts")]);
    expect(project.read("generated/notes.ts")).toContain('title: "Add a note"');
    expect(project.read("package.json")).toContain('"%add%"');
  });
});

describe("watching", () => {
  test("a hand edit is put right, and the watcher's own write starts nothing", async () => {
    const project = createProject(ONE);
    const cli = startCli(project, ["build", "--watch", "--format", "json"]);
    await cli.readUntil("diagnostics");
    const built = project.read("package.json");
    project.save("package.json", built.replace('"Add"', '"Edited"'));
    await cli.readUntil("diagnostics");
    expect(project.read("package.json")).toBe(built);
    await pause(300);
    project.save("package.json", "{");
    expect(await cli.readUntil("syntax")).toMatch(/^[^\n]*\n$/);
  });

  test("a bundler that watches the file comes to rest", async () => {
    const project = createProject({ "actions.yaml": ONE, "main.js": "console.log(1);" });
    const build = { watch: {}, lib: { entry: "main.js", formats: ["es" as const], fileName: "main" } };
    const watcher: any = await viteBuild({
      root: project.dir,
      configFile: false,
      logLevel: "silent",
      plugins: [actionsGen()],
      build,
    });
    onTestFinished(() => watcher.close());
    let builds = 0;
    watcher.on("event", ({ code }: any) => (builds += Number(code === "END")));
    await eventually(() => expect(builds).toBeGreaterThan(0));
    await pause(1000);
    expect(builds).toBeLessThanOrEqual(2);
    expect(JSON.parse(project.read("package.json")).contributes.commands).toEqual([ADD]);
  });
});
