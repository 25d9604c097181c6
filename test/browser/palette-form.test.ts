import { expect, test } from "vitest";
import { performed, takeCalls } from "./bound-page.js";
import { choose, current, isOpen, PAGE, setup, usePalettePages } from "./palette-page.js";

const open = usePalettePages();

test("the form reads each field by its type, and shows each problem beside its field", async () => {
  const { page } = await open(PAGE, setup);
  await choose(page, "new note");
  const fill = async (values: Record<string, string>) => {
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
    await page.keyboard.press("Control+Enter");
  };
  await fill({ "Due day": "soon", Tags: "1\ntwo", Place: "{" });
  expect(await page.locator("[part=problem]:not(:empty)").allTextContents()).toEqual([
    "Title is required",
    "Due day must be a whole number",
    "Tags #2 must be a whole number",
    "Place must be valid JSON",
  ]);
  await page.keyboard.type("007");
  await page.getByLabel("Pinned").check();
  expect(await page.getByLabel("Password").getAttribute("type")).toBe("password");
  await fill({ "Due day": " 3 ", Tags: "1\n\n2", Place: '{"x": 0.5}' });
  expect((await takeCalls(page)).map(({ input }) => input)).toEqual([
    { title: "007", dueDay: 3, mode: "edit", pinned: true, tags: [1, 2], place: { x: 0.5 } },
  ]);
  expect(await isOpen(page)).toBe(false);
});

test("the form is skipped when nothing is required, unless Shift is held; Escape goes back", async () => {
  const { page } = await open(PAGE, setup);
  await choose(page, "search");
  await choose(page, "search", "Shift+Enter");
  await page.keyboard.press("Escape");
  expect(await current(page)).toBe("Search notes");
  await page.keyboard.press("Shift+Enter");
  await page.getByLabel("Query").fill("");
  await page.keyboard.press("Enter");
  expect((await takeCalls(page)).map(({ input }) => input)).toEqual([{ query: "all" }, { query: "" }]);
});

test("the form asks for what a key or a button did not bring, and keeps their source", async () => {
  const { page } = await open(PAGE, setup);
  await page.keyboard.type("nIdea\n");
  await page.click("#new");
  expect(await page.getByLabel("Title").count()).toBe(0);
  await page.getByRole("button", { name: "Run" }).click();
  expect(await takeCalls(page)).toMatchObject([
    { source: "key", input: { title: "Idea" } },
    { source: "ui", sender: "new", input: { title: "Draft" } },
  ]);
});

test("the form loses nothing that was typed when the action fails, at once or later", async () => {
  const { page } = await open(PAGE, setup);
  await page.evaluate(() => void (state.rename = () => JSON.parse("secret")));
  await choose(page, "rename");
  await page.keyboard.type("Work\n");
  expect(await page.getByRole("alert").textContent()).toBe("That did not work");
  await page.evaluate(() => void (state.rename = () => Promise.reject(new Error("Offline"))));
  await page.keyboard.press("Enter");
  expect(await isOpen(page)).toBe(false);
  await page.evaluate(() => delete state.rename);
  await choose(page, "rename");
  await page.keyboard.press("Enter");
  expect((await takeCalls(page)).map(({ input }) => input)).toEqual(["Work", "Work", "Work"]);
  await choose(page, "rename");
  expect(await page.getByLabel("Value").inputValue()).toBe("");
});

test("an Enter that is held down opens the form, and does not submit it", async () => {
  const { page } = await open(PAGE, setup);
  await page.evaluate(() => $("#palette").show("search"));
  for (const key of ["Shift", "Enter", "Enter"]) await page.keyboard.down(key);
  expect(await performed(page)).toEqual([]);
  expect(await page.getByLabel("Query").inputValue()).toBe("all");
});
