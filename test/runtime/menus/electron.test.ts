// Electron's binary is not run. Its types are the real ones.

import { once } from "node:events";
import { MessageChannel } from "node:worker_threads";
import { menuTemplate } from "actions-gen/electron";
import { menuOf } from "actions-gen/runtime";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { codeOf, startApp } from "../../support/apps.js";
import { createProject } from "../../support/project.js";
import { MANIFEST, startMenus } from "./project.js";

const project = createProject(MANIFEST);
const generated = await project.load();

const NO_KEYS = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };

/** As in Electron, a checkbox flips first, and every choice without the mouse is put down to an accelerator. */
function click(item: any, keys?: object) {
  if (item.type === "checkbox") item.checked = !item.checked;
  item.click(item, undefined, { ...NO_KEYS, ...keys, triggeredByAccelerator: !!keys });
}

function templateOf(members: object, onChoose = vi.fn()) {
  return menuTemplate(
    [{ type: "action", identifier: "a.b", title: "B", enabled: true, ...members }],
    onChoose,
  )[0];
}

function runOn(platform: string) {
  const real = Object.getOwnPropertyDescriptor(process, "platform")!;
  Object.defineProperty(process, "platform", { value: platform });
  onTestFinished(() => void Object.defineProperty(process, "platform", real));
}

/** Sends a menu from a page's end of a channel, and gives the template that the other end made of it. */
async function connect(name: string) {
  const started = startMenus(generated);
  const { port1: page, port2: main } = new MessageChannel();
  onTestFinished(() => page.close());
  Object.assign(started.state, { selected: 1, tool: "text", grid: false });
  page.postMessage(menuOf(started.app, name));
  const [items] = await once(main, "message");
  const template: any[] = menuTemplate(items, (identifier) => main.postMessage(identifier));
  async function choose(item: unknown) {
    click(item);
    const [identifier] = await once(page, "message");
    return started.app.invoke(identifier, { source: "ui" });
  }
  return { ...started, template, choose };
}

test("a menu crosses a channel, and a choice comes back and performs once", async () => {
  const { template, choose, calls } = await connect("canvas");
  const item = { type: "normal", enabled: true, click: expect.any(Function) };
  const keyed = { accelerator: "CmdOrCtrl+G", registerAccelerator: false };
  expect(template).toStrictEqual([
    { ...item, ...keyed, type: "checkbox", label: "Grid", checked: false },
    { type: "separator" },
    { ...item, label: "Group", enabled: false, toolTip: "Select two or more" },
    { type: "separator" },
    { type: "submenu", label: "Align", submenu: [{ ...item, label: "Top" }] },
    { type: "submenu", label: "Share", submenu: [{ ...item, label: "Bold && big" }] },
    { role: "copy" },
  ]);
  await choose(template[4].submenu[0]);
  expect(calls).toMatchObject([{ id: "edit.align", input: { to: "top" }, source: "ui" }]);
});

test("a choice from a menu that is out of date meets the gate", async () => {
  const { template, choose, flags, calls } = await connect("__proto__");
  flags.set("beta", false);
  expect(codeOf(await choose(template[0]))).toBe("unavailable");
  expect(calls).toEqual([]);
});

test.each([true, false])("a checkbox stays %s until the app sends another menu", (checked) => {
  const item = templateOf({ checked, shortcut: "Mod+G" });
  click(item);
  expect(item.checked).toBe(checked);
  click(item, { metaKey: true });
  expect(item.checked).toBe(checked);
});

test("a submenu's ampersands are kept too", () => {
  expect(menuTemplate([{ type: "submenu", title: "R&D && Q", items: [] }], vi.fn())[0].label).toBe(
    "R&&D &&&& Q",
  );
});

describe("roles", async () => {
  const roles = createProject(`
features: { help: { actions: { guide: } } }
menus:
  main:
    - { role: appMenu }
    - { role: editMenu, items: [{ role: selectAll }, { role: paste, title: Paste & go }] }
    - { role: services, items: [] }
    - { role: help, title: Support, menu: help }
  help: [help.guide, { role: togglefullscreen }]
`);
  const withRoles = await roles.load();
  const templateIn = (messages?: object) =>
    menuTemplate(menuOf(startApp(withRoles, { messages }).app, "main"), vi.fn());
  const texts = JSON.parse((await roles.run(["messages"])).stdout);
  const guide = expect.objectContaining({ label: "Guide" });

  test("a role keeps Electron's label unless it has a title, and may have a submenu", () => {
    const edit = [{ role: "selectAll" }, { role: "paste", label: "Paste && go" }];
    expect(templateIn(texts)).toStrictEqual([
      { role: "appMenu" },
      { type: "submenu", role: "editMenu", label: "Edit", submenu: edit },
      { role: "services" },
      { type: "submenu", role: "help", label: "Support", submenu: [guide, { role: "togglefullscreen" }] },
    ]);
  });

  test("the keys that messages lists translate every label but the app's name", () => {
    const loud = Object.fromEntries(Object.entries<string>(texts).map(([key, text]) => [key, `${text}!`]));
    expect(
      templateIn(loud).flatMap((item) => [item, ...(item.submenu ?? [])].map(({ label }) => label)),
    ).toEqual([
      undefined,
      "Edit!",
      "Select all!",
      "Paste && go!",
      "Services!",
      "Support!",
      "Guide!",
      "Toggle full screen!",
    ]);
  });

  test("a translation without the keys of roles passes, with warnings", async () => {
    const earlier = Object.entries(texts).filter(([key]) => !key.startsWith("role:"));
    roles.write({ "de.json": JSON.stringify(Object.fromEntries(earlier)) });
    const { status, stdout } = await roles.run(["messages", "--check", "de.json", "--format", "json"]);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).diagnostics).toContainEqual(
      expect.objectContaining({ severity: "warning", message: expect.stringContaining('"role:selectAll"') }),
    );
  });
});

describe("accelerators", () => {
  test.each([
    ["Mod+Shift+ArrowUp", "CmdOrCtrl+Shift+Up"],
    ["Mod++", "CmdOrCtrl+Plus"],
    ["Ctrl+Alt+Meta+,", "Ctrl+Alt+Super+,"],
    ["Mod+Numpad0", "CmdOrCtrl+num0"],
    ["Alt+NumpadAdd", "Alt+numadd"],
    ["F5", "F5"],
    ["MediaTrackNext", "MediaNextTrack"],
    ["Mod+K S", undefined],
    ["Mod+Ü", undefined],
    ["BrowserBack", undefined],
  ])("%s is %s", (shortcut, accelerator) => {
    runOn("linux");
    expect(templateOf({ shortcut }).accelerator).toBe(accelerator);
  });

  test("a press that macOS hands to the menu is the page's, and Enter in an open menu is a choice", () => {
    runOn("darwin");
    const onChoose = vi.fn();
    const items = ["Mod+Backspace", "Alt+B"].map((shortcut) => templateOf({ shortcut }, onChoose));
    click(items[0], { metaKey: true });
    click(items[1], { altKey: true });
    expect(onChoose).not.toHaveBeenCalled();
    for (const item of items) click(item, {});
    expect(onChoose.mock.calls).toEqual([["a.b"], ["a.b"]]);
  });

  test("macOS is given no key that it would take from a text field", () => {
    runOn("darwin");
    const shown = ["P", "Shift+P", "Delete", "Mod+P"].map((shortcut) => templateOf({ shortcut }).accelerator);
    expect(shown).toEqual([undefined, undefined, undefined, "CmdOrCtrl+P"]);
  });
});

test("what is no menu is refused by name", () => {
  expect(() => menuTemplate(undefined as never, vi.fn())).toThrow("needs the list that menuOf gave");
  expect(() => menuTemplate([], undefined as never)).toThrow("needs a function");
  expect(() => menuTemplate([null as never], vi.fn())).toThrow("an item that is no action");
});

test("a template is what Electron's own types ask for", () => {
  project.link("electron", "@types/node");
  project.write({
    "main.ts": `
import { menuTemplate } from "actions-gen/electron";
import { Menu } from "electron";
const template = menuTemplate([], (identifier) => identifier satisfies string);
Menu.buildFromTemplate([{ role: "appMenu" }, ...template]);
// @ts-expect-error the types are really read
Menu.buildFromTemplate([{ role: "cpy" }]);
`,
  });
  const options = { lib: ["es2022", "dom"], types: ["node"], skipLibCheck: true };
  expect(project.compile("7", options)).toBe("");
});
