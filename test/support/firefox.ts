import { launch, type Browser } from "puppeteer-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findBrowser, holdLongTimers, reportViolations } from "./browser.js";

/** The tests' servers are at 127.0.0.1, so Firefox needs no name looked up, and no service of its own. */
const OFFLINE = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.region.update.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

/**
 * Starts Firefox for the tests of one file, over WebDriver BiDi, since Playwright drives only its own
 * build. The function it gives opens a URL with fresh storage, and fails the test on an uncaught
 * error, a console error or a policy violation.
 */
export function useFirefox() {
  let browser: Browser;
  beforeAll(async () => {
    const executablePath = findBrowser("FIREFOX_PATH", "firefox-esr", "firefox");
    browser = await launch({
      browser: "firefox",
      executablePath,
      extraPrefsFirefox: OFFLINE,
      timeout: 90_000,
    });
  });
  afterAll(() => browser?.close());

  return async function visit(url: string) {
    const context = await browser.createBrowserContext();
    const page = await context.newPage();
    const problems: string[] = [];
    page.setDefaultTimeout(15_000);
    page.on("pageerror", (error) => problems.push(`Uncaught: ${String(error)}`));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await page.evaluateOnNewDocument(reportViolations);
    await page.evaluateOnNewDocument(holdLongTimers);
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    await page.setViewport({ width: 1120, height: 700 });
    await page.goto(url);
    return page;
  };
}
