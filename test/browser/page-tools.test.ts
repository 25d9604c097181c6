import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { createProject } from "../support/project.js";

const MANIFEST = `
features:
  notes:
    actions:
      open:
        input: { mode: { type: [view, edit], default: view } }
        output: string
        tool: { readOnly: true }
      wipe: { destructive: true, tool: true }
      wait: { tool: true }
  sharing:
    constraints: { flag: sharing }
    actions: { share: { tool: true } }
`;

const MAIN = `
import { offerPageTools } from "actions-gen/mcp";
import { memorySource } from "actions-gen/runtime";
import { createApp } from "./generated/index.js";

const probe = (window.probe = { errors: [], flags: memorySource({ sharing: false }) });
const ready = new Promise((resolve) => (probe.load = resolve));
const app = createApp({
  handlers: {
    "notes.open": ({ input, source }) => input.mode + " by " + source,
    "notes.wait": ({ signal }) => new Promise(() => (probe.signal = signal)),
    "sharing.share": () => {},
  },
  gates: { flags: { ...probe.flags, ready } },
  logging: { production: { outputs: [({ fields }) => probe.errors.push(fields.cause)] } },
});
probe.offer = () => (probe.withdraw = offerPageTools(app));
probe.tools = () => document.modelContext.getTools();
probe.find = async (name) => (await probe.tools()).find((tool) => tool.name === name);
probe.run = async (tool, ...rest) => JSON.parse(await document.modelContext.executeTool(tool, ...rest));
`;

declare const probe: any;

const ALWAYS = ["notes_open", "notes_wait", "notes_wipe"];

const visit = useBrowser(["--enable-features=WebMCP"]);
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = createProject({ "actions.yaml": MANIFEST, "main.js": MAIN });
  await project.build();
  site = await serve({ "index.html": htmlPage(""), "main.js": await bundle(project.path("main.js")) });
});
afterAll(() => site.close());

const expectNames = (page: Page) =>
  expect.poll(() => page.evaluate(async () => (await probe.tools()).map(({ name }: any) => name).sort()));

async function offered() {
  const { page } = await visit(site.origin);
  await page.evaluate(() => (probe.offer(), probe.load()));
  await expectNames(page).toEqual(ALWAYS);
  return page;
}

test("tools carry their hints, and run through the pipeline", async () => {
  const page = await offered();
  const run = (input: object) =>
    page.evaluate(async (given) => probe.run(await probe.find("notes_open"), given), input);
  expect(await run({})).toMatchObject({ content: [{ text: "view by tool" }] });
  expect(await run({ mode: "print" })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringMatching(/^invalid-input/) }],
  });
  const hints = (name: string) => page.evaluate(async (it) => (await probe.find(it)).annotations, name);
  expect(await hints("notes_open")).toMatchObject({ readOnlyHint: true, consequentialHint: false });
  expect(await hints("notes_wipe")).toMatchObject({ readOnlyHint: false, consequentialHint: true });
});

test("tools follow availability, and can be withdrawn and offered again", async () => {
  const page = await offered();
  await page.evaluate(() => probe.flags.set("sharing", true));
  await expectNames(page).toEqual([...ALWAYS, "sharing_share"]);
  await page.evaluate(() => probe.flags.set("sharing", false));
  await expectNames(page).toEqual(ALWAYS);
  await page.evaluate(() => (probe.withdraw(), probe.flags.set("sharing", true)));
  await expectNames(page).toEqual([]);
  await page.evaluate(() => (probe.offer(), probe.withdraw(), probe.offer()));
  await expectNames(page).toHaveLength(4);
  expect(await page.evaluate(() => probe.errors)).toEqual([]);
});

test("a name that is taken is logged, and costs no other tool", async () => {
  const { page } = await visit(site.origin);
  await page.evaluate(async () => {
    await (document as any).modelContext.registerTool({
      name: "notes_open",
      description: "Mine",
      execute() {},
    });
    probe.offer();
    probe.load();
  });
  await expectNames(page).toEqual(ALWAYS);
  expect(await page.evaluate(() => probe.errors)).toMatchObject([{ name: "InvalidStateError" }]);
});

test("cancelling a call aborts the handler's signal", async () => {
  const page = await offered();
  await page.evaluate(async () => {
    probe.controller = new AbortController();
    probe.run(await probe.find("notes_wait"), {}, { signal: probe.controller.signal }).catch(() => {});
  });
  await expect.poll(() => page.evaluate(() => probe.signal?.aborted)).toBe(false);
  await page.evaluate(() => probe.controller.abort());
  await expect.poll(() => page.evaluate(() => probe.signal.aborted)).toBe(true);
});
