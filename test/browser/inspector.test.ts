import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { accessibilityProblems, bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { createProject } from "../support/project.js";

const HTML = "<img src=x onerror=alert(1)>";

const MANIFEST = `
app: { name: "${HTML}" }
products:
  pro: { kind: subscription, title: Pro, id: com.example.pro }
  credits: { kind: consumable, title: Credits }
features:
  notes:
    title: "${HTML}"
    actions:
      open: { input: { id: string, token?: { type: string, sensitive: true } } }
      save:
      crash:
      close: { endsFeature: true, timeline: false }
  sharing:
    constraints: { flag: sharing, platforms: { web: any } }
    actions: { share: }
    features:
      export:
        constraints:
          purchase: { any: [pro, { product: credits, quantity: 5 }] }
          permissions: camera
        actions: { pdf: }
`;

const MAIN = `
import { attachDebug } from "actions-gen/debug";
import { mountInspector } from "actions-gen/inspector";
import { memorySource } from "actions-gen/runtime";
import { createApp } from "./generated/index.js";

window.start = ({ development = true, recorded, ...options }) => {
  const warnings = [];
  const flags = memorySource({ sharing: false });
  const app = createApp({
    handlers: {
      "notes.open": ({ input, logs }) => logs.development?.info("Opened " + input.id, { id: input.id }),
      "notes.save": () => new Promise((resolve) => (window.finishSave = resolve)),
      "notes.crash": () => { throw new Error("Disk full"); },
      "notes.close": () => {},
      "sharing.share": ({ logs }) => logs.development?.debug("Sharing in detail"),
      "sharing.export.pdf": () => {},
    },
    gates: { flags, platform: { name: "web" }, purchases: { get: () => false }, permissions: { get: () => "prompt" } },
    logging: {
      development: development ? { level: "info", outputs: [] } : undefined,
      production: { outputs: [({ message }) => warnings.push(message)] },
    },
  });
  const debug = recorded && attachDebug(app);
  if (recorded) app.invoke(recorded);
  Object.assign(window, { app, flags, warnings, debug, inspector: mountInspector(app, { debug, ...options }) });
};
`;

declare const app: any, debug: any, flags: any, inspector: any, warnings: string[];

const visit = useBrowser();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = createProject({ "actions.yaml": MANIFEST, "main.js": MAIN });
  await project.build();
  site = await serve({
    "index.html": htmlPage(
      "<main><h1>App</h1><button>In the app</button></main>",
      '<meta name="color-scheme" content="light dark">',
    ),
    "main.js": await bundle(project.path("main.js")),
  });
});
afterAll(() => site.close());

async function mount(options = {}, context = {}) {
  const { page } = await visit(site.origin, context);
  await page.evaluate((given) => (window as any).start(given), options);
  return page;
}

async function open(tab: string, options = {}) {
  const page = await mount(options);
  await page.evaluate(() => inspector.open());
  await page.getByRole("tab", { name: tab }).click();
  return page;
}

const invoke = (page: Page, ...ids: string[]) =>
  page.evaluate((list) => list.forEach((id) => void app.invoke(id)), ids);
const override = (page: Page, key: string, label: string) =>
  page.getByLabel(`Override ${key}`).selectOption({ label });
const statusOf = (page: Page, id: string) => page.evaluate((name) => app.availability(name).status, id);
const expectTexts = (page: Page, selector: string) =>
  expect.poll(async () =>
    (await page.locator(`${selector}:visible`).allInnerTexts()).map((text) => text.replace(/\s+/g, " ")),
  );
const focused = (page: Page) => page.locator(":focus").last().textContent();

describe("features", () => {
  test("show each constraint's state, live", async () => {
    const page = await open("Features");
    await expectTexts(page, ".row").toEqual([
      `${HTML} notes available`,
      "Sharing sharing unavailable",
      "platform web met",
      "flag sharing unmet The sharing flag is off",
      "Export sharing.export unavailable Held back by sharing",
      "purchase any(com.example.pro, credits) unmet Requires Pro or 5 × Credits",
      "permission camera unknown Needs the camera permission",
    ]);
    await page.evaluate(() => flags.set("sharing", true));
    await expectTexts(page, ".row").toContain("flag sharing met");
  });

  test("can be filtered, keeping a match's ancestors", async () => {
    const page = await open("Features");
    await page.getByLabel("Filter features").fill("CAMERA");
    await expectTexts(page, "[data-feature] b").toEqual(["Sharing", "Export"]);
    await page.getByLabel("Filter features").fill("nothing");
    await expectTexts(page, ".note").toEqual(["No feature matches."]);
  });
});

describe("overrides", () => {
  test("open a gate for the whole app, until reset", async () => {
    const page = await open("Features", { overrides: true });
    await override(page, "sharing", "On");
    await override(page, "credits", "Owned");
    await override(page, "camera", "Granted");
    expect(await page.evaluate(() => app.invoke("sharing.export.pdf"))).toMatchObject({ ok: true });
    expect(await page.evaluate(() => app.availability("sharing.export").purchases.owned[0].count)).toBe(5);
    await expectTexts(page, ".header .badge").toEqual(["3 overridden"]);

    await override(page, "credits", "Actual");
    expect(await statusOf(page, "sharing.export")).toBe("unavailable");
    await override(page, "com.example.pro", "Unknown");
    expect(await statusOf(page, "sharing.export")).toBe("unknown");
    await page.getByText("Reset overrides").click();
    expect(await statusOf(page, "sharing")).toBe("unavailable");
    await expect.poll(() => page.getByLabel("Override sharing").inputValue()).toBe("Actual");
  });

  test("are undone on removal, and subscribers are told", async () => {
    const page = await open("Features", { overrides: true });
    await override(page, "sharing", "On");
    const heard = await page.evaluate(() => {
      const statuses: string[] = [];
      app.subscribe(() => statuses.push(app.availability("sharing").status));
      inspector.remove();
      inspector.remove();
      return statuses;
    });
    expect(heard).toEqual(["unavailable"]);
    expect(await page.locator("actions-inspector").count()).toBe(0);
  });

  test.each([
    [{}, []],
    [{ overrides: true, development: false }, [expect.stringContaining("without development logging")]],
  ])("are not offered with %j", async (options, expected) => {
    const page = await open("Features", options);
    await expectTexts(page, ".row").toContain("platform web met");
    expect(await page.locator("select").count()).toBe(0);
    expect(await page.evaluate(() => warnings)).toEqual(expected);
  });

  test("show in the corner even without a launcher", async () => {
    const page = await open("Features", { overrides: true, launcher: false });
    await override(page, "sharing", "On");
    await page.evaluate(() => inspector.toggle());
    await expectTexts(page, ".launcher").toEqual(["Inspector 1 overridden"]);
  });
});

test("the timeline has one live row for each call, newest first", async () => {
  const page = await open("Timeline", { recorded: "notes.open(id: 1, token: hunter2)" });
  await invoke(page, "notes.save", "sharing.share", "notes.crash");
  await expectTexts(page, ".rows .badge").toEqual(["failed", "unavailable", "running", "ok"]);
  await expectTexts(page, ".data").toEqual(['input {"id":"1","token":"[masked]"}']);
  await expectTexts(page, ".row").toContainEqual(expect.stringContaining("Disk full"));
  await page.evaluate(() => (window as any).finishSave());
  await expectTexts(page, ".rows .badge").toEqual(["failed", "unavailable", "ok", "ok"]);
  await page.getByLabel("Filter calls").fill("sharing");
  await expectTexts(page, ".rows .name").toEqual(["sharing.share"]);
  await page.getByText("Clear").click();
  await expectTexts(page, ".note").toEqual(["No action has run yet."]);

  await page.getByLabel("Filter calls").clear();
  await invoke(page, ...Array<string>(203).fill("notes.open(id: 2)"));
  await expectTexts(page, ".note").toEqual(["3 more in the report."]);
  const kept = await page.evaluate(
    () => (inspector.remove(), app.invoke("nothing"), debug.timeline().at(-1)),
  );
  expect(kept.result).toBe("unknown-action");
});

test("stacks open and close", async () => {
  const page = await open("Stacks");
  await expectTexts(page, ".note").toEqual(["No stack is open."]);
  await page.evaluate(() => flags.set("sharing", true));
  await invoke(page, "notes.open(id: 1)", "notes.save", "sharing.share");
  await expectTexts(page, ".name").toEqual(["notes", "notes.open", "notes.save", "sharing", "sharing.share"]);
  await invoke(page, "notes.close");
  await expectTexts(page, ".name").toEqual(["sharing", "sharing.share"]);
});

test("logs follow the focus, which errors escape and removal undoes", async () => {
  const page = await open("Logs");
  const focusOn = async (topic: string) => {
    await page.getByLabel("Topic").fill(topic);
    await page.keyboard.press("Enter");
  };
  await page.evaluate(() => flags.set("sharing", true));
  await invoke(page, "notes.open(id: 1)", "sharing.share");
  await expectTexts(page, ".name").toEqual(["Opened 1"]);

  await focusOn("sharing");
  await invoke(page, "sharing.share", "notes.crash");
  const failures = ["notes.crash failed", "notes.crash failed"];
  await expectTexts(page, ".name").toEqual([...failures, "Finished", "Sharing in detail", "Started"]);
  await page.locator("summary").first().click();
  await expectTexts(page, "pre").toEqual([expect.stringContaining('"message": "Disk full"')]);
  await page.getByLabel("Lowest level").selectOption("info");
  await expectTexts(page, ".name").toEqual(failures);
  await page.getByLabel("Stop focusing on sharing").click();
  await page.getByLabel("Filter logs").fill("opened");
  await expectTexts(page, ".name").toEqual(["Opened 1"]);

  await focusOn("sharing");
  await page.evaluate(() => {
    inspector.remove();
    (window as any).written = false;
    app.logs("notes").development.info(() => String(((window as any).written = true)));
  });
  expect(await page.evaluate(() => (window as any).written)).toBe(true);
});

test("the report downloads as JSON or text, and owns up to overrides", async () => {
  const page = await open("Features", { overrides: true });
  await override(page, "sharing", "On");
  await invoke(page, "notes.open(id: 1, token: hunter2)");
  async function download(label: string) {
    const [file] = await Promise.all([page.waitForEvent("download"), page.getByText(label).click()]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
  }
  const [json, text] = [await download("Download JSON"), await download("Download text")];
  expect(json.name).toMatch(/^debug-report-[\dT-]+\.json$/);
  expect(JSON.parse(json.text)).toMatchObject({
    timeline: [{ type: "started" }, { type: "finished" }],
    sections: { "Inspector overrides": [{ source: "flags", key: "sharing", value: true }] },
  });
  expect(text.text).toContain("sharing: available");
  expect(json.text + text.text).not.toContain("hunter2");
});

test("the keyboard reaches everything, and the focus is never lost", async () => {
  const page = await mount({ overrides: true });
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "Tab", "Enter");
  expect(await focused(page)).toBe("Features");
  await press("ArrowLeft");
  await expectTexts(page, "[aria-selected=true]").toEqual(["Logs"]);
  await press("Home", "Tab", "Tab", "Tab", "Tab", "ArrowDown");
  await expectTexts(page, ".header .badge").toEqual(["1 overridden"]);
  await press("ArrowDown");
  expect(await page.locator("select:focus").inputValue()).toBe("Off");
  await press("Escape");
  expect(await focused(page)).toContain("Inspector");

  await page.getByText("In the app").focus();
  await page.evaluate(() => inspector.open());
  await press("Escape");
  expect(await focused(page)).toBe("In the app");
});

test.each(["light", "dark"])(
  "every tab passes axe in the %s scheme, and shows HTML as text",
  async (colorScheme) => {
    const page = await mount({ overrides: true }, { colorScheme });
    expect(await accessibilityProblems(page)).toEqual([]);
    await invoke(page, `notes.open("id": "${HTML}")`, "notes.save", "notes.crash", "sharing.share", "<b>");
    await page.evaluate(() => (app.logging.focus("notes"), inspector.open()));
    await override(page, "camera", "Denied");
    for (const name of ["Features", "Timeline", "Stacks", "Logs"]) {
      await page.getByRole("tab", { name }).click();
      expect(await page.getByRole("tabpanel").innerText()).toContain(name === "Stacks" ? "notes.open" : HTML);
      expect(await page.locator("img").count()).toBe(0);
      expect(await accessibilityProblems(page)).toEqual([]);
    }
  },
);
