import { accessSync, constants, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import type axe from "axe-core";
import { build, type BuildOptions } from "esbuild";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";

/** No inline script or style, and no string ever handed to a sink such as `innerHTML`. */
export const STRICT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "frame-src 'self'",
  "base-uri 'none'",
  "form-action 'self'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join("; ");

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

function isExecutable(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findBrowser(variable: string, ...names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(isExecutable);
  if (!path) throw new Error(`Put ${names.join(" or ")} on PATH, or set ${variable}`);
  return path;
}

const DISABLED_FEATURES = [
  // Each profile would start three processes that no test uses, which doubles the cost of a page.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "SpareRendererForSitePerProcess",
  // With it, a tab that is closed just as it loads a new document may stay open for ever.
  "RenderDocument",
  // Our list replaces Playwright's own, so it repeats those that steady a page or keep the browser offline.
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
];

export function launchChromium(args: string[] = []) {
  const executablePath = findBrowser("CHROMIUM_PATH", "chromium");
  const always = ["--disable-gpu", "--disable-quic", `--disable-features=${DISABLED_FEATURES.join()}`];
  return chromium.launch({ executablePath, args: [...always, ...args] });
}

/** One script for the browser, from an entry file and all it imports. */
export async function bundle(entry: string, options: BuildOptions = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    jsx: "automatic",
    logLevel: "silent",
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** A whole page around `body`, which loads `/main.js`. */
export function htmlPage(body: string, head = "") {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Test page</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<script type="module" src="/main.js"></script>${head}</head><body>${body}</body></html>`;
}

/**
 * Serves files by name, such as `main.js`, under the strict policy. Any other path without an
 * extension gets `index.html`. `files` is read at each request, so a test may change it.
 */
export async function serve(files: Record<string, string | Uint8Array>, policy = STRICT_POLICY) {
  const server = createServer((request, response) => {
    const path = (request.url ?? "/").split("?")[0].slice(1);
    const name = Object.hasOwn(files, path) || extname(path) ? path : "index.html";
    const missing = name === "favicon.ico" ? 204 : 404;
    response.writeHead(Object.hasOwn(files, name) ? 200 : missing, {
      "content-type": CONTENT_TYPES[extname(name)] ?? "application/octet-stream",
      "content-security-policy": policy,
      "cache-control": "no-store",
    });
    response.end(files[name]);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    files,
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/**
 * Keeps a page's time limits, such as a key sequence's or a toast's, from running out on a slow
 * machine. A test that wants one to run out installs `page.clock`.
 */
export function holdLongTimers() {
  const setTimeout = window.setTimeout.bind(window);
  window.setTimeout = ((work: TimerHandler, delay = 0, ...rest: unknown[]) =>
    setTimeout(work, delay > 1000 ? 2 ** 31 - 1 : delay, ...rest)) as typeof window.setTimeout;
}

/** The console does not show a violation that the page caught. */
export function reportViolations() {
  addEventListener("securitypolicyviolation", (event) =>
    console.error(`Policy violation: ${event.violatedDirective} ${event.sample || event.blockedURI}`),
  );
}

/** By their arguments. They last until the worker has run its last file. */
const withBrowsers = test.extend<{ $worker: { browsers: Map<string, Browser> } }>({
  browsers: [
    // oxlint-disable-next-line no-empty-pattern -- Vitest reads what a fixture needs from this pattern.
    async ({}, use) => {
      const browsers = new Map<string, Browser>();
      await use(browsers);
      await Promise.all([...browsers.values()].map((browser) => browser.close()));
    },
    { scope: "worker" },
  ],
});

/**
 * Has Chromium running for the tests of one file. The function it gives opens a URL in a fresh profile,
 * and fails the test on an uncaught error, a console error or a policy violation in any of that
 * profile's tabs. A test that expects one takes it out of `problems`.
 */
export function useBrowser(args: string[] = []) {
  let browser: Browser;
  withBrowsers.beforeAll(async ({ browsers }) => {
    const running = browsers.get(args.join());
    browser = running?.isConnected() ? running : await launchChromium(args);
    browsers.set(args.join(), browser);
  });

  return async function visit(url: string, options: BrowserContextOptions = {}) {
    const context = await browser.newContext(options);
    const problems: string[] = [];
    context.setDefaultTimeout(15_000);
    context.on("weberror", (event) => problems.push(`Uncaught: ${event.error().stack}`));
    context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await context.addInitScript(reportViolations);
    await context.addInitScript(holdLongTimers);
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url);
    return { page, context, problems };
  };
}

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** What axe finds wrong with the page as it stands, one line for each element. */
export async function accessibilityProblems(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  const { violations }: axe.AxeResults = await page.evaluate(() =>
    (window as any).axe.run(document, { preload: false, resultTypes: ["violations"] }),
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.join(" ")}: ${node.failureSummary}`),
  );
}
