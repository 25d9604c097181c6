import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { accessibilityProblems, useBrowser } from "../support/browser.js";
import { manifestSaying, MARKUP, SHOP } from "../support/catalogues.js";
import { createProject } from "../support/project.js";

const visit = useBrowser();

function catalogueOf(manifest: string) {
  const project = createProject(manifest);
  expect(project.cli(["docs", "--out", "page.html"]).status).toBe(0);
  return pathToFileURL(project.path("page.html")).href;
}

test("the search narrows the page and its contents", async () => {
  const { page } = await visit(catalogueOf(SHOP));
  const shown = (selector: string) => page.locator(`${selector}:visible`).allTextContents();
  await page.keyboard.press("/");
  await page.keyboard.type("CAFE meta+k");
  expect(await shown("h3")).toEqual(["Search the café"]);
  expect(await shown("[role=status]")).toEqual(["1 match"]);

  await page.getByRole("link", { name: "Item" }).click();
  expect(await page.getByRole("searchbox").inputValue()).toBe("");
  expect(await shown("article:target h3")).toEqual(["Item"]);

  await page.getByRole("searchbox").fill("express card");
  expect(await shown("h3")).toEqual(["Pay at once"]);
  expect(await shown("nav a")).toEqual(["Checkout ", "Express 1"]);

  await page.getByRole("searchbox").fill("nothing like it");
  expect(await shown("section")).toEqual([]);
  expect(await shown("[role=status]")).toEqual(["0 matches"]);
});

test.each(["light", "dark"] as const)("the %s page is accessible, and fits a phone", async (colorScheme) => {
  const { page } = await visit(catalogueOf(SHOP), { colorScheme, viewport: { width: 375, height: 3000 } });
  expect(await accessibilityProblems(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test("no word is broken across lines, however narrow the page", async () => {
  const { page } = await visit(catalogueOf(SHOP));
  for (const width of [320, 390, 800, 970]) {
    await page.setViewportSize({ width, height: 8000 });
    const broken = await page.evaluate(() => {
      const texts = document.createTreeWalker(document.querySelector("main")!, NodeFilter.SHOW_TEXT);
      const words = [];
      for (let node; (node = texts.nextNode());) {
        // An address or a condition may be longer than a line.
        if (node.parentElement!.closest("code")) continue;
        for (const { 0: word, index } of node.nodeValue!.matchAll(/\p{L}+/gu)) {
          const range = new Range();
          range.setStart(node, index);
          range.setEnd(node, index + word.length);
          if (range.getClientRects().length > 1) words.push(word);
        }
      }
      return words;
    });
    expect([width, ...broken]).toEqual([width]);
  }
});

test("markup in a manifest is shown as text", async () => {
  const text = MARKUP.join(" ");
  const { page } = await visit(catalogueOf(manifestSaying("plain")));
  const elements = () =>
    page.evaluate(() => [...document.querySelectorAll("*")].map(({ tagName }) => tagName));
  const plain = await elements();
  await page.goto(catalogueOf(manifestSaying(text)));
  expect(await elements()).toEqual(plain);
  expect(await page.title()).toBe(`What ${text} can do`);
  expect(await page.locator("h3").first().textContent()).toBe(text);
});
