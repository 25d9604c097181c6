import { expect, onTestFinished, test } from "vitest";
import { accessibilityProblems, htmlPage, serve, useBrowser } from "../support/browser.js";

const visit = useBrowser();

async function pageWith(body: string, script = "") {
  const site = await serve({ "index.html": htmlPage(body), "main.js": script });
  onTestFinished(() => site.close());
  return visit(site.origin);
}

test.each([
  ["an uncaught error", "", "throw new Error('oops')", "oops"],
  ["an inline style", '<p style="color: red">Red</p>', "", "style-src"],
  ["markup from a string", "", "try { document.body.innerHTML = '<b>' } catch {}", "trusted-types"],
])("%s is a problem", async (_name, body, script, expected) => {
  const { problems } = await pageWith(body, script);
  await expect.poll(() => problems.join()).toMatch(new RegExp(`(Uncaught|Policy violation).*${expected}`));
  problems.length = 0;
});

test("axe runs under the policy", async () => {
  const { page } = await pageWith("<main><h1>Title</h1><button></button></main>");
  expect(await accessibilityProblems(page)).toEqual([expect.stringContaining("button-name")]);
});
