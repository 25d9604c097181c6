import { attachDebug, formatReport } from "actions-gen/debug";
import { memorySource } from "actions-gen/runtime";
import { afterEach, describe, expect, test, vi } from "vitest";
import { codeOf, deferred, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
app: { name: Notes }
features:
  notes:
    actions:
      open: { input: { id: string, "tags?": "string[]" } }
      save:
      scroll: { timeline: false, input: { "by?": number } }
  sync:
    constraints: { flag: sync }
    actions:
      push:
  help:
    actions:
      show: { id: show-help }
`);
const { notes } = generated.actions;

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function start({ handlers, ...options }: any = {}) {
  const { app } = startApp(generated, { handlers, gates: { flags: memorySource({ sync: false }) } });
  return { app, debug: attachDebug(app, options) };
}

const outline = (entries: readonly any[]) => entries.map(({ type, action }) => `${type} ${action}`);
const messages = (events: readonly any[]) => events.map(({ message }) => message);

describe("the timeline", () => {
  test("has a start and a finish, with the source, the outcome and the duration", async () => {
    vi.useFakeTimers({ now: 1000 });
    const wait = deferred();
    const { app, debug } = start({ handlers: { "notes.open": () => wait.promise } });
    const outcome = app.session("window").perform(notes.open, { id: "7" }, { source: "ui" });
    vi.advanceTimersByTime(250);
    wait.resolve("a result that is not kept");
    await outcome;
    const call = {
      call: expect.any(Number),
      action: "notes.open",
      topic: "notes.open",
      session: "window",
      source: "ui",
      userInitiated: true,
      input: { id: "7" },
    };
    expect(debug.timeline()).toEqual([
      { ...call, type: "started", time: 1000 },
      { ...call, type: "finished", time: 1250, result: "ok", duration: 250 },
    ]);
  });

  test("tells refusals, failures and aborts apart, and says why", async () => {
    const { app, debug } = start({
      handlers: {
        "notes.save": () => Promise.reject(new RangeError("disk full")),
        "show-help": () => deferred().promise,
      },
    });
    for (const identifier of ["sync.push", "nothing", "notes.save"]) await app.invoke(identifier);
    void app.invoke("show-help");
    app.close();
    expect(debug.timeline().filter(({ result }) => result)).toMatchObject([
      {
        type: "refused",
        action: "sync.push",
        result: "unavailable",
        message: expect.stringContaining("flag sync"),
      },
      { type: "refused", action: undefined, result: "unknown-action" },
      { type: "finished", result: "failed", message: "notes.save failed: RangeError: disk full" },
      { type: "finished", result: "aborted" },
    ]);
  });

  test("links a nested call to its parent", async () => {
    const { app, debug } = start({ handlers: { "notes.save": ({ invoke }: any) => invoke("show-help") } });
    await app.perform(notes.save);
    const [outer, inner] = debug.timeline();
    expect([outer.parent, inner.parent]).toEqual([undefined, outer.call]);
  });

  test("shows what was passed, though the handler, the caller or an observer changes it", async () => {
    const { app, debug } = start({
      handlers: { "notes.open": ({ input }: any) => input.tags.push("handler") },
    });
    app.observe(({ input }: any) => input.tags.push("observer"));
    const input = { id: "7", tags: ["work"] };
    await app.perform(notes.open, input);
    input.tags.push("caller");
    expect(debug.timeline().map((entry: any) => entry.input.tags)).toEqual([["work"], ["work"]]);
  });

  test("leaves out an action with timeline: false, even when it is refused", async () => {
    const { app, debug } = start();
    const outcomes = [await app.perform(notes.scroll), await app.perform(notes.scroll, { by: "far" })];
    expect([outcomes.map(codeOf), debug.timeline()]).toEqual([["ok", "invalid-input"], []]);
  });
});

test.each([
  [0, []],
  [1, ["6"]],
  [3, ["4", "5", "6"]],
  [9, ["0", "1", "2", "3", "4", "5", "6"]],
])("buffers of size %i keep the newest records, oldest first", async (size, kept) => {
  const { app, debug } = start({ timelineSize: size, logSize: size });
  for (const id of "0123456") {
    await app.perform(notes.open, { id, tags: 1 });
    app.logs("notes").production.warn(id);
  }
  expect([debug.timeline().map((entry: any) => entry.input.id), messages(debug.logs())]).toEqual([
    kept,
    kept,
  ]);
});

test("what cannot be used is refused by name", () => {
  expect(() => start({ logSize: Infinity })).toThrow(
    "logSize must be a whole number, 0 or more, not Infinity",
  );
  expect(() => attachDebug({} as any)).toThrow("Expected an app made by createApp");
  expect(() => start().debug.report({ session: start().app })).toThrow("belongs to another app");
});

describe("filters", () => {
  async function busyApp() {
    const { app, debug } = start({
      handlers: { "notes.save": () => Promise.reject(new Error("disk full")) },
    });
    const window = app.session("window");
    await window.invoke("show-help");
    await app.invoke("sync.push");
    await app.invoke("notes.save");
    window.logs("help").production.warn("from the window");
    app.logs("sync").production.warn("from the app");
    return { app, debug, window };
  }

  test("by session or by topic", async () => {
    const { debug, window } = await busyApp();
    for (const filter of [{ session: window }, { session: "window" }, { topic: "help" }]) {
      expect(outline(debug.timeline(filter))).toEqual(["started show-help", "finished show-help"]);
      expect(messages(debug.logs(filter))).toEqual(["from the window"]);
    }
    expect([debug.timeline({ topic: "hel" }), debug.timeline({ topic: "help", session: "main" })]).toEqual([
      [],
      [],
    ]);
  });

  test("by the focus of the moment, which hides no failure", async () => {
    const { app, debug } = await busyApp();
    expect(debug.timeline({ focused: true })).toEqual(debug.timeline());
    app.logging.focus("sync");
    expect(outline(debug.timeline({ focused: true }))).toEqual(["refused sync.push", "finished notes.save"]);
    expect(messages(debug.logs({ focused: true }))).toEqual(["notes.save failed", "from the app"]);
  });

  test("a session's report holds nothing of another's", async () => {
    const { debug, window } = await busyApp();
    const { session, stacks, timeline, logs } = debug.report({ session: window });
    expect([session, stacks.map(({ feature }) => feature)]).toEqual(["window", ["help"]]);
    expect([...timeline, ...logs].map((record) => record.session)).toEqual(["window", "window", "window"]);
  });
});

describe("live updates", () => {
  test("a listener hears what passes its filter, and of clearing, until it is undone", async () => {
    const { app, debug } = start();
    const changes: any[] = [];
    const stop = debug.subscribe((change) => changes.push(change), { topic: "sync" });
    await app.invoke("sync.push");
    await app.invoke("notes.save");
    app.logs("sync").production.warn("offline");
    const expected = [
      { type: "timeline", entry: debug.timeline()[0] },
      { type: "log", event: debug.logs()[0] },
      { type: "clear" },
    ];
    debug.clear();
    expect([debug.timeline(), debug.logs()]).toEqual([[], []]);
    stop();
    await app.invoke("sync.push");
    expect(changes).toEqual(expected);
  });

  test("a listener that throws is reported once, and harms nothing", async () => {
    const reported = vi.spyOn(console, "error").mockImplementation(() => {});
    const { app, debug } = start();
    debug.subscribe(() => JSON.parse("{"));
    app.logs("sync").production.warn("offline");
    expect([messages(debug.logs()), reported.mock.calls.length]).toEqual([["offline"], 1]);
  });

  test("detach stops recording, and keeps the records", async () => {
    const { app, debug } = start();
    await app.invoke("sync.push");
    debug.detach();
    await app.invoke("notes.save");
    app.logs("sync").production.warn("offline");
    expect([outline(debug.timeline()), debug.logs()]).toEqual([["refused sync.push"], []]);
  });
});

describe("the report", () => {
  test("sections are read each time, made safe, and cost only themselves when they throw", () => {
    const { debug } = start();
    const store: any = { size: 1n };
    store.self = store;
    debug.addSection("Broken", () => JSON.parse("{"));
    debug.addSection("Store", () => store);
    debug.addSection("Nothing", () => {});
    debug.addSection("Removed", () => 1)();
    store.size = 2n;
    expect(JSON.parse(JSON.stringify(debug.report())).sections).toEqual({
      Broken: { error: expect.objectContaining({ name: "SyntaxError" }) },
      Store: { size: "2", self: "[circular]" },
      Nothing: null,
    });
  });

  test("reads the same as text before and after JSON, and no recorded text can pass for a heading", async () => {
    vi.useFakeTimers({ now: 0 });
    const { app, debug } = start({ handlers: { "notes.open": ({ invoke }: any) => invoke("show-help") } });
    await app.perform(notes.open, { id: "7" }, { source: "ui" });
    await app.invoke("sync.push", { source: "tool" });
    app.logs("sync").production.warn("offline\nTimeline");
    debug.addSection("Device", () => "Laptop\nLogs");
    const text = formatReport(debug.report());
    expect(formatReport(JSON.parse(JSON.stringify(debug.report())))).toBe(text);
    expect(text.replace(/#\d+/g, "#N").replaceAll("00:00:00.000 ", "")).toBe(`\
Debug report for Notes, session main, 1970-01-01T00:00:00.000Z

Features
  notes: available
  sync: unavailable (The sync flag is off)
  help: available

Open stacks
  notes (#N): notes.open
  help (#N under #N): show-help

Timeline
  started  [main] notes.open (#N, ui) {"id":"7"}
  started  [main] show-help (#N in #N, ui)
  finished [main] show-help (#N in #N, ui) 0.0 ms ok
  finished [main] notes.open (#N, ui) 0.0 ms ok
  refused  [main] sync.push (#N, tool, automatic) unavailable: sync.push is unavailable: flag sync unmet

Logs
  WARN  [main] sync: offline\\nTimeline (notes.open > show-help)

Device
  Laptop
  Logs
`);
  });
});
