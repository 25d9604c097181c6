// The set-ups in docs/guides/page.md, run as they are written.

import type { Page } from "playwright-core";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { serve, useBrowser } from "../support/browser.js";
import { filesOf } from "../support/docs.js";
import { press } from "../support/example.js";
import { createProject } from "../support/project.js";
import { eventually } from "../support/running.js";
import { startDevServer } from "./dev-server.js";

const visit = useBrowser();
const GUIDE = filesOf("docs/guides/page.md");

const pageFor = (
  entry: string,
  head = "",
) => `<!doctype html>${head}<script type="module" src="/${entry}"></script>
  <button id="open" data-action="notes.open">Open</button><button id="more" data-action-menu="note">More</button>
  <p data-action-menu="note">A note</p>`;

function logOf(page: Page) {
  const lines: string[] = [];
  page.on("console", (message) => message.type() === "log" && lines.push(message.text()));
  return lines;
}

test("the set-up for hot reloading runs the new handlers alone, without loading the page again", async () => {
  const project = createProject({
    ...GUIDE,
    "index.html": pageFor("hot.ts", '<link rel="icon" href="data:,">'),
  });
  const server = await startDevServer(project.dir);
  const { page } = await visit(server.resolvedUrls!.local[0]);
  const log = logOf(page);
  await eventually(() => expect(server.ws.clients.size).toBeGreaterThan(0));

  async function pinInThreeWays() {
    await press(page, "Control+Shift+P");
    await page.click("#more");
    await page.getByRole("menuitem", { name: "Pin note" }).click();
    await press(page, "Control+k");
    await page.getByRole("option", { name: "Pin note" }).click();
    await expect.poll(() => log.length).toBe(3);
    return log.splice(0);
  }

  const first = await page.waitForSelector("action-palette", { state: "attached" });
  expect(await pinInThreeWays()).toEqual(Array(3).fill("Pinned"));
  project.write({ "handlers.ts": GUIDE["handlers.ts"].replace("Pinned", "Stuck") });
  // The handle would not outlive a load of the page.
  await expect.poll(() => first.evaluate(({ isConnected }) => isConnected)).toBe(false);
  expect(await pinInThreeWays()).toEqual(Array(3).fill("Stuck"));
  expect(await page.locator("action-palette").count()).toBe(1);
});

test("the palette and menus are fetched at first use, and that use is not lost", async () => {
  const project = createProject({ ...GUIDE, "index.html": pageFor("lazy.ts") });
  await project.build();
  const { output }: any = await build({
    root: project.dir,
    configFile: false,
    logLevel: "silent",
    build: { write: false },
  });
  const files = Object.fromEntries(output.map((file: any) => [file.fileName, file.code ?? file.source]));
  const site = await serve(files);
  onTestFinished(() => site.close());

  const uses: [use: (page: Page) => Promise<unknown>, shown: string][] = [
    [(page) => press(page, "Control+k"), "[role=listbox]"],
    [(page) => page.click("#open"), "[part=form]"],
    [(page) => page.click("#more"), "[role=menu]"],
    [(page) => page.click("p", { button: "right" }), "[role=menu]"],
  ];
  const { page } = await visit(site.origin);
  async function hasFetched(mark: string) {
    const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    return urls.some((url) => files[new URL(url).pathname.slice(1)]?.includes(mark));
  }
  // Each widget's styles are in its own code alone.
  const fetched = async () => [await hasFetched("--palette-backdrop"), await hasFetched("[part=bar]")];
  for (const [use, shown] of uses) {
    await page.reload();
    expect(await fetched()).toEqual([false, false]);
    for (let count = 0; count < 2; count++) {
      await use(page);
      await page.waitForSelector(shown);
      await press(page, "Escape");
      await page.waitForSelector(shown, { state: "hidden" });
    }
    expect(await fetched()).toEqual([true, true]);
  }
});
