// What a plugin may and may not change of its host: keys, texts and context.

import { mount } from "actions-gen/plugins";
import { handle, keymapOf, menuOf } from "actions-gen/runtime";
import { listShortcuts, searchActions } from "actions-gen/ui";
import { describe, expect, test } from "vitest";
import { codeOf, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const host = await generate(`
context: { note: string, role: string }
features:
  notes:
    actions:
      add: { keys: [Mod+E, G], category: Writing }
      pin: { keys: Mod+P, needs: note }
      purge: { keys: Mod+U, access: role == 'admin' }
menus:
  main: [{ title: More, items: [notes.add] }]`);

const plugin = await generate(`
context: { team: string, note: string }
features:
  tags:
    actions:
      edit: { keys: Ctrl+E, category: Writing }
      go: { keys: [G T, Mod+J], category: Tagging }
      pin: { keys: Mod+P }
      purge: { keys: Mod+U }
      share: { id: notes, access: team == 'core', needs: [team, note] }
menus:
  main: [{ title: Extra, items: [tags.edit] }]
  tags: [tags.edit, tags.go, tags.pin, tags.purge]`);

function start(provided = {}) {
  const { app } = startApp(host);
  app.provide(() => provided);
  const handlers = Object.fromEntries(Object.keys(plugin.actionsById).map((id) => [id, () => {}]));
  const mountWith = (messages?: unknown) => mount(app, plugin.registry, { handlers, messages } as any);
  return { app, mountWith };
}

describe("a key that the host answers is not shown for the plugin", () => {
  const inMenu = (app: any, where = {}) =>
    menuOf(app, "tags", { platform: "linux", ...where }).map((item: any) => item.shortcut);
  const listed = (app: any, platform: any = "linux") =>
    listShortcuts(app, platform).flatMap(({ identifier, keys }) =>
      identifier.startsWith("tags") ? [keys] : [],
    );

  test("in menus, the palette and the list of shortcuts", () => {
    const { app, mountWith } = start({ role: "admin" });
    mountWith();
    expect(inMenu(app)).toEqual([undefined, "Mod+J", "Mod+P", undefined]);
    expect(searchActions(app, "edit", { platform: "linux" })[0]).not.toHaveProperty("shortcut");
    expect(listed(app)).toEqual([[], ["Mod+J"], ["Mod+P"], []]);
    expect(listed(app, "mac")[0]).toEqual(["Ctrl+E"]);
  });

  test("except where the host's action is inactive, since it runs there", () => {
    const { app, mountWith } = start({ role: "viewer" });
    mountWith();
    expect(inMenu(app).slice(2)).toEqual(["Mod+P", "Mod+U"]);
    expect(inMenu(app, { context: { note: "7" } })[2]).toBeUndefined();
    handle(app, host.actions.notes.add, { validate: () => ({ state: "hidden" }), perform() {} });
    expect([inMenu(app)[0], listed(app)[0], listed(app)[3]]).toEqual(["Ctrl+E", ["Ctrl+E"], ["Mod+U"]]);
  });

  test("or where the user has moved either key", () => {
    const { app, mountWith } = start({ role: "admin" });
    mountWith();
    const window = app.session("window");
    keymapOf(window).set("notes.add", "F2");
    keymapOf(window).set("tags.purge", "Mod+P");
    expect(inMenu(window)).toEqual(["Ctrl+E", "G T", "Mod+P", "Mod+P"]);
    expect(inMenu(app)).toEqual([undefined, "Mod+J", "Mod+P", undefined]);
  });
});

test("a plugin's messages word only what the plugin brought", () => {
  const { app, mountWith } = start({ team: "core" });
  mountWith((_: string, text: string) => text.toUpperCase());
  const rows = Object.fromEntries(
    searchActions(app, "").map(({ identifier, title, group, reason }) => [
      identifier,
      [title, group, reason],
    ]),
  );
  expect(rows).toMatchObject({
    "notes.add": ["Add", "Writing", undefined],
    "notes.pin": ["Pin", "Notes", "Needs note"],
    "tags.edit": ["EDIT", "Writing", undefined],
    "tags.go": ["GO", "TAGGING", undefined],
    notes: ["SHARE", "TAGS", "Needs note"],
  });
  expect(menuOf(app, "main").map((item: any) => item.title)).toEqual(["More", "EXTRA"]);
});

test("a plugin's access rule reads its own context keys, though the host's rules were asked before it came", async () => {
  const { app, mountWith } = start({ role: "admin", team: "core", note: "7" });
  expect(codeOf(await app.invoke("notes.purge"))).toBe("ok");
  mountWith();
  expect(codeOf(await app.perform(plugin.actions.tags.share))).toBe("ok");
});
