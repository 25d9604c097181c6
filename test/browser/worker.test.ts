import { expect, onTestFinished, test } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { createProject } from "../support/project.js";
import { SERVER_GUIDE } from "../support/server-guide.js";

const visit = useBrowser();

test("the guide's worker answers calls over a MessagePort, and hears of an abort", async () => {
  const project = createProject({
    ...SERVER_GUIDE,
    "main.ts": `import { app } from "./worker-page.js";
      app.provide(() => ({ user: { id: "ada", role: "editor" } }));
      Object.assign(window, { app });`,
    "slow-worker.ts": `import "./worker.js"; import { lists } from "./backend.js"; lists.hang = true;`,
  });
  await project.build();
  const site = await serve(
    {
      "index.html": htmlPage(""),
      "main.js": await bundle(project.path("main.ts")),
      "worker.js": await bundle(project.path("slow-worker.ts")),
    },
    "default-src 'self'",
  );
  onTestFinished(() => site.close());
  const { page } = await visit(site.origin);
  const printed: string[] = [];
  page.on("console", (message) => printed.push(message.text()));

  const list = await page.evaluateHandle(() => {
    const controller = new AbortController();
    return { controller, outcome: app.invoke("issues.list", { signal: controller.signal }) };
  });
  // These overtake the list, and each gets its own reply.
  expect(
    await page.evaluate(() => Promise.all([1, 2].map((id) => app.invoke(`issues.close(id: ${id})`)))),
  ).toEqual([
    { ok: true, value: { id: 1, state: "closed" } },
    {
      ok: false,
      error: { code: "failed", declared: "notYours", message: "Only its owner can close an issue" },
    },
  ]);

  await expect.poll(() => printed).toEqual(["The list waits"]);
  await list.evaluate(({ controller }) => controller.abort());
  expect(await list.evaluate(({ outcome }) => outcome)).toMatchObject({ error: { code: "aborted" } });
  await expect.poll(() => printed).toEqual(["The list waits", "The list was aborted"]);
});
