import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { createProject } from "../support/project.js";
import { eventually } from "../support/running.js";
import { startDevServer } from "./dev-server.js";

const visit = useBrowser();

const manifest = (title: string) => `features:\n  notes:\n    actions:\n      open: { title: ${title} }\n`;
const BROKEN = "features:\n  notes:\n    actoins: {}\n";

async function openApp(text: string) {
  const project = createProject({
    "actions.yaml": text,
    "index.html": '<link rel="icon" href="data:,"><h1></h1><script type="module" src="/main.ts"></script>',
    "main.ts": `import { actions } from "./generated/index.js";
      document.querySelector("h1").textContent = actions.notes.open.title;`,
  });
  const server = await startDevServer(project.dir);
  const { page, problems } = await visit(server.resolvedUrls!.local[0]);
  const overlay = page.locator("vite-error-overlay");
  return {
    project,
    page,
    problems,
    expectOverlay: () =>
      eventually(async () =>
        expect(await overlay.locator(".message-body").textContent()).toMatch(
          /^actions\.yaml:3:5 error .*Did you mean "actions"\?.*> 3 \| {5}actoins/s,
        ),
      ),
    expectApp: (title: string) =>
      eventually(async () => {
        // In one look, since the page may be loaded again between two.
        const shown = await page.evaluate(() => [
          document.querySelector("h1")?.textContent,
          document.querySelectorAll("vite-error-overlay").length,
        ]);
        expect(shown).toEqual([title, 0]);
        // Until then, the page would not hear of the next save.
        expect(server.ws.clients.size).toBeGreaterThan(0);
      }),
  };
}

test("a mistake shows in the overlay, also after a reload, until it is undone", async () => {
  const { project, page, expectOverlay, expectApp } = await openApp(manifest("First"));
  await expectApp("First");
  project.write({ "actions.yaml": manifest("Second") });
  await expectApp("Second");

  project.write({ "actions.yaml": BROKEN });
  await expectOverlay();
  await page.reload();
  await expectOverlay();

  // No generated file changes, so Vite has no update of its own to close the overlay with.
  project.write({ "actions.yaml": manifest("Second") });
  await expectApp("Second");
});

test("an app that has never been generated shows the cause, and starts once it is mended", async () => {
  const { project, problems, expectOverlay, expectApp } = await openApp(BROKEN);
  await expectOverlay();
  await eventually(() => expect(problems.splice(0)).toEqual([expect.stringContaining("500")]));
  await expectOverlay();
  project.write({ "actions.yaml": manifest("First") });
  await expectApp("First");
});
