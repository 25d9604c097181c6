import { readFileSync } from "node:fs";
import { toolsOf } from "actions-gen/mcp";
import { answer, gatesFrom, gatesSnapshot } from "actions-gen/remote";
import { explain, handle, intercept, memorySource } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { describe, expect, test } from "vitest";
import { codeOf, deferred } from "../../support/apps.js";
import { ROOT } from "../../support/project.js";
import { admin, device, generated, issues, joined, reports, startPage, startServer } from "./project.js";

function start(role = "editor", handlers = {}, { server: serverOptions = {}, page = {}, gates = {} } = {}) {
  const texts: string[] = [];
  const server = startServer(role, handlers, serverOptions, gates);
  return { ...server, texts, page: startPage(joined(server.session, texts), page).app };
}

test("a call runs on the server with that session's context, and its output is cut", async () => {
  const { page, calls, texts } = start();
  const outcome = await page.perform(
    issues.close,
    {},
    { source: "key", context: { user: { role: "owner" } } },
  );
  expect(outcome).toEqual({ ok: true, value: { id: 7, state: "closed" } });
  expect(calls).toMatchObject([{ input: { id: 7 }, source: "key", context: { user: { role: "editor" } } }]);
  expect(calls[0].context).not.toHaveProperty("issue");
  expect(texts.join()).not.toMatch(/hidden|owner/);
});

test("a saved request and reply keep their meaning", async () => {
  const exchanges = JSON.parse(readFileSync(`${ROOT}/fixtures/saved/remote-v1.json`, "utf8"));
  expect(exchanges.length).toBeGreaterThan(3);
  for (const { role, request, reply } of exchanges) {
    const close = ({ input, fail }: any) => (input.id ? { id: input.id, state: "closed" } : fail("gone"));
    expect(await answer(startServer(role, { "issues.close": close }).session, request)).toEqual(reply);
    const { version: _version, ...outcome } = reply;
    expect(await startPage(async () => reply).app.perform(issues.close, { id: 1 })).toEqual(outcome);
  }
});

test("refusals and declared errors arrive as themselves, in the page's language", async () => {
  const messages = { "issues.close.access": "Nur lesen", "issues.close.errors.gone": "Gibt es nicht" };
  const { page: viewer } = start("viewer", {}, { page: { messages } });
  expect(explain(viewer, (await viewer.perform(issues.close, { id: 1 })).error)).toBe("Nur lesen");
  expect((await viewer.perform(admin.reset)).error).toMatchObject({
    code: "inactive",
    reasons: [{ access: true }],
  });
  const { error: closed } = await viewer.perform(reports.export);
  expect([closed.code, closed.reasons.map(({ kind }: any) => kind)]).toEqual([
    "unavailable",
    ["flag", "purchase"],
  ]);

  const { page } = start(
    "editor",
    { "issues.close": ({ fail }: any) => fail("gone") },
    { page: { messages } },
  );
  const { error } = await page.perform(issues.close, { id: 1 });
  expect(error).toEqual({ code: "failed", declared: "gone", message: "There is no such issue" });
  expect(explain(page, error)).toBe("Gibt es nicht");
});

test("what a handler threw stays in the server's log, even if rethrow claims it", async () => {
  const purge = () => Promise.reject(new Error("relation is missing"));
  const { page, texts, logs } = start(
    "editor",
    { "issues.purge": purge },
    { server: { rethrow: () => true } },
  );
  expect((await page.perform(issues.purge)).error).toEqual({
    code: "failed",
    message: "issues.purge failed",
  });
  expect(texts.join()).not.toContain("relation");
  expect(JSON.stringify(logs)).toContain("relation is missing");
});

test("each side applies a schema once to the original, and an agent in the page gets the result as it came", async () => {
  const titles: string[] = [];
  const { page } = start("editor", {
    "issues.create": ({ input }: any) => titles.push(input.title) && { id: 3, column: 1 },
  });
  expect(await page.perform(issues.create, { title: "Tea" })).toEqual({ ok: true, value: { id: "3" } });
  expect(await toolsOf(page)["issues_create"]!.execute({ title: "Cup" })).toEqual({ id: "3" });
  expect(titles).toEqual(["Tea!", "Cup!"]);
});

test("nor is the output's schema applied again when a local tool delegates to the remote action", async () => {
  const { session } = startServer("editor", { "issues.create": () => ({ id: 3 }) });
  const handlers = { "issues.quick": { delegate: () => "issues.create(title: Tea)" } };
  const { app, logs } = startPage(joined(session), { handlers });
  expect([await toolsOf(app)["issues_quick"]!.execute({}), logs]).toEqual([{ id: "3" }, []]);
});

test("a call that waits sends its schema's input as it was given, whatever the caller does with it afterwards", async () => {
  const titles: string[] = [];
  const { page } = start("editor", {
    "issues.create": ({ input }: any) => titles.push(input.title) && { id: 3 },
  });
  intercept(page, (_, next) => Promise.resolve().then(next));
  const draft = { title: "" };
  await Promise.all(
    ["Tea", "Cup"].map((title) => page.perform(issues.create, Object.assign(draft, { title }))),
  );
  expect(titles).toEqual(["Tea!", "Cup!"]);
});

describe("a value that JSON would change gives failed", () => {
  const circular: any = {};
  circular.self = circular;
  const values = [
    new Date(),
    NaN,
    1n,
    new Map(),
    [undefined],
    { toJSON: () => 1 },
    () => {},
    circular,
    Array(1),
  ];

  test("in the input, and nothing is sent", async () => {
    const { page, texts } = start();
    for (const data of values) {
      const { error } = await page.perform(issues.store, { data });
      expect([error.code, error.message]).toEqual([
        "failed",
        expect.stringMatching(/JSON can carry|circular/),
      ]);
    }
    expect((await page.perform(issues.create, { title: "Tea", due: new Date() })).error.message).toBe(
      "issues.create failed: it is remote, and input.due is not a value that JSON can carry",
    );
    expect(texts).toEqual([]);
  });

  test("in the output", async () => {
    for (const data of values) {
      const { page } = start("editor", { "issues.store": () => ({ data }) });
      expect((await page.perform(issues.store, { data: 1 })).error.message).toMatch(
        /ran, but its result does not fit/,
      );
    }
  });

  test("but a member that is undefined is just left out", async () => {
    const { page } = start("editor", {
      "issues.store": ({ input }: any) => ({ ...input.data, b: undefined }),
    });
    expect(await page.perform(issues.store, { data: { a: null, c: undefined } })).toEqual({
      ok: true,
      value: { a: null },
    });
  });
});

test("the caller confirms the requested action, and the server what that performs in turn", async () => {
  const asked: string[] = [];
  const confirming = (side: string, answers: boolean) => ({
    confirm: ({ id, source }: any) => asked.push(`${side} ${id} ${source}`) && answers,
  });
  for (const tidy of [
    ({ perform }: any) => perform(issues.purge).then(() => {}),
    { delegate: () => "issues.purge" },
  ]) {
    asked.length = 0;
    const { page, calls } = start(
      "editor",
      { "issues.tidy": tidy },
      { server: confirming("server", false), page: confirming("page", true) },
    );
    await page.perform(issues.tidy, undefined, { source: "tool" });
    expect(asked).toEqual(["page issues.tidy tool", "server issues.purge tool"]);
    expect(calls).toEqual([]);
  }
  const { page, texts } = start();
  expect([codeOf(await page.perform(issues.purge, undefined, { source: "url" })), texts]).toEqual([
    "not-confirmed",
    [],
  ]);
});

test("analytics and activities are the caller's", async () => {
  const told: string[] = [];
  const hooks = (side: string) => ({
    analytics: () => told.push(`${side} analytics`),
    onActivity: () => told.push(`${side} activity`),
  });
  await start("editor", {}, { server: hooks("server"), page: hooks("page") }).page.open("tracker://close/4");
  expect(told).toEqual(["page activity", "page analytics"]);
});

test("the server never fills `from`, and its development log says which key it lacks", async () => {
  const { session, page, logs } = start();
  expect((await page.perform(issues.pin)).error.reasons).toEqual([{ kind: "needs", key: "issue" }]);
  expect(logs.map(({ message }) => message)).toEqual([
    expect.stringContaining("this server's session does not provide issue"),
  ]);
  session.provide(() => ({ issue: { id: 9 } }));
  expect(codeOf(await answer(session, { version: 1, action: "issues.close", source: "ui" }))).toBe(
    "invalid-input",
  );
});

test("the server asks about a device only if it was given such a source", async () => {
  const codeWith = async (options: object) =>
    codeOf(await start("editor", {}, options).page.perform(device.scan));
  expect(await codeWith({})).toBe("ok");
  expect(await codeWith({ gates: { platform: { name: "ios" } } })).toBe("unavailable");
  expect(await codeWith({ gates: { permissions: { get: () => "denied" } } })).toBe("unavailable");
  expect(await codeWith({ server: { gates: { toggles: memorySource() } } })).toBe("unavailable");
});

test("the server waits for a session's sources", async () => {
  let isReady = false;
  const source = {
    get: () => isReady,
    ready: new Promise((resolve) => setTimeout(() => resolve((isReady = true)), 5)),
  };
  const { page } = start("editor", {}, { gates: { flags: source, purchases: source } });
  expect(codeOf(await page.perform(reports.export))).toBe("ok");
});

test("aborting reaches the handler, and frees the caller's queue even if the transport hangs", async () => {
  const started = deferred<AbortSignal>();
  const { page } = start("editor", {
    "issues.store": ({ signal }: any) => new Promise(() => started.resolve(signal)),
  });
  const controller = new AbortController();
  const outcome = page.perform(issues.store, { data: 1 }, { signal: controller.signal });
  const signal: any = await started.promise;
  controller.abort();
  expect([codeOf(await outcome), signal.aborted]).toEqual(["aborted", true]);

  const replies = [new Promise(() => {}), { version: 1, ok: true }];
  const { app, logs } = startPage(() => replies.shift());
  const hanging = new AbortController();
  const outcomes = [
    app.perform(issues.store, { data: 1 }, { signal: hanging.signal }),
    app.perform(issues.store, { data: 2 }),
  ];
  hanging.abort();
  expect([(await Promise.all(outcomes)).map(codeOf), logs]).toEqual([["aborted", "ok"], []]);
});

test("the caller's validate and interceptors run, and a refusal passes through them as itself", async () => {
  const handlers = { "issues.purge": { validate: () => ({ state: "inactive", reason: "Offline" }) } };
  const { page, texts } = start("viewer", {}, { page: { handlers } });
  expect([codeOf(await page.perform(issues.purge)), texts]).toEqual(["inactive", []]);
  intercept(page, (_, next) => Promise.resolve(next()).catch(next));
  expect((await page.perform(admin.reset)).error.reasons).toMatchObject([{ access: true }]);
  expect(texts).toHaveLength(4);
});

test("`handle` and the test app perform a remote action here, and an app with no way to the server says so", async () => {
  const { page, texts } = start();
  handle(page, issues.purge, () => "here");
  expect([await page.perform(issues.purge), texts]).toEqual([{ ok: true, value: "here" }, []]);
  const { app } = createTestApp(generated.registry, {
    handlers: { "issues.purge": () => "test" },
  } as any) as any;
  expect(await app.perform(issues.purge)).toEqual({ ok: true, value: "test" });
  expect((await startPage(undefined).app.perform(issues.purge)).error.message).toContain(
    "remote: fetchRemote(",
  );
});

test("a page draws what its server would allow, and follows a newer snapshot", () => {
  const flags = memorySource({ reports: true, unrelated: true });
  const purchases = memorySource<number>();
  const { session } = startServer("editor", {}, {}, { flags, purchases });
  const snapshot = () => JSON.parse(JSON.stringify(gatesSnapshot(session)));
  expect(snapshot()).toEqual({
    version: 1,
    flags: { reports: true },
    purchases: {},
    toggles: {},
    permissions: {},
  });

  const gates = gatesFrom(snapshot());
  const { app } = startPage(joined(session), { gates });
  const statuses = [app.availability("reports").status];
  app.subscribe(() => statuses.push(app.availability("reports").status));
  purchases.set("pro", Infinity);
  gates.update(snapshot());
  flags.set("reports", undefined);
  gates.update(snapshot());
  expect(statuses).toEqual(["unknown", "available", "unknown"]);
  expect(() => gates.update("<html>" as any)).toThrow("Expected what gatesSnapshot gave");
});
