// React Compiler keeps whatever it sees no reason to compute again, so all that changes must come from a hook.

import { transformSync } from "@babel/core";
import { expect, onTestFinished, test } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { createProject } from "../support/project.js";

const MANIFEST = `
features: { notes: { actions: { pin: { title: Pin, keys: Mod+P } } } }
menus: { note: [notes.pin] }`;

const MAIN = `
import { createHooks, createShortcutHooks } from "actions-gen/react";
import { keymapOf } from "actions-gen/runtime";
import { useTransition } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { actions, createApp } from "./generated/index.js";

const hooks = createHooks();
const { ActionsProvider, useAction, useMenu } = hooks;
const { useShortcut, useShortcuts } = createShortcutHooks(hooks);
const app = createApp({ handlers: { "notes.pin": () => new Promise((resolve) => (probe.finish = resolve)) } });

function Keys() {
  const texts = [useShortcut(actions.notes.pin), useShortcuts()[0].texts[0], useMenu("note")[0].shortcutText];
  return <kbd>{texts.join(" ")}</kbd>;
}

function Pin() {
  const { perform, running } = useAction(actions.notes.pin);
  const [, startTransition] = useTransition();
  return (
    <form action={() => perform()}>
      <button>Submit</button>
      <button type="button" onClick={() => startTransition(() => perform())}>Transition</button>
      <output>{running ? "running" : "idle"}</output>
    </form>
  );
}

const tree = <ActionsProvider app={app}><Keys /><Pin /></ActionsProvider>;
const container = document.querySelector("main");
container.append(...new DOMParser().parseFromString(renderToString(tree), "text/html").body.querySelectorAll("body > :not(script)"));
window.probe = { keymap: keymapOf(app), served: container.querySelector("kbd").textContent };
probe.keymap.set("notes.pin", "Mod+J");
hydrateRoot(container, tree);
`;

declare const probe: any;

const visit = useBrowser();

test("compiled components hydrate on a Mac, follow the keymap, and show a running call", async () => {
  const compiled: string[] = [];
  const logEvent = (_: unknown, { kind, fnName }: any) => compiled.push(`${kind} ${fnName}`);
  const { code } = transformSync(MAIN, {
    filename: "main.jsx",
    parserOpts: { plugins: ["jsx"] },
    plugins: [["babel-plugin-react-compiler", { logger: { logEvent } }]],
  })!;
  expect(compiled).toEqual(["CompileSuccess Keys", "CompileSuccess Pin"]);

  const project = createProject({ "actions.yaml": MANIFEST, "main.jsx": code! });
  project.link("react", "react-dom");
  await project.build();
  const script = await bundle(project.path("main.jsx"), {
    define: { "process.env.NODE_ENV": '"development"' },
  });
  const site = await serve(
    { "index.html": htmlPage("<main></main>"), "main.js": script },
    "default-src 'self'",
  );
  onTestFinished(() => site.close());
  const { page } = await visit(site.origin, { userAgent: "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)" });

  const expectText = (selector: string) => expect.poll(() => page.textContent(selector));
  await expectText("kbd").toBe("⌘J ⌘J ⌘J");
  expect(await page.evaluate(() => probe.served)).toBe("Ctrl+P Ctrl+P Ctrl+P");
  await page.evaluate(() => probe.keymap.set("notes.pin", "F2"));
  await expectText("kbd").toBe("F2 F2 F2");
  for (const name of ["Submit", "Transition"]) {
    await page.getByRole("button", { name }).click();
    await expectText("output").toBe("running");
    await page.evaluate(() => probe.finish());
    await expectText("output").toBe("idle");
  }
});
