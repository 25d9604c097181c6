// The guide to drawing with one's own components, run as it is written, under StrictMode.

import { afterAll, beforeAll, expect, test } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { filesOf } from "../support/docs.js";
import { createProject } from "../support/project.js";
import { drawn } from "./bound-page.js";

const MAIN = `
import { createHooks, createShortcutHooks } from "actions-gen/react";
import { handle, keymapOf } from "actions-gen/runtime";
import { StrictMode, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot, hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { app } from "./app.js";
import { Ask } from "./ask.js";
import { actions } from "./generated/index.js";
import { ActionsProvider } from "./hooks.js";
import { Palette } from "./palette.js";
import { Row } from "./row.js";
import { Sheet } from "./sheet.js";

const calls = [];
app.observe(({ type, action, source, input }) => type === "will" && calls.push([action.id, source, input]));

function Page({ issues }) {
  const [sender, setSender] = useState();
  probe.openPalette = () => setSender(document.activeElement);
  return (
    <>
      <ul>{issues.map((issue, place) => <Row key={place} issue={issue} />)}</ul>
      {sender && <Palette sender={sender} onClose={() => setSender(undefined)} />}
      <Ask />
      <Sheet />
    </>
  );
}

const own = createHooks();
const { useShortcut } = createShortcutHooks(own);

function Opener() {
  const { perform, running } = own.useAction(actions.issues.open);
  return <form action={() => perform({ id: 1 })}><button>{running ? "Opening" : "Open"}</button></form>;
}

function Counted() {
  probe.renders++;
  return <button>{own.useAction(actions.issues.delete).title} {useShortcut(actions.issues.delete)}</button>;
}

const tiedRow = (id) => (
  <own.ActionScope key={id} context={{ issue: { id, title: "" } }}>{(ref) => <p ref={ref}><Counted /></p>}</own.ActionScope>
);

function Keys() {
  return <kbd>{useShortcut(actions.issues.edit)} {own.useMenu("row")[0].shortcutText}</kbd>;
}

const container = document.querySelector("main");
const inOwn = (child) => <StrictMode><own.ActionsProvider app={app}>{child}</own.ActionsProvider></StrictMode>;
let root;
const render = (tree) => flushSync(() => (root ??= createRoot(container)).render(tree));

window.probe = {
  calls,
  keymap: keymapOf(app),
  errors: [],
  renders: 0,
  showMany: () => render(inOwn(Array.from({ length: 200 }, (_, id) => tiedRow(id)))),
  openIssue: () => app.perform(actions.issues.open, { id: 1 }),
  show: (...ids) =>
    render(
      <StrictMode>
        <ActionsProvider app={app}><Page issues={ids.map((id) => ({ id, title: "Issue " + id }))} /></ActionsProvider>
      </StrictMode>,
    ),
  showOpener() {
    handle(app, actions.issues.open, () => new Promise((resolve) => (probe.finish = resolve)));
    render(inOwn(<Opener />));
  },
  hydrate() {
    container.append(...new DOMParser().parseFromString(renderToString(inOwn(<Keys />)), "text/html").body.childNodes);
    probe.keymap.set("issues.edit", "Mod+J");
    probe.served = container.textContent;
    hydrateRoot(container, inOwn(<Keys />), { onRecoverableError: ({ message }) => probe.errors.push(message) });
  },
};
`;

declare const probe: any;

const visit = useBrowser();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = createProject({ ...filesOf("docs/guides/components.md"), "main.jsx": MAIN });
  project.link("react", "react-dom");
  await project.build();
  const script = await bundle(project.path("main.jsx"), {
    define: { "process.env.NODE_ENV": '"development"' },
  });
  // The page stands in for the server too, and so parses markup.
  site = await serve({ "index.html": htmlPage("<main></main>"), "main.js": script }, "default-src 'self'");
});
afterAll(() => site.close());

async function open() {
  const { page } = await visit(site.origin);
  await page.evaluate(() => probe.show(1, 2));
  return {
    page,
    row: page.getByRole("listitem").last(),
    calls: () => page.evaluate(() => probe.calls.splice(0)),
  };
}

test("Delete on a focused row deletes that row, whichever record it has come to hold", async () => {
  const { page, row, calls } = await open();
  await row.press("Delete");
  await page.evaluate(() => probe.show(1, 3));
  await row.press("Delete");
  await row.getByRole("button", { name: "Delete" }).click();
  expect(await calls()).toEqual([
    ["issues.delete", "key", { id: 2 }],
    ["issues.delete", "key", { id: 3 }],
    ["issues.delete", "ui", { id: 3 }],
  ]);
});

test("a key or a menu opens a form, which starts from its row and stays with it", async () => {
  const { page, row, calls } = await open();
  await row.press("e");
  expect(await page.getByLabel("Title").inputValue()).toBe("Issue 2");
  await page.evaluate(() => probe.show(1, 3));
  await page.getByLabel("Title").fill("");
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByText("Title must").waitFor();
  await page.getByLabel("Title").fill("Tea");
  await page.getByRole("button", { name: "Save" }).click();
  expect(await calls()).toEqual([["issues.edit", "key", { id: 2, title: "Tea", status: "open" }]]);
  await row.getByRole("button", { name: "Edit" }).click();
  expect(await page.getByLabel("Title").inputValue()).toBe("Issue 3");
});

test("a palette finds records, and acts on the row that had the focus", async () => {
  const { page, row, calls } = await open();
  for (const [query, name] of [
    ["tea", "Open issue Make tea"],
    ["dlt", "Delete"],
  ]) {
    await row.focus();
    await page.evaluate(() => probe.openPalette());
    await page.getByLabel("Search").fill(query);
    await page.locator("[aria-busy=false]").getByRole("button", { name }).click();
  }
  expect(await calls()).toEqual([
    ["issues.open", "ui", { id: 1 }],
    ["issues.delete", "ui", { id: 2 }],
  ]);
});

test("the sheet follows the keymap", async () => {
  const { page } = await open();
  await page.evaluate(() => probe.keymap.set("issues.edit", ["Mod+J", "F2"]));
  await expect.poll(() => page.locator("p kbd").allTextContents()).toEqual(["Ctrl+J, F2", "Delete"]);
});

test("two hundred buttons in tied rows do not render again on an unrelated action", async () => {
  const { page } = await visit(site.origin);
  await page.evaluate(() => probe.showMany());
  await drawn(page);
  expect([await page.getByRole("button").count(), await page.evaluate(() => probe.renders > 0)]).toEqual([
    200,
    true,
  ]);
  await page.evaluate(() => ((probe.renders = 0), probe.openIssue()));
  await drawn(page);
  expect(await page.evaluate(() => [probe.calls.length, probe.renders])).toEqual([1, 0]);
});

test("running is true inside a form's action", async () => {
  const { page } = await visit(site.origin);
  await page.evaluate(() => probe.showOpener());
  await page.getByRole("button").click();
  await expect.poll(() => page.getByRole("button").textContent()).toBe("Opening");
  await page.evaluate(() => probe.finish());
  await expect.poll(() => page.getByRole("button").textContent()).toBe("Open");
});

test("a Mac with a saved keymap hydrates what the server wrote, and then shows its own keys", async () => {
  const { page } = await visit(site.origin, { userAgent: "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)" });
  await page.evaluate(() => probe.hydrate());
  await expect.poll(() => page.locator("kbd").textContent()).toBe("⌘J ⌘J");
  expect(await page.evaluate(() => [probe.served, probe.errors])).toEqual(["E E", []]);
});
