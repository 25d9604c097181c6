import { compile } from "svelte/compiler";
import { expect, onTestFinished, test } from "vitest";
import { compileScript, parse } from "vue/compiler-sfc";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { filesOf } from "../support/docs.js";
import { createProject } from "../support/project.js";

// The components are the guide's own, compiled by each framework's compiler.

const visit = useBrowser();

const APP = `
import { memorySource } from "actions-gen/runtime";
import { trackEdits } from "./editing.js";
import { actions, createApp } from "./generated/index.js";

const flags = memorySource({ notes: true });
export const probe = (window.probe = { flags, subscribers: 0 });
function subscribe(listener) {
  const undo = flags.subscribe(listener);
  probe.subscribers++;
  return () => (probe.subscribers--, undo());
}
const app = createApp({
  handlers: { "notes.save": () => new Promise((resolve) => (probe.finish = resolve)) },
  gates: { flags: { get: flags.get, subscribe } },
});
probe.setDirty = trackEdits(app);
export const props = { app, action: actions.notes.save };
export const target = document.querySelector("main");`;

const FRAMEWORKS = {
  vue: {
    compile: (source: string) =>
      compileScript(parse(source).descriptor, { id: "a", inlineTemplate: true }).content,
    mount: `import { createApp } from "vue";
      const root = createApp(Button, props);
      root.mount(target);
      probe.unmount = () => root.unmount();`,
  },
  svelte: {
    compile: (source: string) => compile(source, {}).js.code,
    mount: `import { mount, unmount } from "svelte";
      const root = mount(Button, { target, props });
      probe.unmount = () => unmount(root);`,
  },
};

declare const probe: any;

test.each(Object.entries(FRAMEWORKS))("a %s button follows the action's state", async (name, framework) => {
  const project = createProject({ ...filesOf("docs/guides/integrations.md"), "app.js": APP });
  project.link(name);
  project.write({
    "button.js": framework.compile(project.read(`ActionButton.${name}`)),
    "main.js": `import { probe, props, target } from "./app.js"; import Button from "./button.js"; ${framework.mount}`,
  });
  await project.load();
  // Both frameworks register a Trusted Types policy of their own.
  const files = { "index.html": htmlPage("<main></main>"), "main.js": await bundle(project.path("main.js")) };
  const site = await serve(files, "default-src 'self'");
  onTestFinished(() => site.close());
  const { page } = await visit(site.origin);
  const button = page.getByRole("button", { name: "Save" });
  const expectDrawn = (drawn: object) =>
    expect
      .poll(() =>
        button.evaluate((element: HTMLButtonElement) => ({
          disabled: element.disabled,
          busy: element.ariaBusy,
        })),
      )
      .toEqual(drawn);

  await expectDrawn({ disabled: true, busy: null });
  await page.evaluate(() => probe.setDirty(true));
  await expectDrawn({ disabled: false, busy: null });
  await button.click();
  await expectDrawn({ disabled: false, busy: "true" });
  await page.evaluate(() => probe.finish());
  await expectDrawn({ disabled: false, busy: null });
  await page.evaluate(() => probe.flags.set("notes", false));
  await expectDrawn({ disabled: true, busy: null });

  expect(await page.evaluate(() => probe.subscribers)).toBe(1);
  await page.evaluate(() => probe.unmount());
  await expect.poll(() => page.evaluate(() => probe.subscribers)).toBe(0);
});
