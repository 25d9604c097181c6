import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { expectSoon, openEditor, type Editor } from "./support/editor.js";
import { buildFixture, faultyExtension, followGuide } from "./support/extensions.js";
import { installEditor } from "./support/install.js";

// One editor for all, since it takes far longer to start than the tests do to run. They run in order.

vi.setConfig({ hookTimeout: 600_000 });

let editor: Editor;

const status = () => editor.page.locator(".statusbar-item", { hasText: "Tally:" }).innerText();

beforeAll(async () => {
  const [installed, ...extensions] = await Promise.all([installEditor(), buildFixture(), followGuide()]);
  editor = await openEditor(installed, [...extensions, faultyExtension()], { "plan.txt": "one two three" });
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
  await expectSoon(editor.notifications).toContain("That file was counted last");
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
  await expectSoon(editor.notifications).toContain("3 words");
  await editor.runFromPalette("About Words");
  await expectSoon(editor.notifications).toContain("Words 1.0");
});

test("VS Code complains of no contribution but the one that is meant to be wrong", () => {
  const complaints = editor.logged.filter((line) => /\[example\.\w+\]|'example\.\w+'/.test(line));
  expect(complaints).toEqual([expect.stringMatching(/\[example\.faulty\].*faulty\.missing/)]);
});
