import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { accessibilityProblems } from "../support/browser.js";
import {
  button,
  DELETE,
  expectList,
  expectPinned,
  expectPlace,
  expectToast,
  menuItem,
  noteRow,
  press,
  reloadWith,
  useExample,
} from "../support/example.js";
import { ROOT, scratchFolder } from "../support/project.js";

const HTML = `<img src=x onerror="alert(1)"> & <b>bold</b>`;

const { open, visit } = useExample(["--enable-features=WebMCP"]);

const row = (page: Page, title: string) => page.getByRole("option", { name: title });
const toolbarPin = (page: Page) => page.locator(".toolbar").getByRole("button", { name: "Pin note" });

async function runCommand(page: Page, query: string) {
  await press(page, "ControlOrMeta+k");
  await page.keyboard.type(query);
  await press(page, "Enter");
}

test("links, back and forward move between notes", async () => {
  const { page } = await open("/notes/2");
  await expectPlace(page).toBe("/notes/2 Overnight oats · Notes");
  await page.getByRole("link", { name: "Reading list" }).click();
  await expectPlace(page).toBe("/notes/3 Reading list · Notes");
  await button(page, "Close note").click();
  await expectPlace(page).toBe("/ Notes");
  await page.goBack();
  await expect.poll(() => page.getByLabel("Title").inputValue()).toBe("Reading list");
  await page.goForward();
  await page.getByText("No note is open").waitFor();
});

test("a link to a note that is gone says so", async () => {
  const { page } = await open("/notes/99");
  await expectToast(page).toBe("There is no such note");
});

test("a title that holds HTML stays text everywhere", async () => {
  const { page } = await open();
  await press(page, "n");
  await page.getByRole("dialog").getByLabel("Title").fill(HTML);
  expect(await accessibilityProblems(page)).toEqual([]);
  await press(page, "Enter");
  await expectPlace(page).toBe(`/notes/6 ${HTML} · Notes`);
  await expectList(page).toContain(HTML);
  await button(page, "Delete note").click();
  await expectToast(page).toContain(HTML);
  await press(page, "g", "i");
  await page.getByRole("tab", { name: "Timeline" }).click();
  expect(await page.getByRole("tabpanel").textContent()).toContain("<b>bold</b>");
  expect(await page.locator("img[src=x]").count()).toBe(0);
});

test("shortcuts move, pin, delete and undo", async () => {
  const { page } = await open();
  await press(page, "k");
  await expectPlace(page).toBe("/notes/2 Overnight oats · Notes");
  await press(page, "p");
  await expect.poll(() => toolbarPin(page).getAttribute("aria-pressed")).toBe("true");
  expect(await toolbarPin(page).getAttribute("aria-keyshortcuts")).toBe("P");
  await expect.poll(() => page.locator("nav b").first().textContent()).toBe("Overnight oats");
  await press(page, DELETE);
  await expectList(page).not.toContain("Overnight oats");
  await expectPlace(page).toBe("/ Notes");
  await press(page, "ControlOrMeta+z");
  await expectPlace(page).toBe("/notes/2 Overnight oats · Notes");
});

test("after naming a new note, typing goes into its text until Escape", async () => {
  const { page } = await open();
  await press(page, "n");
  await page.keyboard.type("Plan\npack lunch, junk");
  await expectPlace(page).toBe("/notes/6 Plan · Notes");
  expect(await page.locator("article textarea").inputValue()).toBe("pack lunch, junk");
  await press(page, "Escape", "p");
  await expectPinned(page).toContain("Plan");
});

test.each([1120, 390])(
  "a note that goes leaves the focus in its place in the list, %i pixels wide",
  async (width) => {
    const { page } = await open("/notes/4", { viewport: { width, height: 700 } });
    const expectFocus = () => expect.poll(() => page.locator("nav a:focus b").allTextContents());
    await button(page, "Delete note").click();
    await expectFocus().toEqual(["Reading list"]);
    await press(page, "Enter");
    await button(page, "Close note").click();
    await expectFocus().toEqual(["Reading list"]);
    for (let left = 4; left > 0; left--) {
      await press(page, "Enter");
      await button(page, "Delete note").click();
      await expectList(page).toHaveLength(left - 1);
    }
    await expect.poll(() => page.locator(":focus").innerText()).toContain("New note");
  },
);

test("a second Delete spares the row that took the focus, and the focus follows a restored note", async () => {
  const { page } = await open("/notes/3");
  await press(page, DELETE);
  await expectList(page).not.toContain("Reading list");
  await press(page, DELETE, "ControlOrMeta+z");
  await expectList(page).toHaveLength(5);
  await expect.poll(() => page.textContent("nav a:focus b")).toBe("Reading list");
});

test("typing fires no shortcut, keeps the caret, and is saved for other tabs", async () => {
  const { page, context, origin } = await open("/notes/2");
  const other = await context.newPage();
  await other.goto(origin);
  await page.getByLabel("Title").click();
  await press(page, "Home", "Delete");
  await page.keyboard.type("plain junk o");
  await expectList(page).toContain("plain junk overnight oats");
  await expectList(other).toContain("plain junk overnight oats");
  await expectPlace(page).toBe("/notes/2 plain junk overnight oats · Notes");
  await page.reload();
  await expectPlace(page).toBe("/notes/2 plain junk overnight oats · Notes");
});

test("a row's button works on its own note, not the open one", async () => {
  const { page } = await open("/notes/2");
  await noteRow(page, "Reading list").getByRole("button", { name: "Pin note" }).click();
  await expectPinned(page).toEqual(["Reading list", "Welcome to Notes"]);
});

test("locking reaches the toolbar, the rows and the palette", async () => {
  const { page } = await open();
  await press(page, "l");
  await expect.poll(() => button(page, "Delete note").isDisabled()).toBe(true);
  await expect
    .poll(() => noteRow(page, "Reading list").getByRole("button", { name: "Pin note" }).isDisabled())
    .toBe(true);
  await page.getByRole("button", { name: "Commands" }).click();
  expect(await row(page, "Delete note").textContent()).toContain("Editing is locked");
  await row(page, "Lock editing").click();
  await expect.poll(() => button(page, "Delete note").isDisabled()).toBe(false);
});

test("sharing is refused until the trial starts", async () => {
  const { page } = await open("/notes/1", { permissions: ["clipboard-read", "clipboard-write"] });
  const share = page.getByRole("button", { name: "Copy link" });
  const expectDialog = () => expect.poll(() => page.isVisible("#upgrade"));
  await press(page, "ControlOrMeta+Shift+l");
  await expectToast(page).toBe("Requires Notes Pro");
  await share.click();
  expect(await accessibilityProblems(page)).toEqual([]);
  await press(page, "p", "j", "l");
  await button(page, "Not now").click();
  await expectDialog().toBe(false);
  await expectPlace(page).toBe("/notes/1 Welcome to Notes · Notes");
  expect(await toolbarPin(page).isEnabled()).toBe(true);
  await expectPinned(page).toEqual(["Welcome to Notes"]);
  await button(page, "Upgrade to Pro").click();
  await button(page, "Start free trial").click();
  await expectDialog().toBe(false);
  await expect.poll(() => page.innerText(".sidebar footer")).toBe("Notes Pro");
  await share.click();
  await expectToast(page).toBe("Link copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("https://notes.example/notes/1");
});

test("the word count is a toggle that outlasts a reload", async () => {
  const { page } = await open("/notes/2");
  await expect.poll(() => page.textContent(".details")).toBe("28 words");
  await runCommand(page, "word count");
  await page.reload();
  await expect.poll(() => page.textContent(".details")).toBe("");
});

test("a link in a note cannot perform an action", async () => {
  const { page, context, origin } = await open();
  await page.getByLabel("Text").fill(`See ${origin}/notes/2`);
  await page.click(".details a");
  await page.getByLabel("Title").fill("Still here");
  await expectPlace(page).toMatch(/^\/notes\/1 /);
  expect(context.pages()).toHaveLength(1);
});

test("the production inspector explains a gate but cannot open it", async () => {
  const { page } = await open();
  await runCommand(page, "inspector");
  await page.getByText("The export flag is off").waitFor();
  expect(await page.locator("actions-inspector select").count()).toBe(0);
  expect(await accessibilityProblems(page)).toEqual([]);
});

test("on the development server, overriding a flag brings out its feature", async () => {
  const server = await createServer({
    root: join(ROOT, "fixtures/notes"),
    cacheDir: scratchFolder(),
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const { page } = await visit(`${server.resolvedUrls!.local[0]}notes/2`);
  await button(page, "Inspector").click();
  await page.getByLabel("Override export").selectOption("On");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download as Markdown").click(),
  ]);
  expect(readFileSync(await file.path(), "utf8")).toMatch(/^# Overnight oats\n\nHalf a cup/);
});

test("the browser's agent works on the page, and must ask before deleting", async () => {
  const { page } = await open();
  const call = (name: string, input = {}) =>
    page.evaluate(
      async ([wanted, given]) => {
        const { modelContext } = document as any;
        const tool = (await modelContext.getTools()).find((found: any) => found.name === wanted);
        return JSON.parse(await modelContext.executeTool(tool, given)).content[0].text;
      },
      [name, input],
    );
  await call("notes_create", { title: "From an agent" });
  await expectPlace(page).toBe("/notes/6 From an agent · Notes");
  expect(await page.locator("textarea:focus").count()).toBe(0);
  expect(await call("notes_delete")).toMatch(/^not-confirmed/);
  page.once("dialog", (dialog) => void dialog.accept());
  expect(await call("notes_delete")).toBe("Done.");
  await expectList(page).not.toContain("From an agent");
});

test("notes that the first release saved still open, and keep their fields", async () => {
  const { page } = await open("/");
  const saved = `[{"id":"7","title":"Old and pinned","body":"Still here","pinned":true},{"id":"9","title":"","body":"","pinned":false}]`;
  await reloadWith(page, { notes: saved });
  await expectList(page).toEqual(["Old and pinned", "Untitled"]);
  await press(page, "j");
  await expect.poll(() => page.locator("article textarea").inputValue()).toBe("Still here");
  await press(page, "p");
  await expectPinned(page).toEqual([]);
  await press(page, "ControlOrMeta+z");
  await expect.poll(() => page.evaluate(() => localStorage.getItem("notes"))).toBe(saved);
});

test("the editor supplies a handler for as long as it is on screen", async () => {
  const { page } = await open("/notes/2");
  await press(page, "e");
  await page.keyboard.type(" Enjoy.");
  expect(await page.locator("article textarea").inputValue()).toMatch(/morning\. Enjoy\.$/);
  await press(page, "Escape", "g", "h", "ControlOrMeta+k");
  await expect.poll(() => row(page, "Continue writing").getAttribute("aria-disabled")).toBe("true");
});

test("the schedule's form asks for a date, offers the projects, and shows a declared error", async () => {
  const { page } = await open("/notes/2");
  await press(page, "s");
  const due = page.getByLabel("Due date");
  expect(await due.getAttribute("type")).toBe("date");
  await due.fill("2001-05-04");
  await page.getByRole("combobox", { name: "Project" }).fill("tra");
  await expect.poll(() => page.getByRole("option").allTextContents()).toEqual(["Travel"]);
  await row(page, "Travel").click();
  await button(page, "Run").click();
  await page.getByText("That day has passed").waitFor();
  expect(await due.getAttribute("aria-invalid")).toBe("true");
  expect(await page.textContent("#toast")).toBe("");
  expect(await accessibilityProblems(page)).toEqual([]);
  await due.fill("2999-05-04");
  await button(page, "Run").click();
  const expectSchedule = () =>
    expect.poll(() => noteRow(page, "Overnight oats").locator("small").allInnerTexts());
  await expectSchedule().toEqual([expect.stringContaining("May 4 · Travel")]);
  await button(page, "Undo").click();
  await expectSchedule().toEqual([]);
  await button(page, "Redo").click();
  await expectSchedule().toHaveLength(1);
  await runCommand(page, "remove from");
  await expectSchedule().toEqual([]);
  await press(page, "s");
  await due.fill("2999-06-01");
  await page.getByRole("combobox", { name: "Project" }).fill("Cooking");
  await button(page, "Run").click();
  await expectSchedule().toEqual([expect.stringContaining("Jun 1 · Cooking")]);
});

test("the palette gives the reason beside what cannot run, and leaves out what is not released", async () => {
  const { page } = await open();
  await press(page, "ControlOrMeta+k");
  await page.keyboard.type("note");
  expect(await row(page, "Next note").textContent()).toContain("J");
  expect(await row(page, "Copy link").textContent()).toContain("Requires Notes Pro");
  expect(await row(page, "Download as Markdown").count()).toBe(0);
});

test("a menu gives keys and reasons, as the screenshot shows", async () => {
  const { page } = await open("/notes/1", { viewport: { width: 1120, height: 630 }, deviceScaleFactor: 1.5 });
  await noteRow(page, "Reading list").click({ button: "right", position: { x: 112, y: 22 } });
  expect(await menuItem(page, "Schedule note").textContent()).toBe("Schedule noteS");
  expect(await menuItem(page, "Copy link").textContent()).toContain("Requires Notes Pro");
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
});
