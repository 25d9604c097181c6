// The main flows in Safari's engine, on the example and beside other libraries.

import { afterAll, beforeAll, expect, test } from "vitest";
import { serve } from "../support/browser.js";
import { buildExample } from "../support/example.js";
import { useWebKit, type WebKitPage } from "../support/webkit.js";
import { useNeighbours } from "./neighbours-page.js";

const visit = useWebKit();
const neighbours = useNeighbours();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  site = await serve(buildExample().files);
});
afterAll(() => site.close());

const MENU = "actions-menu >>> [role=menu]";

const expectText = (page: WebKitPage, selector: string) => expect.poll(() => page.textOf(selector));
const expectCount = (page: WebKitPage, selector: string) => expect.poll(() => page.count(selector));
const expectPlace = (page: WebKitPage) =>
  expect.poll(() => page.evaluate(() => `${location.pathname} ${document.title}`));
const expectDone = (page: WebKitPage) => expect.poll(() => page.evaluate(() => done));

async function open(path: string) {
  const page = await visit(site.origin + path);
  await expectCount(page, "article").toBe(1);
  return page;
}

test("links, buttons and history move between notes", async () => {
  const page = await open("/notes/2");
  await page.click('nav a[href="/notes/3"]');
  await expectPlace(page).toBe("/notes/3 Reading list · Notes");
  await page.click('[data-action="notes.close"]');
  await expectPlace(page).toBe("/ Notes");
  await page.evaluate(() => history.back());
  await expectText(page, "[aria-current=page] b").toBe("Reading list");
});

test("shortcuts move, delete and undo, alone and in sequence", async () => {
  const page = await open("/notes/1");
  await page.press("k");
  await expectPlace(page).toBe("/notes/2 Overnight oats · Notes");
  await page.press("Delete");
  await expectText(page, "nav b").not.toContain("Overnight oats");
  await page.press("Control+z");
  await expectText(page, "nav b").toContain("Overnight oats");
  await page.press("g", "h");
  await expectPlace(page).toBe("/ Notes");
});

test("a row's menu deletes its note, and the bar opens and closes", async () => {
  const page = await open("/notes/1");
  await page.click('nav a[href="/notes/3"]', 2);
  await expectCount(page, MENU).toBe(1);
  await page.press("End", "Enter");
  await expectText(page, "nav b").not.toContain("Reading list");
  await page.click("actions-menu >>> [part=bar] [role=menuitem]");
  await expectCount(page, MENU).toBe(1);
  await page.press("Shift+Tab");
  await expectCount(page, MENU).toBe(0);
});

test("the palette searches and runs, and its form refuses an empty title", async () => {
  const page = await open("/notes/1");
  await page.press("Control+k", ...Array.from("word"), "Enter");
  await expectText(page, ".details").toBe("");
  await page.press("n", "Enter");
  await expectCount(page, "action-palette >>> [aria-invalid=true]").toBe(1);
  await page.press(...Array.from("plan"), "Enter");
  await expectPlace(page).toBe("/notes/6 plan · Notes");
});

test.each(["Radix dialog", "Aria dialog"])(
  "over a %s, the palette and a menu work and close alone",
  async (name) => {
    const page = await visit(neighbours());
    await page.evaluate((it) => show(it), name);
    await page.click("#field");
    await page.press("Control+k", ...Array.from("rename"));
    await page.click("action-palette >>> [role=option]");
    await page.press("a", "Tab", "b");
    await page.click("action-palette >>> [type=checkbox]");
    await page.click("action-palette >>> [part~=submit]");
    await expectDone(page).toEqual(["notes.rename a b true"]);
    await page.press("Control+k", "Escape");
    await page.click("#more");
    await page.click("#more");
    await expectCount(page, MENU).toBe(0);
    await page.click("#more");
    await page.press("Escape", "Enter");
    await page.click(`${MENU} [role=menuitem]`);
    await expectDone(page).toEqual(["notes.rename a b true", "notes.pin"]);
    expect(await page.count("#theirs")).toBe(1);
  },
);

test("on a zoomed page, a menu opens at the pointer and its submenu beside it", async () => {
  const page = await visit(neighbours());
  await page.evaluate(() => {
    document.body.style.zoom = "1.5";
    document.querySelector<HTMLElement>("#note")!.style.height = "300px";
  });
  await page.clickAt(400, 300, 2);
  await expectCount(page, MENU).toBe(1);
  // Judged by what a click meets, since this engine may measure boxes in zoomed pixels.
  await page.clickAt(430, 330);
  await expectDone(page).toEqual(["notes.pin"]);
  await page.clickAt(400, 300, 2);
  await page.press("End", "Enter");
  await page.clickAt(720, 480);
  await expectDone(page).toEqual(["notes.pin", expect.stringContaining("notes.pick")]);
});
