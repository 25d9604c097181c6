import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect } from "vitest";
import { useBrowser } from "./browser.js";
import { ROOT } from "./project.js";

const cwd = join(ROOT, "fixtures/tracker");

let isBuilt = false;

/** A development build, in which React reports misuse and its strict mode runs each effect twice. */
function buildPage() {
  const args = ["node_modules/vite/bin/vite.js", "build", "--logLevel", "error"];
  const env = { ...process.env, NODE_ENV: "development" };
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  expect({ status, stderr }, "Has npm run tracker:install been run?").toEqual({ status: 0, stderr: "" });
  isBuilt = true;
}

/** Starts the tracker's server on a free port, with a new database. */
async function startTracker() {
  if (!isBuilt) buildPage();
  const server = spawn(process.execPath, ["--import", "tsx", "src/server/main.ts"], {
    cwd,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  async function stop() {
    server.kill();
    await exited;
  }
  for await (const line of createInterface(server.stdout)) {
    const origin = /http:\S+/.exec(line)?.[0];
    if (origin) return { origin, stop };
  }
  throw new Error("The tracker's server ended before it was listening");
}

/** One server for the tests of a file. They share its database, so each changes only issues that it has added. */
export function useTracker() {
  const visit = useBrowser();
  let server: Awaited<ReturnType<typeof startTracker>>;
  beforeAll(async () => void (server = await startTracker()));
  afterAll(() => server?.stop());

  /** Sends a request as a page would, but with none of the page's own checks. */
  async function send(account: string, action: string, input?: object): Promise<any> {
    const response = await fetch(`${server.origin}/actions`, {
      method: "POST",
      headers: { "content-type": "application/json", cookie: `account=${account}` },
      body: JSON.stringify({ version: 1, source: "ui", action, input }),
    });
    return response.ok ? response.json() : response.status;
  }

  return {
    send,
    origin: () => server.origin,
    stop: () => server.stop(),
    add: async (title: string, rest = {}): Promise<number> =>
      (await send("admin", "issues.create", { title, ...rest })).value.id,
    stored: async (id: number) =>
      (await send("admin", "board.list")).value.find((issue: any) => issue.id === id),
    open: async (path = "/", options: BrowserContextOptions = {}) => {
      const visited = await visit(server.origin + path, {
        viewport: { width: 1200, height: 680 },
        ...options,
      });
      await visited.page.waitForSelector(".issues li");
      return visited;
    },
  };
}

export const row = (page: Page, title: string) =>
  page.locator(".issues li").filter({ has: page.getByText(title, { exact: true }) });

export const openMenu = (page: Page, title: string) => row(page, title).getByRole("button").click();

export async function signIn(page: Page, account: string) {
  const picker = page.getByLabel("Signed in as");
  await picker.selectOption(account);
  await expect.poll(() => picker.inputValue()).toBe(account);
}

export const expectToast = (page: Page) => expect.poll(() => page.textContent(".toast"));
export const expectStatus = (page: Page, title: string) =>
  expect.poll(() => row(page, title).getByRole("img").getAttribute("aria-label"));
export const expectItems = (page: Page) => expect.poll(() => page.locator(".item .title").allTextContents());
export const expectFocusedRow = (page: Page) =>
  expect.poll(() => page.locator("li:focus a").allTextContents());
