import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { choose, expectToast, menuItem, noteRow, press, useExample } from "../support/example.js";

const { open } = useExample();

const TOGGLE = "Use the tags plugin";
const bodyOf = (page: Page) => page.locator("article textarea").inputValue();

/** Leaves the menu open. */
async function loadPlugin(page: Page) {
  await choose(page, "View", "Plugins", TOGGLE);
  await menuItem(page, "Add tag").waitFor();
}

async function closeMenus(page: Page) {
  await page.locator("article textarea").click({ position: { x: 400, y: 200 }, force: true });
  await expect.poll(() => page.locator("[role=menu]:visible").count()).toBe(0);
  await page.locator("nav a[aria-current=page]").focus();
}

test("the plugin is fetched on demand, and comes and goes in the open menu", async () => {
  const { page } = await open("/notes/2");
  const fetched: string[] = [];
  page.on("request", (request) => request.resourceType() === "script" && fetched.push(request.url()));
  await loadPlugin(page);
  expect(fetched).toHaveLength(1);
  await expect.poll(() => menuItem(page, TOGGLE).getAttribute("aria-checked")).toBe("true");
  await choose(page, TOGGLE);
  await menuItem(page, "Add tag").waitFor({ state: "detached" });
  await expect.poll(() => menuItem(page, TOGGLE).getAttribute("aria-checked")).toBe("false");
  await choose(page, TOGGLE);
  await menuItem(page, "Add tag").waitFor();
});

test("its key opens its form, and the host's history undoes and redoes it", async () => {
  const { page } = await open("/notes/2");
  const before = await bodyOf(page);
  await loadPlugin(page);
  await closeMenus(page);
  await press(page, "t");
  await page.getByRole("textbox", { name: "Tag" }).fill("food");
  await press(page, "Enter");
  await expect.poll(() => bodyOf(page)).toBe(`${before}\n#food`);
  await choose(page, "Edit", "Undo");
  await expectToast(page).toContain("Add tag");
  expect(await bodyOf(page)).toBe(before);
  await choose(page, "Edit", "Redo");
  await expect.poll(() => bodyOf(page)).toBe(`${before}\n#food`);

  await choose(page, "View", "Plugins", TOGGLE);
  await closeMenus(page);
  await choose(page, "Edit");
  expect(await menuItem(page, "Undo").getAttribute("aria-disabled")).toBe("true");
});

test("in a row's menu it works on that row, in German", async () => {
  const { page } = await open("/notes/1");
  await loadPlugin(page);
  await choose(page, "Language", "Deutsch");
  async function addTag() {
    await noteRow(page, "Overnight oats").locator("a").click({ button: "right" });
    await choose(page, "Schlagwort hinzufügen");
    await page.getByRole("textbox", { name: "Schlagwort" }).fill("Essen");
    await press(page, "Enter");
  }
  await addTag();
  await page.locator("action-palette form").waitFor({ state: "hidden" });
  expect(await bodyOf(page)).not.toContain("#Essen");
  await addTag();
  await page.getByText("Die Notiz hat dieses Schlagwort schon").first().waitFor();
});
