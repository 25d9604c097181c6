// The main flows in a second engine, on the example and on a page of plain markup.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { KeyInput, Page } from "puppeteer-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bundle, htmlPage, serve } from "../support/browser.js";
import { buildExample } from "../support/example.js";
import { useFirefox } from "../support/firefox.js";
import { createProject } from "../support/project.js";

const MOD = process.platform === "darwin" ? "Meta" : "Control";
const DELETE = process.platform === "darwin" ? "Backspace" : "Delete";

const visit = useFirefox();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  site = await serve(buildExample().files);
});
afterAll(() => site.close());

async function open(path: string) {
  const page = await visit(site.origin + path);
  await page.waitForSelector("article");
  return page;
}

async function press(page: Page, ...chords: string[]) {
  for (const chord of chords) {
    const keys = chord.split("+") as KeyInput[];
    for (const key of keys) await page.keyboard.down(key);
    for (const key of keys.reverse()) await page.keyboard.up(key);
  }
}

const expectPlace = (page: Page) =>
  expect.poll(() => page.evaluate(() => `${location.pathname} ${document.title}`));
const expectText = (page: Page, selector: string) =>
  expect.poll(() => page.$$eval(selector, (found) => found.map(({ textContent }) => textContent).join("|")));
const expectMatch = (page: Page, selector: string) =>
  expect.poll(() => page.evaluate((wanted) => !!document.querySelector(wanted), selector));

test("links, buttons, back and forward move between notes without a reload", async () => {
  const page = await open("/notes/2");
  await page.evaluate(() => document.body.classList.add("same"));
  await page.click('nav a[href="/notes/3"]');
  await expectPlace(page).toBe("/notes/3 Reading list · Notes");
  await page.click('[data-action="notes.close"]');
  await expectPlace(page).toBe("/ Notes");
  await page.evaluate(() => history.back());
  await expectText(page, "[aria-current=page] b").toBe("Reading list");
  await page.evaluate(() => history.forward());
  await expectText(page, ".same .empty h2").toBe("No note is open");
});

test("from the disk, links and history go by the hash", async () => {
  const { href } = pathToFileURL(join(buildExample("--mode", "file").dir, "index.html"));
  const page = await visit(`${href}#/notes/2`);
  await expectText(page, "[aria-current=page] b").toBe("Overnight oats");
  await page.click('nav a[href="#/notes/3"]');
  await expect.poll(() => page.evaluate(() => location.href)).toBe(`${href}#/notes/3`);
  await page.evaluate(() => history.back());
  await expectText(page, "[aria-current=page] b").toBe("Overnight oats");
});

test("shortcuts move, pin, delete, undo and lock, alone and in sequence", async () => {
  const page = await open("/notes/1");
  await press(page, "k");
  await expectPlace(page).toBe("/notes/2 Overnight oats · Notes");
  await press(page, "p");
  await expectText(page, "nav li:first-child b").toBe("Overnight oats");
  await press(page, DELETE);
  await expectText(page, "nav a:focus b").toBe("Welcome to Notes");
  await press(page, `${MOD}+z`, "l");
  await expectMatch(page, '[data-action="notes.delete"]:disabled').toBe(true);
  await press(page, "g", "h");
  await expectPlace(page).toBe("/ Notes");
});

test("a row's menu deletes its note, and a key that was changed in the sheet undoes that", async () => {
  const page = await open("/notes/1");
  await page.click('nav a[href="/notes/3"]', { button: "right" });
  await page.waitForSelector(">>> [role=menu]");
  await press(page, "End", "Enter");
  await expectText(page, "nav b").not.toContain("Reading list");
  await page.click(">>> [part=bar] [role=menuitem]");
  await press(page, "ArrowLeft", "k", "Enter");
  await page.click("#shortcuts[open] section:nth-child(2) button");
  await expectText(page, "#shortcuts em").toBe("Press a key");
  await press(page, "u");
  await expectText(page, "#shortcuts section:nth-child(2) li:first-child kbd").toBe("U");
  await press(page, "Escape", "u");
  await expectText(page, "nav b").toContain("Reading list");
  await expectPlace(page).toBe("/notes/1 Welcome to Notes · Notes");
});

test("the palette's form refuses an empty title, and typing goes on in the new note", async () => {
  const page = await open("/notes/1");
  await press(page, "n", "Enter");
  await page.waitForSelector("action-palette >>> [aria-invalid=true]");
  await page.keyboard.type("Plan");
  await press(page, "Enter");
  await expectPlace(page).toBe("/notes/6 Plan · Notes");
  await page.keyboard.type("pack lunch");
  await expectText(page, "[aria-current=page] span").toBe("pack lunch");
});

test("the palette opens by key and by button, searches, runs and closes", async () => {
  const page = await open("/notes/2");
  await press(page, `${MOD}+k`);
  await page.keyboard.type("word count");
  await press(page, "Enter");
  await expectText(page, ".details").toBe("");
  await page.click(".commands");
  await page.keyboard.type("copy");
  await expectText(page, "action-palette >>> [aria-selected=true]").toContain("Requires Notes Pro");
  await press(page, "Escape");
  await expectMatch(page, ".commands:focus").toBe(true);
});

test("a gate refuses a shortcut until a dialog's button opens it", async () => {
  const page = await open("/notes/1");
  await press(page, `${MOD}+Shift+L`);
  await expectText(page, "#toast").toBe("Requires Notes Pro");
  await page.click('[data-action="upgrade.show"]');
  await page.click("#upgrade .secondary");
  await expectMatch(page, "#upgrade[open]").toBe(false);
  await page.click('[data-action="upgrade.show"]');
  await page.click("#upgrade .primary");
  await expectText(page, ".sidebar footer span").toBe("Notes Pro");
  await press(page, `${MOD}+Shift+L`);
  await expectText(page, "#toast").toBe("Link copied");
});

test("a form gives its fields as typed input, by Enter and by its button", async ({ onTestFinished }) => {
  const project = createProject({
    "actions.yaml": `features: { cart: { actions: { add: { input: { name: string, count: integer, gift: boolean } } } } }`,
    "main.ts": `
      import { bindRoot } from "actions-gen/dom";
      import { createApp } from "./generated/index.js";
      const output = document.querySelector("output");
      bindRoot(createApp({ handlers: { "cart.add": ({ input }) => void (output.value = JSON.stringify(input)) } }), document);`,
  });
  await project.build();
  const shop = await serve({
    "main.js": await bundle(project.path("main.ts")),
    "index.html":
      htmlPage(`<form data-action="cart.add"><input name="name"><input name="count" type="number" value="2">
      <input name="gift" type="checkbox"><button>Add</button></form><output></output>`),
  });
  onTestFinished(() => shop.close());
  const page = await visit(shop.origin);
  await page.type("[name=name]", "Tea");
  await press(page, "Enter");
  await expectText(page, "output").toBe('{"name":"Tea","count":2,"gift":false}');
  await page.click("[name=gift]");
  await page.click("button");
  await expectText(page, "output").toBe('{"name":"Tea","count":2,"gift":true}');
});
