import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../support/browser.js";
import {
  buildExample,
  button,
  choose,
  expectPlace,
  expectToast,
  press,
  reloadWith,
  useExample,
} from "../support/example.js";
import { ROOT, scratchFolder } from "../support/project.js";

const EXAMPLE = join(ROOT, "fixtures/notes");

const { open, visit } = useExample();

test("the language changes at once, counts by its plural rules, and outlasts a reload", async () => {
  const { page } = await open("/notes/2");
  await choose(page, "View", "Language", "Deutsch");
  await button(page, "Notiz löschen").waitFor();
  expect(await page.getAttribute("html", "lang")).toBe("de");
  await expect.poll(() => page.innerText(".sidebar > header")).toMatch(/^5 Notizen\s+Neue Notiz$/);
  await expect.poll(() => page.innerText(".commands")).toMatch(/^Befehle\s+(Strg\+|⌘)K$/);
  for (const [words, count] of [
    [0, "0 Wörter"],
    [1, "1 Wort"],
    [1200, "1.200 Wörter"],
  ] as const) {
    await page.locator("article textarea").fill("ja ".repeat(words));
    await expect.poll(() => page.textContent(".details")).toBe(count);
  }
  await page.getByLabel("Titel").fill("");
  await page.reload();
  await expectPlace(page).toBe("/notes/2 Ohne Titel · Notes");
  await press(page, "ControlOrMeta+Shift+l");
  await expectToast(page).toBe("Erfordert Notes Pro");
  await choose(page, "Ansicht", "Sprache", "English");
  await button(page, "Delete note").waitFor();
  await expectPlace(page).toBe("/notes/2 Untitled · Notes");
  expect(await page.getAttribute("html", "lang")).toBe("en");
});

test.each([
  ["de-AT", "de"],
  ["fr-FR", "en"],
])("a first visit from %s is in %s", async (locale, language) => {
  const { page } = await open("/", { locale });
  expect(await page.getAttribute("html", "lang")).toBe(language);
});

/** Replaces each text of a JSON table with a marker, around its placeholders. */
function marked(json: string) {
  const mark = (text: string) => `⟦${text.match(/\{\w+\}/g)?.join(" ") ?? "§"}⟧`;
  return JSON.stringify(JSON.parse(json, (_, value) => (typeof value === "string" ? mark(value) : value)));
}

/** The example, with markers in place of its German. */
function buildMarked() {
  const listed = execFileSync(process.execPath, [join(ROOT, "dist/command/bin.js"), "messages"], {
    cwd: EXAMPLE,
    encoding: "utf8",
  });
  const tables = {
    "actions.de.json": marked(listed),
    "app.de.json": marked(readFileSync(join(EXAMPLE, "src/texts/app.en.json"), "utf8")),
  };
  const config = join(scratchFolder(), "vite.config.mjs");
  writeFileSync(
    config,
    `import example from ${JSON.stringify(join(EXAMPLE, "vite.config.js"))};
    const markers = { name: "markers", enforce: "pre", load: (id) => (${JSON.stringify(tables)})[id.split("/").at(-1)] };
    export default (env) => ({ ...example(env), plugins: [markers, example(env).plugins] });`,
  );
  return buildExample("--config", config).files;
}

/** Every Latin word that is shown or read out. A lone letter is a key, and the heading is the app's name. */
function wordsOn(page: Page) {
  return page.evaluate(() => {
    const SPOKEN =
      /^(aria-(label|description|placeholder|roledescription|valuetext)|alt|title|placeholder|data-action-reason)$/;
    function textsIn(node: Node): string[] {
      if (node instanceof Text) return [node.data];
      if (!(node instanceof Element) || node.matches("style, h1, dialog:not([open]), actions-inspector"))
        return [];
      const spoken = [...node.attributes].filter(({ name }) => SPOKEN.test(name)).map(({ value }) => value);
      return [...spoken, ...[...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])].flatMap(textsIn)];
    }
    return (
      textsIn(document.body)
        .join(" ")
        .match(/[a-z]{2,}/gi) ?? []
    );
  });
}

test("with a marker for every text, no English is left", async () => {
  const site = await serve(buildMarked());
  onTestFinished(() => site.close());
  const { page } = await visit(`${site.origin}/notes/1`, { locale: "en-US" });
  const notes = JSON.stringify([
    { id: "1", title: "Αλφα", body: "ένα δύο", pinned: true, project: "Σπίτι" },
    { id: "2", title: "", body: "", pinned: false },
  ]);
  await reloadWith(page, { notes });
  await page.keyboard.press("ControlOrMeta+k");
  // The search does see English, in the page, in attributes and in shadow roots.
  await expect.poll(() => wordsOn(page)).toEqual(expect.arrayContaining(["Untitled", "More", "Search"]));
  await press(page, "Escape");
  await choose(page, "View", "Language", "Deutsch");

  async function expectNoEnglish(shown: string) {
    await page.locator(shown).first().waitFor();
    await expect.poll(() => wordsOn(page), { message: shown }).toEqual([]);
  }
  await expectNoEnglish("[lang=de] article");

  await page.click(".commands");
  await expectNoEnglish("[role=option][aria-disabled=true]");
  await page.keyboard.type("ωωω");
  await expectNoEnglish("[part~=empty]");
  await press(page, "Escape");

  await page.click('[data-action="notes.schedule"]');
  const form = page.locator("action-palette form");
  await form.locator("[part~=submit]").click();
  await expectNoEnglish("[aria-invalid=true]");
  await form.locator("[type=date]").fill("2001-05-04");
  await form.getByRole("combobox").fill("Σπ");
  await expectNoEnglish("form [role=option]");
  await form.getByRole("option").click();
  await form.locator("[part~=submit]").click();
  await expectNoEnglish("[type=date][aria-invalid=true]");
  await page.reload();

  await page.getByRole("menuitem").first().click();
  for (let menu = 0; menu < 4; menu++) {
    await expectNoEnglish("[role=menu]");
    await press(page, "ArrowRight");
  }
  await press(page, "Escape");
  await page.locator("nav a").last().click({ button: "right" });
  await expectNoEnglish("[role=menu] [aria-disabled=true]");
  await page.locator("[role=menu] [aria-disabled=true]").click({ force: true });
  await expectNoEnglish("#toast:not(:empty)");
  await press(page, "Escape");

  await page.click(".toolbar .secondary");
  await expectNoEnglish("#upgrade[open]");
  await press(page, "Escape");

  await page.click('[data-action="view.toggleLock"]');
  await expectNoEnglish('[data-action="notes.delete"][data-action-reason]:disabled');
  await page.click('[data-action="notes.close"]');
  await page.click('[data-action="help.shortcuts"]');
  await page.click("#shortcuts li button");
  await expectNoEnglish("#shortcuts em");
  await press(page, "p");
  await expectNoEnglish("#shortcuts li p:not(:empty)");
  await page.goto(`${site.origin}/nowhere`);
  await expectNoEnglish("#toast:not(:empty)");
});
