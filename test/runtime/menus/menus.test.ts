import { handle, keymapOf, menuOf as typedMenuOf } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { codeOf } from "../../support/apps.js";
import { createProject } from "../../support/project.js";
import { MANIFEST, startMenus } from "./project.js";

const menuOf = typedMenuOf as (app: unknown, name: unknown, options?: object) => any[];

const project = createProject(MANIFEST);
const generated = await project.load();

const outline = (items: any[]): unknown[] =>
  items.map((item) =>
    item.items ? { [item.title]: outline(item.items) } : (item.title ?? item.role ?? "-"),
  );

test("a menu is plain data, whose members are absent unless they have something to say", () => {
  const { app } = startMenus(generated);
  const items = menuOf(app, "canvas", { context: { selected: 1, grid: true, tool: "text" } });
  const action = { type: "action", enabled: true };
  expect(items).toStrictEqual([
    {
      ...action,
      identifier: "edit.grid",
      title: "Grid",
      icon: "grid",
      checked: true,
      shortcut: "Mod+G",
      shortcutText: "Ctrl+G",
    },
    { type: "separator" },
    { ...action, identifier: "edit.group", title: "Group", enabled: false, reason: "Select two or more" },
    { type: "separator" },
    {
      type: "submenu",
      title: "Align",
      items: [{ ...action, identifier: "edit.align(to: top)", title: "Top", label: "Top", icon: "up" }],
    },
    {
      type: "submenu",
      title: "Share",
      items: [
        { ...action, identifier: "edit.bold", title: "Bold & big", shortcut: "G B", shortcutText: "G B" },
      ],
    },
    { type: "role", role: "copy" },
  ]);
  expect(structuredClone(items)).toStrictEqual(items);
});

test("what is left out takes its separators and its emptied submenu along", () => {
  const { app, state } = startMenus(generated);
  expect(outline(menuOf(app, "canvas"))).toEqual(["Grid", "-", { Align: ["Top"] }, "copy"]);
  state.selected = 6;
  expect(outline(menuOf(app, "share"))).toEqual(["Whisper"]);
  state.tool = "text";
  expect(outline(menuOf(app, "share"))).toEqual(["Bold & big", "-", "Whisper"]);
});

test("the context is read once, from the sender outwards, and an item that is out is not validated", () => {
  const validate = vi.fn();
  const { app } = startMenus(generated, { handlers: { "edit.group": { validate, perform() {} } } });
  const provide = vi.fn(() => ({ selected: 0 }));
  app.provide(() => ({ selected: 2 }));
  expect(outline(menuOf(app, "canvas", { sender: { provide } }))).not.toContain("Group");
  expect([provide.mock.calls.length, validate.mock.calls.length]).toEqual([1, 0]);
  menuOf(app, "canvas");
  expect(validate.mock.calls).toMatchObject([[{ source: "ui", context: { selected: 2 } }]]);
});

test("a handler's validate sees an item's arguments, and the menu's own title comes before its title", () => {
  const validate = ({ input }: any) => ({ title: "Renamed", checked: input?.to === "top" });
  const handlers = { "edit.align": { validate, perform() {} }, "edit.grid": { validate, perform() {} } };
  const [grid, , align] = menuOf(startMenus(generated, { handlers }).app, "canvas");
  expect(grid.title).toBe("Renamed");
  expect(align.items).toMatchObject([{ title: "Top", checked: true }]);
});

test("a provider that throws is logged once, and leaves nothing enabled", () => {
  const { app, logs } = startMenus(generated);
  app.provide(() => JSON.parse("{"));
  const items = menuOf(app, "canvas");
  expect(items[0]).toMatchObject({ title: "Grid", enabled: false, reason: "Could not be checked" });
  expect(outline(items)).not.toContain("Group");
  expect(logs).toHaveLength(1);
});

test("shortcuts are those of the gates' platform, unless another is named", () => {
  const shortcutOn = (name: string, options?: object) =>
    menuOf(startMenus(generated, { gates: { platform: { name } } }).app, "canvas", options)[0].shortcut;
  expect([shortcutOn("mac"), shortcutOn("ios"), shortcutOn("web")]).toEqual(["Ctrl+G", "Ctrl+G", "Mod+G"]);
  expect(shortcutOn("mac", { platform: "linux" })).toBe("Mod+G");
});

test("shortcuts follow the user's keymap", () => {
  const { app } = startMenus(generated);
  (keymapOf as any)(app).set("edit.grid", ["Alt+X"]);
  expect(menuOf(app, "canvas")[0].shortcut).toBe("Alt+X");
});

test("a menu's titles are translated under the name of the menu that they are written in", () => {
  const messages = {
    "menu:canvas.Align": "Ausrichten",
    "menu:canvas.Top": "Oben",
    "menu:canvas.Share": "Teilen",
    "menu:share.Whisper": "Flüstern",
    "edit.grid.title": "Raster",
  };
  const items = menuOf(startMenus(generated, { messages }).app, "canvas", { context: { selected: 6 } });
  expect(outline(items)).toEqual([
    "Raster",
    "-",
    "Group",
    "-",
    { Ausrichten: ["Oben"] },
    { Teilen: ["Flüstern"] },
    "copy",
  ]);
});

test("an unlisted action may stand in a menu, and a late one is enabled once it has a handler", () => {
  const { app } = startMenus(generated, { handlers: { "edit.print": undefined } });
  const enabled = () => menuOf(app, "editor/title").map((item) => item.enabled);
  expect(enabled()).toEqual([true, false]);
  (handle as any)(app, generated.actions.edit.print, () => {});
  expect(enabled()).toEqual([true, true]);
});

test.each(["canvs", "constructor"])("the unknown name %s is an error that lists the known ones", (name) => {
  expect(() => menuOf(startMenus(generated).app, name)).toThrow(
    `No menu is called "${name}". The manifest has "canvas", "share", "editor/title", "__proto__"`,
  );
});

describe("the gate", () => {
  test("an item that was drawn enabled is refused once its gate has closed", async () => {
    const { app, flags, calls } = startMenus(generated);
    const [item] = menuOf(app, "__proto__");
    flags.set("beta", false);
    expect(item.enabled).toBe(true);
    expect(codeOf(await app.invoke(item.identifier, { source: "ui" }))).toBe("unavailable");
    expect(menuOf(app, "__proto__")).toMatchObject([{ enabled: false, reason: "The beta flag is off" }]);
    expect(calls).toEqual([]);
  });

  test("another user's menu has that user's gates, and none of the app's context", () => {
    const { app, state } = startMenus(generated);
    state.grid = true;
    const guest = app.session("guest", { gates: {} });
    expect(menuOf(guest, "__proto__")[0].enabled).toBe(false);
    expect([app, guest].map((session) => menuOf(session, "canvas")[0].checked)).toEqual([true, false]);
  });
});

test.each(["7", "5.9"] as const)("TypeScript %s knows the menus' names", async (version) => {
  project.write({
    "bare/actions.yaml": "features: { f: { actions: { a: } } }",
    "uses.ts": `
import { menuOf, type MenuItem, type Session } from "actions-gen/runtime";
import type { App as Bare } from "./bare/generated/index.js";
import type { App } from "./generated/index.js";
declare const app: App;
declare const bare: Bare;
declare const any: Session;
menuOf(app, "editor/title", { context: { selected: 1 }, platform: "mac" }) satisfies MenuItem[];
menuOf(app.session("window"), "canvas");
menuOf(any, "whichever");
// @ts-expect-error no such menu
menuOf(app, "canvs");
// @ts-expect-error no such key
menuOf(app, "canvas", { context: { selcted: 1 } });
// @ts-expect-error it has no menus
menuOf(bare, "canvas");
`,
  });
  await project.build({ manifest: "bare/actions.yaml" });
  expect(project.compile(version)).toBe("");
});
