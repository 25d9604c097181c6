import { setTimeout as pause } from "node:timers/promises";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { expectSoon, openEditor, type Editor } from "./support/editor.js";
import {
  buildFixture,
  faultyExtension,
  followGuide,
  movedExtension,
  usersKeys,
} from "./support/extensions.js";
import { installEditor } from "./support/install.js";

// One editor for all, since it takes far longer to start than the tests do to run. They run in order.

vi.setConfig({ hookTimeout: 600_000 });

let editor: Editor;

const status = () => editor.page.locator(".statusbar-item", { hasText: "Tally:" }).innerText();

/** VS Code shows at most three notifications in this time, and drops any more. */
const SPAM_INTERVAL_MS = 800;

async function expectToBeTold(text: string) {
  await expectSoon(editor.notifications).toContain(text);
  await pause(SPAM_INTERVAL_MS);
}

beforeAll(async () => {
  const [installed, ...extensions] = await Promise.all([
    installEditor(),
    buildFixture(),
    followGuide(),
    movedExtension(),
  ]);
  editor = await openEditor(installed, [...extensions, usersKeys(), faultyExtension()], {
    "plan.txt": "one two three",
  });
  await status();
});

afterAll(() => editor?.close());

test("a command runs from the palette, which follows the context", async () => {
  await expectSoon(() => editor.search("the Tally")).toContain("Add to the Tally");
  expect(await editor.search("the Tally")).not.toContain("Reset the Tally");
  await editor.runFromPalette("Add to the Tally");
  await expectSoon(status).toMatch(/Tally: 1\b/);
  await expectSoon(() => editor.search("the Tally")).toContain("Reset the Tally");
});

test("a key's arguments are input", async () => {
  await editor.page.keyboard.press("Escape");
  await editor.page.keyboard.press("ControlOrMeta+Alt+J");
  await expectSoon(status).toMatch(/Tally: 11\b/);
});

test("a menu's Uri is no input to a command that did not ask for it", async () => {
  await editor.runFromMenu("plan.txt", "Add to the Tally");
  await expectSoon(status).toMatch(/Tally: 12\b/);
});

test("a menu item appears when its gate opens, and its Uri becomes input", async () => {
  expect(await editor.openMenu("plan.txt")).not.toContain("Count This File");
  await editor.runFromPalette("Enable Counting of Files");
  await editor.runFromMenu("plan.txt", "Count This File");
  await expectSoon(status).toContain("Tally: 13, with plan.txt");
});

test("VS Code judges an external key", async () => {
  const items = await editor.openMenu(".vscode");
  expect(items).toContain("Add to the Tally");
  expect(items).not.toContain("Count This File");
});

test("the user reads the error of a command that was chosen from a menu", async () => {
  await editor.runFromMenu("plan.txt", "Count This File");
  await expectToBeTold("That file was counted last");
});

test("a destructive command asks first, and takes no for an answer", async () => {
  const answer = (name: string) => editor.page.getByRole("dialog").getByRole("button", { name }).click();
  await editor.runFromPalette("Reset the Tally");
  await answer("Cancel");
  // An error's dialog would stand in the way of this.
  await editor.runFromPalette("Add to the Tally");
  await expectSoon(status).toContain("Tally: 14");
  await editor.runFromPalette("Reset the Tally");
  await answer("Yes");
  await expectSoon(status).toContain("Tally: 0");
});

test("after the guide, a command that has moved and one that has not both run", async () => {
  await editor.runFromMenu("plan.txt", "Count Words");
  await expectToBeTold("3 words");
  await editor.runFromPalette("About Words");
  await expectToBeTold("Words 1.0");
});

async function expectKeyToSay(key: string, text: string) {
  await editor.page.keyboard.press(key);
  await expectToBeTold(text);
}

test("a user's key on an alias activates the extension", async () => {
  await editor.runFromPalette("Notifications: Clear All Notifications");
  await expectKeyToSay("Control+Alt+3", "Greeted");
});

test("an imported command gets its keybinding's text, and a user's own arguments", async () => {
  await expectKeyToSay("Control+Alt+1", 'Typed "<BS>"');
  await expectKeyToSay("Control+Alt+4", 'Jumped {"lines":"all","select":true}');
});

test("a shortcut with whileTyping: false leaves its keys to the editor", async () => {
  const { page } = editor;
  await editor.runFromPalette("Notifications: Clear All Notifications");
  await page.getByRole("treeitem", { name: "plan.txt" }).dblclick();
  const lines = page.locator(".editor-instance .view-lines");
  await lines.click();
  await page.keyboard.type("gi");
  await expectSoon(() => lines.innerText()).toContain("threegi");
  expect(await editor.notifications()).toEqual([]);
  await editor.runFromPalette("View: Focus Status Bar");
  await page.keyboard.press("g");
  await expectKeyToSay("i", "Went to the inbox");
});

test.each([
  ["a button in the editor's title", () => editor.page.locator(".editor-actions .codicon-trash").click()],
  [
    "a tab's menu",
    () => editor.runFromMenuOf(editor.page.getByRole("tab", { name: "plan.txt" }), "Moved discard"),
  ],
  [
    "a tree's menu",
    async () => {
      await editor.page.getByRole("button", { name: "Moved Rows" }).click();
      await editor.runFromMenuOf(editor.page.getByRole("treeitem", { name: "A row" }), "Moved discard");
    },
  ],
])("a declared error from %s is shown once", async (_, choose) => {
  const errors = async () => (await editor.notifications()).filter((text) => text.includes("It is gone"));
  await editor.runFromPalette("Notifications: Clear All Notifications");
  await expectSoon(errors).toEqual([]);
  await choose();
  await expectSoon(errors).not.toEqual([]);
  // A later command's notification comes after any second one of this command.
  await expectKeyToSay("Control+Alt+3", "Greeted");
  expect(await errors()).toHaveLength(1);
});

test("VS Code complains of no contribution but the one that is meant to be wrong", () => {
  const complaints = editor.logged.filter((line) => /\[example\.\w+\]|'example\.\w+'/.test(line));
  expect(complaints).toEqual([expect.stringMatching(/\[example\.faulty\].*faulty\.missing/)]);
});
