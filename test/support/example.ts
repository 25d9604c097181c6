import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { BrowserContextOptions, Page } from "playwright-core";
import { globSync } from "tinyglobby";
import { afterAll, beforeAll, expect } from "vitest";
import { serve, useBrowser } from "./browser.js";
import { ROOT, scratchFolder } from "./project.js";

/** In a process of its own, since under vitest NODE_ENV would make it a development build. */
function runVite(options: string[]) {
  const dir = scratchFolder();
  const args = ["node_modules/vite/bin/vite.js", "build", "fixtures/notes", "--outDir", dir, "--emptyOutDir"];
  const env = { ...process.env, NODE_ENV: "production" };
  const { status, stderr } = spawnSync(process.execPath, [...args, ...options], {
    cwd: ROOT,
    env,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return dir;
}

const builds = new Map<string, string>();

/** Builds the example's web app, once for each list of options. */
export function buildExample(...options: string[]) {
  const dir = builds.get(options.join()) ?? runVite(options);
  builds.set(options.join(), dir);
  const names = globSync("**", { cwd: dir });
  return { dir, files: Object.fromEntries(names.map((name) => [name, readFileSync(join(dir, name))])) };
}

/** Serves the example for the tests of one file. `open` waits until the page is drawn. */
export function useExample(browserArgs: string[] = []) {
  const visit = useBrowser(browserArgs);
  let site: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    site = await serve(buildExample().files);
  });
  afterAll(() => site.close());

  async function open(path = "/notes/1", options: BrowserContextOptions = {}) {
    const viewport = { width: 1120, height: 700 };
    const visited = await visit(site.origin + path, { viewport, locale: "en-US", ...options });
    await visited.page.waitForSelector(/^\/notes\/[1-5]$/.test(path) ? "article" : "nav a");
    return { ...visited, origin: site.origin };
  }
  return { open, visit };
}

export const PHONE = { viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true };
export const DELETE = process.platform === "darwin" ? "Backspace" : "Delete";

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const noteRow = (page: Page, title: string) => page.locator("nav li", { hasText: title });
export const menuItem = (page: Page, name: string) =>
  page.locator("[role^=menuitem]").filter({ has: page.getByText(name, { exact: true }) });

export const expectList = (page: Page) => expect.poll(() => page.locator("nav b").allTextContents());
export const expectPinned = (page: Page) =>
  expect.poll(() => page.locator("nav li:has([aria-pressed=true]) b").allTextContents());
export const expectToast = (page: Page) => expect.poll(() => page.textContent("#toast"));
export const expectPlace = (page: Page) =>
  expect.poll(async () => `${new URL(page.url()).pathname} ${await page.title()}`);

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Clicks down through menus. */
export async function choose(page: Page, ...names: string[]) {
  for (const name of names) await menuItem(page, name).click();
}

/** Puts data in `localStorage` as an earlier visit would have, and loads the page again. */
export async function reloadWith(page: Page, saved: Record<string, string>) {
  await page.evaluate((items) => void Object.assign(localStorage, items), saved);
  await page.reload();
  await page.waitForSelector("main");
}
