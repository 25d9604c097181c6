import { afterAll, beforeAll, expect, test } from "vitest";
import { bundle, htmlPage, serve } from "../support/browser.js";
import { useFirefox } from "../support/firefox.js";
import { createProject } from "../support/project.js";
import { BODY, MANIFEST } from "./menu-page.js";
import { useNeighbours } from "./neighbours-page.js";

const MAIN = `
import { bindMenus, provideAt } from "actions-gen/dom";
import { actionsById, createApp } from "./generated/index.js";

window.done = [];
const record = ({ id, context }) => void done.push(id + " " + context.note?.id);
const app = createApp({ handlers: Object.fromEntries(Object.keys(actionsById).map((id) => [id, record])) });
for (const row of document.querySelectorAll("li")) provideAt(app, row, () => ({ note: { id: row.id } }));
bindMenus(app, document);
`;

const visit = useFirefox();
const neighbours = useNeighbours();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = createProject({ "actions.yaml": MANIFEST, "main.js": MAIN });
  await project.build();
  site = await serve({ "index.html": htmlPage(BODY), "main.js": await bundle(project.path("main.js")) });
});
afterAll(() => site.close());

test("the three kinds of menu work in Firefox, and close behind a choice", async () => {
  const page = await visit(site.origin);
  async function press(...keys: any[]) {
    for (const key of keys) await page.keyboard.press(key);
  }
  await press("Tab", "ArrowDown", "m", "ArrowRight", "Enter");
  await page.focus("#a-more");
  await press(" ", " ");
  expect(
    await page.evaluate(() => [document.activeElement!.id, document.querySelectorAll("actions-menu").length]),
  ).toEqual(["a-more", 1]);
  await page.click("#d-title", { button: "right" });
  await page.click("main > actions-menu >>> [role=menuitem]:last-child");
  expect(await page.evaluate(() => done)).toEqual(["notes.move undefined", "notes.pin a", "notes.delete d"]);
});

test("over a Radix dialog, the palette and a menu take a click, and Escape closes them alone", async () => {
  const page = await visit(neighbours());
  await page.evaluate(() => show("Radix dialog"));
  await page.locator("#more").click();
  await page.keyboard.press("Escape");
  await page.click("#more");
  await page.click("[role=dialog] > actions-menu >>> [role=menuitem]");
  await page.$eval("action-palette", (palette) => palette.show());
  await page.keyboard.press("Escape");
  await page.$eval("action-palette", (palette) => palette.show("save"));
  await page.click("action-palette >>> [role=option]");
  expect(await page.evaluate(() => [done, !!document.querySelector("#theirs")])).toEqual([
    ["notes.pin", "notes.save"],
    true,
  ]);
});

test("the click that dismisses a menu leaves its popover open", async () => {
  const page = await visit(site.origin);
  await page.$eval("main", (main) => {
    main.popover = "auto";
    main.showPopover();
  });
  const opened = () => page.$$eval("main:popover-open, main > actions-menu", (all) => all.length);
  await page.click("#a-more");
  expect(await opened()).toBe(2);
  await page.mouse.click(2, 2);
  expect(await opened()).toBe(1);
  await page.mouse.click(2, 2);
  expect(await opened()).toBe(0);
});
