import { registerCommands } from "actions-gen/vscode";
import { expect, test } from "vitest";
import { generate } from "../../support/project.js";
import { createApi, Uri } from "./api.js";

const { createApp, registry } = await generate(`
features:
  f:
    actions:
      everywhere: { errors: &errors { gone: It is gone } }
      tree: { errors: *errors }
      title: { errors: *errors }
      any: { errors: *errors, input: unknown }
menus:
  editor/title: [f.everywhere, f.title]
  editor/title/context: [f.everywhere]
  explorer/context: [{ title: More, items: [f.everywhere, f.any] }]
  view/item/context: [f.everywhere, { menu: more, title: More }]
  webview/context: [f.any]
  commandPalette: [f.tree]
  more: [f.tree]
`);

const uri = new Uri("/a");

test.each([
  ["a button in the editor's title", "f.everywhere", [uri, { groupId: 0 }], 0],
  ["a program, for an action that no context menu has", "f.title", [uri], 0],
  ["a tree's item", "f.everywhere", [{ label: "a" }], 0],
  ["a submenu of a tree's item that has a path", "f.tree", [{ path: "a" }], 0],
  ["a key with args", "f.any", [{ path: "a" }], 0],
  ["a tab's context menu", "f.everywhere", [uri, { groupId: 0, editorIndex: 0 }], 1],
  ["the explorer", "f.everywhere", [uri, [uri]], 1],
  ["the explorer, whose Uri is the input", "f.any", [uri, [uri]], 1],
  ["a webview, whose context is the input", "f.any", [{ webview: "preview" }], 1],
])(
  "from %s, a command rejects, and shows its error only if VS Code would not",
  async (_, id, args, count) => {
    const { vscode, execute, shown } = createApi();
    const handlers = Object.keys(registry.actions).map((each) => [each, ({ fail }: any) => fail("gone")]);
    registerCommands(createApp({ handlers: Object.fromEntries(handlers) }), vscode);
    await expect(execute(id, ...args)).rejects.toMatchObject({ declared: "gone" });
    expect(shown).toEqual(Array(count).fill("It is gone"));
  },
);
