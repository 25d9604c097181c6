import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { performed, usePages } from "../browser/bound-page.js";
import { CORPUS } from "../support/project.js";

const open = usePages(readFileSync(join(CORPUS, "gitlens.yaml"), "utf8"));

function setup() {
  kit.bindRoot(start(), document);
  document.body.append(kit.createPalette(app));
}

test("all 1,152 commands can be reached, though few are drawn at a time", async () => {
  const { page } = await open("", setup);
  const options = page.locator("[role=option]");
  await page.keyboard.press("Control+k");
  expect(await page.getByRole("status").textContent()).toBe("1152 commands");
  const drawn = await options.count();
  expect(drawn).toBeLessThan(50);
  await options.last().scrollIntoViewIfNeeded();
  await expect.poll(() => options.count()).toBeGreaterThan(drawn);
  await page.keyboard.press("ArrowUp");
  const last = page.locator("[aria-selected=true]");
  expect(await last.getAttribute("aria-posinset")).toBe("1152");
  const isInView = (row: Element) =>
    row.getBoundingClientRect().bottom <= row.closest("[role=listbox]")!.getBoundingClientRect().bottom;
  await expect.poll(() => last.evaluate(isInView)).toBe(true);
});

test("a command is found by its title or its initials, and run", async () => {
  const { page } = await open("", setup);
  await page.keyboard.press("Control+k");
  for (const query of ["brfr", "revision browse repo", "browse repository from revision"]) {
    await page.getByRole("combobox").fill(query);
    expect(await page.locator("[part=title]").first().textContent()).toBe("Browse Repository from Revision");
  }
  await page.keyboard.press("Enter");
  expect(await performed(page)).toEqual(["gitlens.browseRepoAtRevision"]);
});

test("initials and slips find the command among many near ones", async () => {
  const { page } = await open("", setup);
  await page.keyboard.press("Control+k");
  for (const [query, title] of Object.entries({
    "open pr": /^Open Pull Request$/,
    brnach: /Branch/,
    "craete brnach": /^Create Branch/,
  })) {
    await page.getByRole("combobox").fill(query);
    expect(await page.locator("[part=title]").first().textContent()).toMatch(title);
  }
});

// Reports and does not judge: the figures depend on the machine.
test.runIf(process.env.MEASURE)("the time to open and to type, with layout", async () => {
  const { page } = await open("", setup);
  const times = await page.evaluate(async () => {
    const palette = $("action-palette");
    const input = palette.shadowRoot.querySelector("input");
    const found: Record<string, number[]> = {};
    async function time(name: string, work: () => void) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const began = performance.now();
      work();
      input.getBoundingClientRect();
      (found[name] ??= []).push(performance.now() - began);
    }
    for (let count = 0; count <= 20; count++) {
      palette.close();
      await time(count ? "open" : "first open", () => palette.show());
    }
    for (const query of [
      "show commit graph",
      "compare with head",
      "tglblame",
      "open file on remote",
      "e e e",
    ]) {
      for (let length = 1; length <= query.length; length++) {
        input.value = query.slice(0, length);
        await time("keystroke", () => input.dispatchEvent(new Event("input")));
      }
    }
    palette.show();
    await time("first to last", () =>
      input.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp", bubbles: true })),
    );
    return found;
  });
  for (const [name, all] of Object.entries(times)) {
    all.sort((a, b) => a - b);
    console.log(
      `${name}: median ${all[all.length >> 1].toFixed(1)} ms, worst ${all.at(-1)!.toFixed(1)} ms of ${all.length}`,
    );
  }
  expect(times.keystroke).toHaveLength(66);
});
