import type { BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { createProject } from "../support/project.js";

/** The globals of a test page, for use inside `page.evaluate`. */
declare global {
  /** All that `actions-gen/dom`, `actions-gen/runtime`, `actions-gen/ui` and the generated index export, and `mountInspector`. */
  const kit: any;
  /** Makes `app`, whose handlers record their calls and whose provider gives `state`. */
  const start: (options?: any) => any;
  const app: any;
  const state: any;
  const flags: any;
  const calls: any[];
  const refusals: any[];
  const warnings: string[];
  const $: (selector: string) => any;
  /** Adds an element to a parent. */
  const add: (parent: any, tag: string, attributes?: object, text?: string) => any;
}

const MAIN = `
import * as dom from "actions-gen/dom";
import { mountInspector } from "actions-gen/inspector";
import * as runtime from "actions-gen/runtime";
import * as ui from "actions-gen/ui";
import * as generated from "./generated/index.js";

Object.assign(window, {
  kit: { ...dom, ...runtime, ...ui, ...generated, mountInspector },
  state: {},
  flags: runtime.memorySource({ beta: true }),
  calls: [],
  refusals: [],
  warnings: [],
  $: (selector) => document.querySelector(selector),
  add(parent, tag, attributes = {}, text = "") {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return parent.appendChild(element);
  },
  start({ handlers = {}, gates, ...options } = {}) {
    const idle = Object.keys(generated.actionsById).map((id) => [id, () => {}]);
    const app = (window.app = generated.createApp({
      logging: { production: { outputs: [({ message }) => warnings.push(message)] } },
      ...options,
      gates: { flags, ...gates },
      handlers: { ...Object.fromEntries(idle), ...handlers },
    }));
    app.provide(() => state);
    app.observe(({ type, action, input, source, sender, outcome }) => {
      if (type === "will") calls.push({ id: action.id, input, source, sender: sender?.id });
      if (type === "refused") refusals.push({ id: action?.id, source, ...outcome.error });
    });
    return app;
  },
});
`;

interface PageOptions extends BrowserContextOptions {
  path?: string;
  css?: string;
}

/** Builds one manifest for a file's tests, and gives the function that opens a page around some markup. */
export function usePages(manifest: string, files = {}, browserArgs: string[] = []) {
  const visit = useBrowser(browserArgs);
  let site: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    const project = createProject({ ...files, "actions.yaml": manifest, "main.js": MAIN });
    const errors = (await project.build()).diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length) throw new Error(errors.map(({ message }) => message).join("\n"));
    site = await serve({ "main.js": await bundle(project.path("main.js")) });
  });
  afterAll(() => site?.close());

  /** `setup` runs in the page. By default it starts the app and binds the document. */
  return async function open(
    body: string,
    setup: () => unknown = () => void kit.bindRoot(start(), document),
    { path = "/", css = "", ...options }: PageOptions = {},
  ) {
    site.files["index.html"] = htmlPage(body, '<link rel="stylesheet" href="/page.css">');
    site.files["page.css"] = css;
    const opened = await visit(site.origin + path, options);
    await opened.page.evaluate(setup);
    return { ...opened, origin: site.origin };
  };
}

/** The calls since last asked. */
export const takeCalls = (page: Page) => page.evaluate(() => calls.splice(0));

/** The ids of the actions performed since last asked. */
export const performed = async (page: Page) => (await takeCalls(page)).map(({ id }) => id);

/** Waits until whatever was put off to the next frame is done. */
export const drawn = (page: Page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

/** Run in a page, makes it a browser from before invoker commands. */
export function removeInvokers() {
  for (const name of ["command", "commandForElement"])
    Reflect.deleteProperty(HTMLButtonElement.prototype, name);
  addEventListener("command", (event) => event.stopImmediatePropagation(), true);
}
