import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { globSync } from "tinyglobby";
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";
import { findBrowser, holdLongTimers } from "./browser.js";
import { scratchFolder } from "./project.js";

/** WebDriver's characters for the keys that have names. */
const KEYS: Record<string, string> = {
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  End: "\uE010",
  ArrowLeft: "\uE012",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  Delete: "\uE017",
};

function findMiniBrowser() {
  const installed = globSync("{.,*}/webkit2gtk-*/MiniBrowser", { cwd: "/usr/lib", absolute: true });
  const path = process.env.MINIBROWSER_PATH ?? installed[0];
  if (!path) throw new Error("Install webkit2gtk-driver, or set MINIBROWSER_PATH");
  return path;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Run in a page: adds `findAll`, in which ` >>> ` enters a shadow root, and collects what goes wrong. */
function prepare() {
  const problems: string[] = [];
  const findAll = (selector: string) =>
    selector
      .split(" >>> ")
      .reduce<any[]>(
        (scopes, part) => scopes.flatMap((it) => [...(it.shadowRoot ?? it).querySelectorAll(part)]),
        [document],
      );
  addEventListener("error", ({ message }) => problems.push(message));
  addEventListener("unhandledrejection", ({ reason }) => problems.push(String(reason)));
  addEventListener("securitypolicyviolation", (event) => problems.push(event.violatedDirective));
  console.error = (...parts) => problems.push(parts.join(" "));
  Object.assign(window, { problems, findAll });
}

declare const problems: string[], findAll: (selector: string) => Element[];

type Send = (path: string, body?: object) => Promise<any>;

function createPage(send: Send) {
  const evaluate = <Result>(work: (...args: any[]) => Result, ...args: unknown[]): Promise<Awaited<Result>> =>
    send("/execute/sync", { script: `return (${String(work)})(...arguments)`, args });

  async function clickAt(x: number, y: number, button = 0) {
    const move = { type: "pointerMove", x: Math.round(x), y: Math.round(y) };
    const actions = [move, { type: "pointerDown", button }, { type: "pointerUp", button }];
    await send("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }

  const count = (selector: string) => evaluate((it) => findAll(it).length, selector);

  return {
    evaluate,
    clickAt,
    count,
    textOf: (selector: string) =>
      evaluate(
        (it) =>
          findAll(it)
            .map(({ textContent }) => textContent)
            .join("|"),
        selector,
      ),
    /** Waits for the element, and clicks its middle. The right button is 2. */
    async click(selector: string, button = 0) {
      await expect.poll(() => count(selector), { message: selector }).toBeGreaterThan(0);
      const box = await evaluate((it) => findAll(it)[0].getBoundingClientRect().toJSON(), selector);
      await clickAt(box.x + box.width / 2, box.y + box.height / 2, button);
    },
    async press(...chords: string[]) {
      for (const chord of chords) {
        const keys = chord.split("+").map((key) => KEYS[key] ?? key);
        const actions = [
          ...keys.map((value) => ({ type: "keyDown", value })),
          ...keys.reverse().map((value) => ({ type: "keyUp", value })),
        ];
        await send("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
      }
    },
  };
}

export type WebKitPage = ReturnType<typeof createPage>;

/**
 * Starts WebKitGTK on a virtual screen for the tests of one file, over WebDriver, since Playwright drives only its
 * own build. The function it gives opens a URL, and fails the test on an uncaught error, a console error or a policy
 * violation after the page has loaded.
 */
export function useWebKit() {
  let driver: ChildProcess | undefined;
  let address = "";

  async function request(method: string, path: string, body?: object) {
    const response = await fetch(address + path, { method, ...(body && { body: JSON.stringify(body) }) });
    const { value } = (await response.json()) as any;
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error} ${value.message}`);
    return value;
  }
  const send: Send = (path, body = {}) => request("POST", path, body);

  beforeAll(async () => {
    const port = await freePort();
    const command = [
      findBrowser("WEBKIT_DRIVER_PATH", "WebKitWebDriver"),
      "--host=127.0.0.1",
      `--port=${port}`,
    ];
    const home = scratchFolder();
    driver = spawn(
      findBrowser("XVFB_RUN_PATH", "xvfb-run"),
      ["-a", "-s", "-screen 0 1280x900x24", ...command],
      {
        env: { ...process.env, HOME: home, TMPDIR: home, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
        stdio: "ignore",
        // In a group of its own, so that the screen, the driver and the browser can be ended together.
        detached: true,
      },
    );
    address = `http://127.0.0.1:${port}`;
    await vi.waitFor(() => request("GET", "/status"), { timeout: 60_000, interval: 100 });
    const options = { binary: findMiniBrowser(), args: ["--automation"] };
    const { sessionId } = await send("/session", {
      capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } },
    });
    address += `/session/${sessionId}`;
    await send("/window/rect", { width: 1120, height: 800 });
  });
  afterAll(() => {
    if (driver?.pid) process.kill(-driver.pid);
  });

  return async function visit(url: string) {
    const page = createPage(send);
    await send("/url", { url });
    await page.evaluate(prepare);
    await page.evaluate(holdLongTimers);
    onTestFinished(async () => {
      expect(await page.evaluate(() => (localStorage.clear(), problems))).toEqual([]);
    });
    return page;
  };
}
