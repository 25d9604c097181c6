// The recipe in docs/guides/undo.md, in a page.

import { afterAll, beforeAll, expect, test } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { filesOf } from "../support/docs.js";
import { createProject } from "../support/project.js";

const MAIN = `
import { bindRoot } from "actions-gen/dom";
import { handle } from "actions-gen/runtime";
import { app, history } from "./app.js";
import { actions } from "./generated/index.js";

bindRoot(app, document);
window.probe = { app, history, handle, actions };
`;

declare const probe: any;

const visit = useBrowser();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = createProject({ ...filesOf("docs/guides/undo.md"), "main.js": MAIN });
  await project.build();
  const body = `<textarea></textarea><div contenteditable></div><input type="checkbox">`;
  site = await serve({ "index.html": htmlPage(body), "main.js": await bundle(project.path("main.js")) });
});
afterAll(() => site.close());

test.each(["textarea", "[contenteditable]"])("%s keeps its own Mod+Z", async (field) => {
  const { page } = await visit(site.origin);
  const next = () => page.evaluate(() => probe.history.next());
  await page.evaluate(() => probe.app.invoke("notes.add(title: a)"));
  await page.press(field, "x");
  await page.press(field, "Control+z");
  const text = await page.$eval(field, (element: any) => element.value ?? element.textContent);
  expect([text, await next()]).toEqual(["", { undo: "Add" }]);
  await page.press("input", "Control+z");
  expect(await next()).toEqual({ redo: "Add" });
});

test("the action fails when the undo does not happen", async () => {
  const { page } = await visit(site.origin);
  const outcome = await page.evaluate(async () => {
    const { app, handle, actions } = probe;
    handle(app, actions.notes.add, ({ onUndo, invoke }: any) => onUndo(() => invoke("notes.gone")));
    await app.invoke("notes.add(title: a)");
    return app.invoke("notes.undo");
  });
  expect(outcome.error).toMatchObject({ declared: "refused", message: "Cannot undo that" });
});
