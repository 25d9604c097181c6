import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { menuItem, press } from "../support/example.js";
import { createProject } from "../support/project.js";

const HOST = `
features:
  notes:
    actions:
      delete: { keys: D }
      home: { keys: G H }
menus:
  note: [notes.delete]`;

const PLUGIN = `
types: { Color: [red, blue] }
features:
  acme:
    title: Acme tools
    actions:
      count: { title: Count words, keys: [C, D, G C], urls: /count }
      tag: { title: Add tag, input: { name: string, color: Color } }
      paint: { input: { color: [red, blue] } }
    features:
      notes: { actions: { delete: { title: Shred } } }
menus:
  note: [acme.count, { title: More, items: [acme.notes.delete] }]
  acme: [acme.count]`;

const MAIN = `
import { bindMenus, bindRoot, createPalette } from "actions-gen/dom";
import { mountInspector } from "actions-gen/inspector";
import { mount } from "actions-gen/plugins";
import { createFormHooks, createHooks, createSearchHooks, createShortcutHooks } from "actions-gen/react";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import * as host from "./generated/index.js";
import * as plugin from "./plugin/generated/index.js";

const ran = [];
const handlersOf = ({ actionsById }) =>
  Object.fromEntries(Object.keys(actionsById).map((id) => [id, () => void ran.push(id)]));
const app = host.createApp({ handlers: handlersOf(host), logging: { production: { outputs: [] } } });
bindRoot(app, document);
bindMenus(app, document);
const palette = document.body.appendChild(createPalette(app));

const hooks = createHooks();
const { useSearch } = createSearchHooks(hooks);
const { useShortcuts } = createShortcutHooks(hooks);
const { useActionForm } = createFormHooks(hooks);
const titles = (items) => items.flatMap(({ title }) => title ?? []).sort().join();

function Lists() {
  return <>
    <p id="menu">{titles(hooks.useMenu("note"))}</p>
    <p id="search">{titles(useSearch("count").rows)}</p>
    <p id="keys">{titles(useShortcuts().filter(({ keys }) => keys.length))}</p>
  </>;
}

/** A plugin's own component, which is still drawn for a moment after its plugin has gone. */
function Panel() {
  const form = useActionForm("acme.tag");
  const parts = [
    hooks.useAction(plugin.actions.acme.count).state,
    hooks.useAvailability("acme").status,
    titles(hooks.useMenu("acme")),
    form.title,
    form.fields.map(({ kind }) => kind),
  ];
  hooks.useHandler(plugin.actions.acme.paint, () => {});
  return <p id="panel">{parts.join("|")}</p>;
}

function Page() {
  const [hasPanel, setHasPanel] = useState(false);
  window.showPanel = setHasPanel;
  return <hooks.ActionsProvider app={app}><Lists />{hasPanel && <Panel />}</hooks.ActionsProvider>;
}
createRoot(document.getElementById("react")).render(<Page />);

Object.assign(window, {
  ran,
  palette,
  inspect: () => mountInspector(app).open(),
  load: () => void (window.unload = mount(app, plugin.registry, { handlers: handlersOf(plugin) }).unmount),
});`;

const BODY = `<main>
  <button id="open" data-action-menu="note">Note</button>
  <button id="own" data-action-menu="acme">Acme</button>
  <button id="shred" data-action="acme.notes.delete"></button>
  <button id="count" data-action="acme.count"></button>
  <a href="/count">Link</a>
  <div id="react"></div>
</main>`;

const visit = useBrowser();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = createProject({ "actions.yaml": HOST, "plugin/actions.yaml": PLUGIN, "main.jsx": MAIN });
  project.link("react", "react-dom");
  for (const manifest of ["actions.yaml", "plugin/actions.yaml"]) await project.build({ manifest });
  site = await serve({ "index.html": htmlPage(BODY), "main.js": await bundle(`${project.dir}/main.jsx`) });
});
afterAll(() => site.close());

async function open() {
  const { page } = await visit(site.origin);
  await page.waitForSelector("#menu");
  return { page, load: () => page.evaluate("load()"), unload: () => page.evaluate("unload()") };
}

const expectRan = (page: Page) => expect.poll(() => page.evaluate("ran"));
const expectRows = (page: Page) =>
  expect.poll(() => page.locator("[role=option]:visible [part~=title]").allTextContents());
const expectTexts = (page: Page, selector: string) =>
  expect.poll(() => page.locator(selector).allTextContents());

test("an open menu gains and loses items, and a submenu that has gone closes", async () => {
  const { page, load, unload } = await open();
  await page.click("#open");
  await load();
  await menuItem(page, "More").click();
  await menuItem(page, "Shred").focus();
  await unload();
  await expectTexts(page, "[role=menu]:visible [part~=title]").toEqual(["Delete"]);
  await press(page, "Home", "Enter");
  await expectRan(page).toEqual(["notes.delete"]);
});

test("a menu that only the plugin has closes with it", async () => {
  const { page, load, unload } = await open();
  await load();
  await page.click("#own");
  await menuItem(page, "Count words").waitFor();
  await unload();
  await expect.poll(() => page.locator("[role=menu]:visible").count()).toBe(0);
});

test("the open palette follows, and its recent choices wait for the plugin's return", async () => {
  const { page, load, unload } = await open();
  await page.evaluate("palette.show('shred')");
  await load();
  await expectRows(page).toEqual(["Shred"]);
  await press(page, "Enter");
  await page.evaluate("palette.show()");
  await expectRows(page).toContain("Count words");
  await unload();
  await expectRows(page).toEqual(["Delete", "Home"]);
  await load();
  await expect.poll(() => page.getByRole("option").first().textContent()).toContain("Shred");
  await expectRan(page).toEqual(["acme.notes.delete"]);
});

test.each([
  ["form", "add tag", "action-palette form"],
  ["second list", "paint", "[part~=crumb]"],
])("an open %s gives way when its action has gone", async (_, query, shown) => {
  const { page, load, unload } = await open();
  await load();
  await page.evaluate(`palette.show("${query}")`);
  await press(page, "Enter");
  await page.locator(shown).waitFor();
  await unload();
  await page.locator(shown).waitFor({ state: "hidden" });
  await expect.poll(() => page.getByRole("combobox").inputValue()).toBe(query);
  await expectRows(page).toEqual([]);
  await expectRan(page).toEqual([]);
});

test("keys follow, and the host's keep their meaning", async () => {
  const { page, load, unload } = await open();
  await press(page, "c");
  await load();
  await press(page, "c", "d", "g", "h", "g", "c", "g");
  await unload();
  await press(page, "c", "c", "d");
  await expectRan(page).toEqual(["acme.count", "notes.delete", "notes.home", "acme.count", "notes.delete"]);
});

test("controls and links follow", async () => {
  const { page, load, unload } = await open();
  expect(await page.isVisible("#count")).toBe(false);
  await load();
  await expectTexts(page, "[data-action]:visible").toEqual(["Shred", "Count words"]);
  await page.click("#count");
  await page.click("a");
  await expectRan(page).toEqual(["acme.count", "acme.count"]);
  await unload();
  await expectTexts(page, "[data-action]:visible").toEqual([]);
  await page.evaluate("history.replaceState(null, '', '/')");
  await Promise.all([page.waitForEvent("load"), page.click("a")]);
});

test("React's hooks follow, and those of a plugin's component outlast it", async () => {
  const { page, load, unload } = await open();
  await load();
  await page.evaluate("showPanel(true)");
  const mounted = [
    "Count words,Delete,More",
    "Count words",
    "Count words,Delete,Home",
    "active|available|Count words|Add tag|text,select",
  ];
  await expectTexts(page, "#react p").toEqual(mounted);
  await unload();
  await expectTexts(page, "#react p").toEqual([
    "Delete",
    "",
    "Delete,Home",
    "hidden|unavailable||Add tag|text,select",
  ]);
  await load();
  await expectTexts(page, "#react p").toEqual(mounted);
});

test("the open inspector follows", async () => {
  const { page, load, unload } = await open();
  await page.evaluate("inspect()");
  const feature = page.locator("actions-inspector").getByText("Acme tools").first();
  await load();
  await expect.poll(() => feature.count()).toBe(1);
  await unload();
  await expect.poll(() => feature.count()).toBe(0);
});
