import { expect, onTestFinished, test } from "vitest";
import { reactProject } from "../runtime/react/project.js";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";

const MAIN = `
import { explain, memorySource, refresh } from "actions-gen/runtime";
import { createRoot } from "react-dom/client";
import { actions, createApp } from "./generated/index.js";
import { ActionsProvider, useAction, useAvailability } from "./hooks.js";

let messages = {};
const app = createApp({
  handlers: { "notes.pin": () => {}, "notes.save": () => {}, "sharing.share": () => {} },
  gates: { flags: memorySource({ sharing: false }) },
  messages: (key, fallback) => messages[key] ?? fallback,
});
window.speak = (next) => ((messages = next), refresh(app));

const Title = () => <p>{useAction(actions.notes.save).title}</p>;
const Refused = () => <p>{explain(app, useAction(actions.sharing.share).reasons[0])}</p>;
const Closed = () => <p>{explain(app, useAvailability("sharing").reasons[0])}</p>;

createRoot(document.querySelector("main")).render(
  <ActionsProvider app={app}><Title /><Refused /><Closed /></ActionsProvider>,
);
`;

const visit = useBrowser();

test("hooks render again in a new language, even where only the words for their reasons differ", async () => {
  const project = await reactProject({ "main.jsx": MAIN });
  const site = await serve({
    "index.html": htmlPage("<main></main>"),
    "main.js": await bundle(project.path("main.jsx")),
  });
  onTestFinished(() => site.close());
  const { page } = await visit(site.origin);
  await page.getByText("The sharing flag is off").first().waitFor();
  await page.evaluate(() => (window as any).speak({ "notes.save.title": "Sichern", "reason:flag": "Aus" }));
  await expect.poll(() => page.locator("p").allTextContents()).toEqual(["Sichern", "Aus", "Aus"]);
});
