import { readFileSync } from "node:fs";
import { join } from "node:path";
import { shortcutsOf } from "actions-gen/dom";
import { keymapOf, menuOf, watch } from "actions-gen/runtime";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { expectAlways, settled, startApp } from "../support/apps.js";
import { bundle } from "../support/browser.js";
import { createProject, ROOT } from "../support/project.js";

const project = createProject(`
context: { shape: boolean }
features:
  edit:
    actions:
      bold: { aliases: edit.strong, keys: Mod+B }
      redo: { keys: { default: [Ctrl+Y, { key: F4, when: shape }], mac: Mod+Shift+Z, android: [] } }
      inbox: { keys: G I }
      help: { keys: F12 }
      insert: { parameters: true }
      align:
        input: { to: [top, left], by?: integer, at?: { x: number, y: number }, label?: string }
        keys: [{ key: Mod+Up, input: { to: top }, when: shape }]
      nudge:
        input:
          to: [top, left]
          by: { type: integer, default: 1 }
          grid?: { size: { type: integer, default: 8 } }
        keys: [{ key: Alt+T, input: { to: top } }, { key: Alt+L, input: { to: left, by: 1 }, when: shape }]
      zoom: { input: { by: { type: number, default: 2 } }, keys: Alt+Z }
      unlock:
        input: { user: string, pin?: { type: string, sensitive: true, maxLength: 8 } }
menus:
  main: [edit.bold, "edit.align(to: top)"]
`);
const generated = await project.load();

function start() {
  const { app } = startApp(generated);
  return { app, ...keymapOf(app) };
}

const savedWith = (keys: object) => ({ version: 1, keys });

describe("get and set", () => {
  test("give the manifest's keys by platform, and those with input under their own identifier", () => {
    const { get } = start();
    const platforms = ["windows", "mac", "ios", "android"] as const;
    expect(platforms.map((platform) => get("edit.redo", platform))).toEqual([
      ["Ctrl+Y", "F4"],
      ["Mod+Shift+Z"],
      ["Mod+Shift+Z"],
      [],
    ]);
    expect(["edit.align", "edit.align(to: top)", "gone"].map((name) => get(name, "mac"))).toEqual([
      [],
      ["Mod+ArrowUp"],
      [],
    ]);
  });

  test("replace, unbind and restore, from keys as people type them", () => {
    const { app, get, set, save } = start();
    const { bold } = generated.actions.edit;
    set(bold, ["cmd+shift+p", "⌘⇧P", "g then b"]);
    expect(get("edit.bold", "linux")).toEqual(["Mod+Shift+P", "G B"]);
    expect([shortcutsOf(bold, "mac", app), shortcutsOf(bold, "mac")]).toEqual([
      ["Mod+Shift+P", "G B"],
      ["Mod+B"],
    ]);
    set("edit.bold", []);
    expect(get(bold, "linux")).toEqual([]);
    set("edit.bold", undefined);
    expect([get(bold, "linux"), save()]).toEqual([["Mod+B"], savedWith({})]);
  });

  test.each([
    ["edit.strong", " menu.edit.bold() "],
    ["edit.align(to: top, by: 2)", 'edit.align( "by":2,to:"top" )'],
    ['edit.align(at: {"x": 1, "y": 2})', 'edit.align(at: {"y":2.0,"x":1})'],
    ["edit.nudge(to: top)", "edit.nudge(to: top, by: 1)"],
    ["edit.nudge(by: 1)", "edit.nudge"],
    ["edit.nudge(grid: {})", 'edit.nudge(grid: {"size": 8})'],
    ["edit.zoom", "edit.zoom(by: 2)"],
  ])("%s and %s are one identifier", (one, other) => {
    const { get, set, conflicts, save } = start();
    set(one, "F2");
    expect([get(other, "mac"), conflicts(other, "F2", "mac")]).toEqual([["F2"], []]);
    set(other, undefined);
    expect(save().keys).toEqual({});
  });

  test("find the manifest's keys whether or not a default is spelt out, and save what was written", () => {
    const { get, set, conflicts, save, load } = start();
    const names = ["nudge(to: top, by: 1)", "nudge(to: left)", "zoom(by: 2)", "zoom(by: 3)", "zoom(far: 1)"];
    const keys = () => names.map((name) => get(`edit.${name}`, "mac").join());
    expect(keys()).toEqual(["Alt+T", "Alt+L", "Alt+Z", "", ""]);
    set("edit.nudge(to: top, by: 1)", []);
    set("edit.nudge(to: left)", ["Alt+L", "F2"]);
    expect(["Alt+T", ["Alt+L", "F2"]].map((taken) => conflicts("edit.bold", taken, "mac").length)).toEqual([
      0, 1,
    ]);
    expect(Object.keys(save().keys)).toEqual([
      'edit.nudge("by": 1, "to": "top")',
      'edit.nudge("to": "left")',
    ]);
    load(savedWith({ "edit.zoom": ["F3"], "edit.zoom(by: 2)": ["F4"] }));
    expect([keys(), conflicts("edit.bold", "F3", "mac")]).toEqual([["Alt+T", "Alt+L", "F4", "", ""], []]);
  });

  test.each([
    ["edit.blod", ["F2"], 'No action is called "edit.blod"'],
    ["__proto__", undefined, 'No action is called "__proto__"'],
    ["edit.align(to", ["F2"], "malformed arguments"],
    ["edit.align(to: sideways)", ["F2"], "Invalid input for edit.align: to must be"],
    ["edit.bold(very: true)", ["F2"], "Invalid input for edit.bold: very"],
    ["edit.bold", ["F2", "Fn+K"], '"Fn+K" is not a shortcut: unknown modifier Fn'],
    ["edit.bold", ["Ctrl+"], "no key"],
    ["edit.bold", "", "empty"],
    ["edit.bold", null, "Keys are a shortcut or a list"],
    ["edit.bold", [{ key: "F2" }], "Keys are a shortcut or a list"],
  ])("set(%j, %j) throws, and changes nothing", (identifier, keys: any, message) => {
    const { set, save } = start();
    set("edit.bold", "F3");
    expect(() => set(identifier, keys)).toThrow(message);
    expect(save().keys).toEqual({ "edit.bold": ["F3"] });
  });
});

test("conflicts are judged by the platform's presses, and include sequences that overlap", () => {
  const { set, conflicts } = start();
  const taken = (keys: string, platform: "mac" | "windows" = "windows") =>
    conflicts("edit.insert", [keys], platform);
  expect([taken("ctrl+b"), taken("ctrl+b", "mac"), taken("Meta+B", "mac"), taken("Meta+B")]).toEqual([
    ["edit.bold"],
    [],
    ["edit.bold"],
    [],
  ]);
  expect(["G", "G I X", "Mod+B X", "G X", "I", "F1"].map((keys) => taken(keys).join())).toEqual([
    "edit.inbox",
    "edit.inbox",
    "edit.bold",
    "",
    "",
    "",
  ]);
  set("edit.bold", "Mod+Up");
  set('edit.align(label: "a, b")', "Ctrl+Up");
  expect([taken("Mod+B"), taken("Mod+Up")]).toEqual([
    [],
    ['edit.align(label: "a, b")', "edit.bold", "edit.align(to: top)"],
  ]);
});

test("a menu shows the key that would work in its context", () => {
  const { app, set } = start();
  const shown = (shape: boolean) =>
    menuOf(app, "main", { platform: "mac", context: { shape } }).map((item: any) => item.shortcut);
  expect([shown(true), shown(false)]).toEqual([
    ["Mod+B", "Mod+ArrowUp"],
    ["Mod+B", undefined],
  ]);
  set("edit.bold", []);
  set("edit.align(to: top)", "F2");
  expect([shown(true), shown(false)]).toEqual([
    [undefined, "F2"],
    [undefined, undefined],
  ]);
});

test("a session follows its maker's keymap and has its own over it, unless it is another user", async () => {
  const { app, set, get } = start();
  const sessions = [app, app.session("window"), app.session("guest", { gates: {} })];
  const listeners = sessions.map((session) => {
    const listener = vi.fn();
    watch(session, listener);
    return listener;
  });
  const keys = () => sessions.map((session) => keymapOf(session).get("edit.bold", "mac").join());
  set("edit.bold", "F2");
  await settled();
  expect(keys()).toEqual(["F2", "F2", "Mod+B"]);
  keymapOf(sessions[1]).set("edit.bold", "F3");
  await settled();
  expect(keys()).toEqual(["F2", "F3", "Mod+B"]);
  expect(listeners.map(({ mock }) => mock.calls.length)).toEqual([1, 2, 0]);
  expect(keymapOf(app).get).toBe(get);
});

describe("saved data", () => {
  test("of version 1 opens whole, and is saved again under today's ids", () => {
    const text = readFileSync(join(ROOT, "fixtures/saved/keymap-v1.json"), "utf8");
    const { load, save, get, set } = start();
    set("edit.help", "F1");
    load(text);
    const names = [
      "edit.bold",
      "edit.align(to: left, by: 2)",
      "edit.insert.table",
      "edit.inbox",
      "edit.help",
    ];
    expect(names.map((name) => get(name, "mac"))).toEqual([
      ["Mod+Shift+B", "G B"],
      ["Alt+ArrowLeft"],
      ["Mod++"],
      [],
      ["F12"],
    ]);
    expect(save()).toEqual(JSON.parse(text.replace("edit.strong", "edit.bold")));
  });

  test("keeps what it cannot use, until that identifier is set", () => {
    const text = `{ "version": 1, "device": "laptop", "keys": {
      "__proto__": ["F1"], "old.edit.bold": ["F2"], "edit.bold(": ["F3"], "edit.help": ["F4", "Hyper+H"],
      "edit.inbox": { "key": "F5" }, "edit.align(\\"to\\": \\"right\\")": ["F6"] } }`;
    const { load, save, get, set, conflicts } = start();
    load(text);
    expect(conflicts("edit.insert", ["F1", "F2", "F3", "F4", "F5", "F6"], "mac")).toEqual([]);
    expect(["bold", "help", "inbox"].map((name) => get(`edit.${name}`, "mac")[0])).toEqual([
      "Mod+B",
      "F12",
      "G I",
    ]);
    expect(JSON.stringify(save())).toBe(JSON.stringify(JSON.parse(text)));
    set("edit.help", undefined);
    expect(Object.keys(save().keys)).toHaveLength(5);
  });

  test.each([
    ['{"version": 1, "keys": {', "damaged: it is not JSON"],
    [undefined, "damaged: it is not JSON"],
    [null, "damaged: it is not an object"],
    [{ "edit.bold": ["F2"] }, "damaged: its version is not 1"],
    [{ version: 1, keys: [] }, 'damaged: its "keys" are not an object'],
    [{ version: 2, bindings: [] }, "is of version 2, which is newer"],
  ])("%j is refused, and changes nothing", (data, message) => {
    const { load, save, set } = start();
    set("edit.bold", "F3");
    expect(() => load(data)).toThrow(message);
    expect(save()).toEqual(savedWith({ "edit.bold": ["F3"] }));
  });

  test("never holds a sensitive argument", () => {
    const { load, save, set, get } = start();
    load(savedWith({ "edit.unlock(pin: 1111)": ["F1"], "edit.unlock(pin: 123456789)": ["F1"] }));
    set("edit.unlock(user: kim, pin: 2222)", "F2");
    set("edit.unlock(user: kim)", "F3");
    expect(get("edit.unlock(user: kim, pin: 2222)", "mac")).toEqual(["F2"]);
    expect(save().keys).toEqual({ 'edit.unlock("user": "kim")': ["F3"] });
  });

  test("shares nothing with the keymap", () => {
    const { load, save, get } = start();
    const data: any = savedWith({ "edit.bold": ["F2"], gone: ["F3"] });
    load(data);
    for (const { keys } of [data, save()]) for (const list of Object.values<any>(keys)) list.push("F4");
    get("edit.bold", "mac").push("F4");
    expect(save().keys).toEqual({ "edit.bold": ["F2"], gone: ["F3"] });
  });

  test("brings back any series of changes, with their order", async () => {
    const identifier = fc.oneof(
      fc.constantFrom("edit.bold", "edit.strong", "edit.redo", "edit.insert.row"),
      fc.string({ unit: "binary" }).map((label) => `edit.align(label: ${JSON.stringify(label)})`),
    );
    const keys = fc.option(fc.subarray(["F2", "mod+b", "Ctrl++", "g -", "⌥ß", "+ +"]), { nil: undefined });
    await expectAlways(
      fc.property(fc.array(fc.tuple(identifier, keys)), (changes) => {
        const [first, second] = [start(), start()];
        for (const change of changes) first.set(...change);
        second.load(JSON.stringify(first.save()));
        const [before, after] = [first, second].map(({ get, conflicts }) => [
          changes.map(([name]) => get(name, "mac")),
          conflicts("edit.help", ["F2", "Mod+B"], "mac"),
        ]);
        expect(after).toEqual(before);
      }),
    );
  });
});

test("showing and binding keys bundle neither their editing nor their storage", async () => {
  const marks = ["saved keymap", "actions-gen.keymap"];
  const found = [];
  for (const code of [
    'export { menuOf } from "actions-gen/runtime"; export { bindRoot, createPalette } from "actions-gen/dom";',
    'export { keymapOf } from "actions-gen/runtime";',
    'export { persistKeymap } from "actions-gen/dom";',
  ]) {
    project.write({ "main.js": code });
    const bundled = await bundle(project.path("main.js"), { minify: true });
    found.push(marks.filter((mark) => bundled.includes(mark)).length);
  }
  expect(found).toEqual([0, 1, 2]);
});

test.each(["7", "5.9"] as const)("TypeScript %s can declare what a saved keymap holds", (version) => {
  const project = createProject({
    "keys.ts": `import { keymapOf, type AnySession } from "actions-gen/runtime";
export const savedKeys = (app: AnySession) => keymapOf(app).save().keys;
export const saved = (app: AnySession) => keymapOf(app).save();
export const getter = (app: AnySession) => keymapOf(app).get;`,
  });
  expect(project.compile(version, { isolatedDeclarations: false })).toBe("");
});
