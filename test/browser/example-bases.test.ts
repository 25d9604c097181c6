// The example where it does not own the root of a site.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { serve, useBrowser } from "../support/browser.js";
import { buildExample } from "../support/example.js";

const visit = useBrowser();

/** `home` is the address of the app's path `/`. */
async function expectRouting(home: string) {
  const { page } = await visit(`${home}notes/2`);
  const expectPlace = () => expect.poll(async () => `${page.url().replace(home, "/")} ${await page.title()}`);
  await expectPlace().toBe("/notes/2 Overnight oats · Notes");
  const link = page.getByRole("link", { name: "Reading list" });
  expect(await link.evaluate((anchor: HTMLAnchorElement) => anchor.href)).toBe(`${home}notes/3`);
  await link.click();
  await expectPlace().toBe("/notes/3 Reading list · Notes");
  await page.getByRole("button", { name: "Close note" }).click();
  await expectPlace().toBe("/ Notes");
  await expect
    .poll(() => page.evaluate(() => [...document.images].every((image) => image.naturalWidth)))
    .toBe(true);
  await page.goBack();
  await expect.poll(() => page.locator("article input").inputValue()).toBe("Reading list");
  await page.keyboard.press("n");
  await page.keyboard.type("Plan\n");
  await expectPlace().toBe("/notes/6 Plan · Notes");
  await page.reload();
  await expectPlace().toBe("/notes/6 Plan · Notes");
  await page.goto(`${home}notes/1`);
  await expectPlace().toBe("/notes/1 Welcome to Notes · Notes");
}

test("under a base path", async () => {
  const { files } = buildExample("--base", "/my/app/");
  const moved = Object.entries(files).map(([name, content]) => [`my/app/${name}`, content]);
  const site = await serve({ ...Object.fromEntries(moved), "index.html": files["index.html"] });
  onTestFinished(() => site.close());
  await expectRouting(`${site.origin}/my/app/`);
});

test("from the disk, with hash routing", async () => {
  const { dir } = buildExample("--mode", "file");
  await expectRouting(`${pathToFileURL(join(dir, "index.html")).href}#/`);
});
