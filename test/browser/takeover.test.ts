import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { createProject } from "../support/project.js";
import { eventually } from "../support/running.js";
import { startDevServer } from "./dev-server.js";

const visit = useBrowser();

const MANIFEST = `
features:
  notes:
    actions:
      save: { keys: Mod+S }
      press:
      visit: { urls: /visit }
      choose: { title: Choose }
menus:
  main: [notes.choose]`;

const BODY = `<main><button id="button" data-action="notes.press">Press</button><a href="/visit">Visit</a>
  <button id="menu" data-action-menu="main">Menu</button></main><aside></aside>`;

/** `makeApp(version)` gives an app whose handlers note its version in `ran`. */
const KIT = `import * as dom from "actions-gen/dom";
  import { actionsById, createApp } from "./generated/index.js";
  import { createApp as createOther } from "./other/generated/index.js";
  export const makeApp = (version, base) => createApp({
    base,
    handlers: Object.fromEntries(Object.keys(actionsById).map((id) => [id, () => void ran.push(version)])),
  });
  const other = createOther({ handlers: { "mail.send": () => {} } });
  Object.assign(window, { ran: [], dom, makeApp, other });`;

const main = (version: string) => `import { bindMenus, bindRoot, createPalette } from "actions-gen/dom";
  import { makeApp } from "./kit.js";
  const app = makeApp("${version}");
  (window.undos ??= []).push(bindRoot(app, document), bindMenus(app, document));
  document.body.append(createPalette(app));
  window.version = "${version}";
  import.meta.hot.accept();`;

declare const dom: any, makeApp: any, other: any, ran: string[], undos: any[], version: string;

async function openPage(entry: string) {
  const project = createProject({
    "actions.yaml": MANIFEST,
    "other/actions.yaml": "features: { mail: { actions: { send: } } }",
    "index.html": `<link rel="icon" href="data:,">${BODY}<script type="module" src="/${entry}"></script>`,
    "kit.js": KIT,
    "main.js": main("old"),
  });
  await project.run(["build"], { cwd: "other" });
  const server = await startDevServer(project.dir);
  const { page } = await visit(server.resolvedUrls!.local[0]);
  await eventually(() => expect(server.ws.clients.size).toBeGreaterThan(0));
  await page.waitForFunction(() => "makeApp" in window);
  return { page, project };
}

/** Which version answers a key, a button, a link, a menu and the palette. */
async function whoAnswers(page: Page) {
  await page.keyboard.press("Control+s");
  await page.click("#button");
  await page.click("a");
  await page.click("#menu");
  await page.getByRole("menuitem").click();
  await page.keyboard.press("Control+k");
  await page.keyboard.type("choose");
  await page.keyboard.press("Enter");
  return page.evaluate(() => ran.splice(0));
}

const countPalettes = (page: Page) => page.locator("action-palette").count();

test("a module that Vite reloads keeps working, with its new handlers alone", async () => {
  const { page, project } = await openPage("main.js");
  expect(await whoAnswers(page)).toEqual(Array(5).fill("old"));
  project.write({ "main.js": main("new") });
  await page.waitForFunction(() => version === "new");
  expect(await whoAnswers(page)).toEqual(Array(5).fill("new"));
  expect(await countPalettes(page)).toBe(1);

  // Four undos also show that the page was not loaded again.
  expect(await page.evaluate(() => undos.length)).toBe(4);
  await page.evaluate(() => undos.slice(0, 2).forEach((undo) => undo()));
  expect(await whoAnswers(page)).toEqual(Array(5).fill("new"));
  expect(await page.getAttribute("#button", "data-action-state")).toBe("active");
});

test("a refused binding takes nothing over, and one part takes over the whole root", async () => {
  const { page } = await openPage("main.js");
  for (const name of ["bindRoot", "bindKeys", "bindControls", "bindLinks", "bindMenus"])
    await expect(page.evaluate((each) => dom[each](other, document), name)).rejects.toThrow("already bound");
  await expect(
    page.evaluate(() => dom.bindRoot(makeApp("new", "/a"), document, { routing: { base: "/b" } })),
  ).rejects.toThrow("routing.base");
  expect(await whoAnswers(page)).toEqual(Array(5).fill("old"));

  await page.evaluate(() => void dom.bindKeys(makeApp("new"), document));
  await page.keyboard.press("Control+s");
  await page.click("#button");
  await page.click("#menu");
  expect(await page.evaluate(() => ran)).toEqual(["new"]);
  expect([await countPalettes(page), await page.getByRole("menu").count()]).toEqual([0, 0]);
});

test("sessions of one app take nothing from each other, and only a replaced app loses its palette", async () => {
  const { page } = await openPage("kit.js");
  const seen = await page.evaluate(() => {
    const [main, aside] = ["main", "aside"].map((name) => document.querySelector(name)!);
    const addPalette = (app: any, parent: Element = document.body) =>
      parent.appendChild(dom.createPalette(app));
    const [left, right, next] = ["left", "right", "next"].map((name) => makeApp(name));
    dom.bindRoot(left, main);
    dom.bindRoot(right, aside);
    let refusal = "";
    try {
      dom.bindRoot(left.session("second"), main);
    } catch (error: any) {
      refusal = error.message;
    }
    const palettes = [left, right, other, next].map((app) => addPalette(app));
    const inMarkup: any = main.appendChild(document.createElement("action-palette"));
    inMarkup.app = left;
    const inPage = () => palettes.map((palette) => palette.isConnected);
    const before = inPage();
    dom.bindRoot(next, main);
    const after = inPage();
    // An app that binds no root.
    const alone = ["old", "new"]
      .map((name) => addPalette(makeApp(name), aside))
      .map((each) => each.isConnected);
    return { refusal, before, after, inMarkup: [inMarkup.isConnected, !!inMarkup.app], alone };
  });
  expect(seen).toEqual({
    refusal: expect.stringContaining("already bound"),
    before: [true, true, true, true],
    after: [false, true, true, true],
    inMarkup: [true, false],
    alone: [false, true],
  });
});
