import { lazy } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
context:
  user: string
products:
  pro: { kind: subscription, id: com.example.pro }
  credits: { kind: consumable }
features:
  notes:
    actions:
      open:
        input:
          id: string
          mode: { type: string, default: view }
        urls: /notes/:id
        activity: true
        analytics: true
      close:
  sharing:
    constraints:
      platforms: { android: any, ios: 17.9 }
      flag: sharing
      toggle: { default: false }
      purchase: { all: [pro, { product: credits, quantity: 500 }] }
      permissions: [camera, microphone]
    features:
      live:
        constraints: { platforms: { ios: 17.10 } }
        actions:
          start:
`);
const { notes, sharing } = generated.actions;
const create = (options?: object): any => createTestApp(generated.registry, options);
const reasonsOf = (app: any) =>
  app.availability("sharing.live").reasons.map(({ kind, status }: any) => `${kind} ${status}`);

describe("sources", () => {
  test("start as a new user's, on a supported platform", () => {
    expect(reasonsOf(create().app)).toEqual([
      "flag unmet",
      "toggle unmet",
      "purchase unmet",
      "permission unknown",
      "permission unknown",
    ]);
  });

  test("a free user sees the upgrade, and gets in after buying", async () => {
    const { app, purchases, calls } = create({ unlocked: true, purchases: { "com.example.pro": false } });
    expect(app.request(sharing.live.start).availability.purchases.required).toMatchObject([
      { product: "pro" },
    ]);
    purchases.set("com.example.pro", true);
    await app.request(sharing.live.start).perform();
    expect(calls).toMatchObject([{ action: sharing.live.start }]);
  });

  test.each<[string, (made: any) => void]>([
    ["flag unmet", ({ flags }) => flags.set("sharing", false)],
    ["flag unknown", ({ flags }) => flags.set("sharing", undefined)],
    ["toggle unmet", ({ toggles }) => toggles.set("sharing", false)],
    ["purchase unmet", ({ purchases }) => purchases.set("credits", 499)],
    ["permission unmet", ({ permissions }) => permissions.set("camera", "denied")],
    ["platform unmet", ({ setPlatform }) => setPlatform({ name: "ios", version: "17.9" })],
  ])("one change gives %s, and subscribers hear", (reason, change) => {
    const made = create({ unlocked: true });
    const listener = vi.fn();
    made.app.subscribe(listener);
    change(made);
    expect([reasonsOf(made.app), listener.mock.calls.length]).toEqual([[reason], 1]);
    expect(reasonsOf(create({ unlocked: true }).app)).toEqual([]);
  });

  test("the user grants what is asked for, unless told to answer otherwise", async () => {
    const { app, permissions } = create({
      unlocked: true,
      permissions: { camera: "prompt", microphone: "prompt" },
    });
    permissions.willAnswer("microphone", "denied");
    expect((await app.authorize("sharing")).outstanding).toEqual(["microphone"]);
    expect(permissions.requested).toEqual(["camera", "microphone"]);
  });
});

test.each<[() => unknown, string]>([
  [() => create({ flags: { shareing: true } }), 'The manifest has no flag "shareing". It has sharing.'],
  [() => create().purchases.set("pro", true), 'no product with the id "pro". It has'],
  [() => create().toggles.set("notes", true), 'no toggle for "notes"'],
  [() => create().permissions.willAnswer("contacts", "denied"), 'no permission "contacts"'],
  [() => create({ handlers: { "notes.opne": () => {} } }), 'no action "notes.opne"'],
  [() => createTestApp(generated), "takes the `registry` export"],
  [() => createTestApp(undefined as any), "takes the `registry` export"],
])("a slip is named: %#", (slip, message) => {
  expect(slip).toThrow(message);
});

describe("calls", () => {
  test("are recorded as the handler got them, with their outcome once there is one", async () => {
    const wait = deferred();
    const { app, calls, callsOf } = create({
      handlers: { "notes.open": ({ input }: any) => ((input.id = "changed"), wait.promise) },
    });
    const outcome = app.session("window").open("/notes/7", { context: { user: "ann" } });
    await app.perform(notes.close);
    await app.perform(notes.open, {});
    expect(calls.map((call: any) => call.outcome)).toEqual([undefined, { ok: true, value: undefined }]);
    wait.resolve("shown");
    expect(callsOf(notes.open)).toMatchObject([
      {
        outcome: await outcome,
        input: { id: "7", mode: "view" },
        context: { user: "ann" },
        source: "url",
        session: "window",
      },
    ]);
  });

  test.each([
    ["a lazy handler", lazy(async () => () => {}), "ok", 1],
    ["a delegate", { delegate: () => "notes.open(id: 7)" }, "ok", 2],
    ["a validate that refuses", { validate: () => ({ state: "inactive" }), perform() {} }, "inactive", 0],
  ])("%s works as in the real app", async (_, handler, result, count) => {
    const { app, calls } = create({ handlers: { "notes.close": handler } });
    expect([codeOf(await app.perform(notes.close)), calls.length]).toEqual([result, count]);
  });
});

test("logs, analytics and activities are captured silently, hooks still run, and clear empties all", async () => {
  const printed = vi.spyOn(console, "log");
  const hook = vi.fn();
  const { app, calls, logs, analytics, activities, clear } = create({
    analytics: hook,
    onActivity: hook,
    handlers: { "notes.open": (call: any) => call.logs.production.debug("Opened") },
  });
  await app.perform(notes.open, { id: "7" });
  expect(logs.map(({ message }: any) => message)).toEqual(["Started", "Opened", "Finished"]);
  expect([analytics, activities]).toMatchObject([[{ id: "notes.open" }], [{ url: "/notes/7" }]]);
  expect([hook.mock.calls.length, printed.mock.calls.length]).toEqual([2, 0]);
  clear();
  expect([calls, logs, analytics, activities].flat()).toEqual([]);
});
