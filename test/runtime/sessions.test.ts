import { memorySource } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
context:
  user: string
products:
  pro: { kind: subscription }
features:
  docs:
    actions:
      open: { urls: /open }
      save:
      queued: { queue: disk }
  export:
    constraints: { purchase: pro }
    actions:
      pdf:
  hints:
    constraints: { toggle: { default: true } }
  server:
    constraints: { platforms: { node: any } }
`);
const { docs } = generated.actions;
const { pdf } = generated.actions.export;
const buyer = (pro: boolean) => ({ purchases: memorySource({ pro }) });

test("the app is the session main, and a handler is told its session", async () => {
  const { app, calls } = startApp(generated);
  const window = app.session("window");
  await app.perform(docs.open);
  await window.invoke("docs.open");
  expect([app.name, window.name]).toEqual(["main", "window"]);
  expect(calls[0].session).toBe(app);
  expect(calls[1].session).toBe(window);
});

test("the app observes every session, and a session only itself", async () => {
  const { app } = startApp(generated);
  const window = app.session("window");
  const [all, own] = [app, window].map((session) => {
    const names: string[] = [];
    session.observe((event: any) => event.type === "did" && names.push(event.session.name));
    return names;
  });
  await Promise.all([app, window, app.session("job")].map((session) => session.perform(docs.open)));
  expect([all, own]).toEqual([["main", "window", "job"], ["window"]]);
});

describe("without gates", () => {
  test("it shares the app's sources and toggles", () => {
    const { app } = startApp(generated, { gates: buyer(true) });
    const window = app.session("window");
    window.toggles.set("hints", false);
    expect(window.availability("export").status).toBe("available");
    expect(app.availability("hints").status).toBe("unavailable");
  });

  test("its providers come before the app's, and reach no other session", async () => {
    const { app, calls } = startApp(generated);
    const [first, second] = [app.session("first"), app.session("second")];
    first.provide(() => ({ user: "first" }));
    app.provide(() => ({ user: "app" }));
    await Promise.all([first, second, app].map((session) => session.perform(docs.open)));
    expect(calls.map(({ context }) => context.user)).toEqual(["first", "app", "app"]);
  });
});

describe("with gates", () => {
  test("it inherits the platform, and no source, toggle or provider", async () => {
    const { app, calls } = startApp(generated, { gates: { ...buyer(true), platform: { name: "node" } } });
    app.toggles.set("hints", false);
    app.provide(() => ({ user: "admin" }));
    const guest = app.session("guest", { gates: {} });
    await guest.perform(docs.open);
    const statuses = ["server", "export", "hints"].map((id) => guest.availability(id).status);
    expect([statuses, calls[0].context]).toEqual([["available", "unknown", "available"], {}]);
  });

  test("a session made from it is the same user", () => {
    const { app } = startApp(generated, { gates: buyer(true) });
    const job = app.session("guest", { gates: buyer(false) }).session("job");
    expect(job.availability("export").status).toBe("unavailable");
  });

  test("a paying and a free user's requests interleave with separate gates, stacks and logs", async () => {
    const turn = deferred();
    const exportNow = async ({ invoke, logs }: any) => {
      await turn.promise;
      const result = codeOf(await invoke("export.pdf"));
      logs.production.warn(result);
      return result;
    };
    const { app, logs } = startApp(generated, {
      handlers: { "docs.open": exportNow, "docs.save": exportNow },
    });
    const paying = app.session("paying", { gates: buyer(true) });
    const free = app.session("free", { gates: buyer(false) });
    const outcomes = Promise.all([free.perform(docs.save), paying.perform(docs.open)]);
    turn.resolve();
    expect((await outcomes).map(({ value }) => value)).toEqual(["unavailable", "ok"]);
    const features = (session: any) => session.stacks().map((stack: any) => stack.feature);
    expect([free, paying, app].map(features)).toEqual([["docs"], ["docs", "export"], []]);
    expect(logs).toMatchObject([
      { session: "free", message: "unavailable", activity: "docs.save" },
      { session: "paying", message: "ok", activity: "docs.open" },
    ]);
  });
});

describe("source and userInitiated", () => {
  test.each([
    [undefined, undefined, true],
    [undefined, { source: "tool" }, false],
    [{ userInitiated: false }, undefined, false],
    [{ userInitiated: false }, { userInitiated: true }, true],
  ])("in a session with %j, a call with %j has userInitiated %s", async (session, options, expected) => {
    const { app, calls } = startApp(generated);
    await app.session("other", session).perform(docs.open, undefined, options);
    expect(calls[0].userInitiated).toBe(expected);
  });

  test("both reach nested calls, events, stacks and logs", async () => {
    const { app, logs } = startApp(generated, {
      handlers: {
        "docs.open": ({ perform }: any) => perform(docs.save),
        "docs.save": (call: any) => call.logs.production.warn("saved"),
      },
    });
    const events: unknown[] = [];
    app.observe((event: unknown) => events.push(event));
    const job = app.session("job");
    await job.open("/open", { userInitiated: false });
    const records = [...events, ...job.stacks()[0].entries, ...logs];
    expect(records).toMatchObject(Array.from({ length: 7 }, () => ({ source: "url", userInitiated: false })));
  });
});

test("current is the latest-started action that has not finished", async () => {
  const waits = [deferred(), deferred(), deferred()];
  const { app } = startApp(generated, {
    gates: buyer(true),
    handlers: {
      "docs.open": () => waits[0].promise,
      "docs.save": () => waits[1].promise,
      "export.pdf": () => waits[2].promise,
    },
  });
  const outcomes = [docs.open, docs.save, pdf].map((action) => app.perform(action));
  const seen = [app.session("other").current, app.current];
  for (const index of [1, 2, 0]) {
    waits[index].resolve();
    await outcomes[index];
    seen.push(app.current);
  }
  expect(seen).toEqual([undefined, pdf, pdf, docs.open, undefined]);
});

describe("close", () => {
  test("aborts running, nested and waiting calls, and refuses more", async () => {
    const signals: AbortSignal[] = [];
    const hang = ({ signal }: any) => (signals.push(signal), deferred().promise);
    const { app } = startApp(generated, {
      handlers: {
        "docs.queued": hang,
        "docs.save": hang,
        "docs.open": ({ perform }: any) => perform(docs.save),
      },
    });
    const window = app.session("window");
    const outcomes = [docs.queued, docs.queued, docs.open].map((action) => window.perform(action));
    window.close();
    outcomes.push(window.perform(docs.save));
    expect((await Promise.all(outcomes)).map(codeOf)).toEqual(["aborted", "aborted", "aborted", "aborted"]);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
    expect([window.stacks(), window.current]).toEqual([[], undefined]);
  });

  test("leaves other sessions and their subscriptions alone", async () => {
    const gates = buyer(false);
    const wait = deferred();
    const { app } = startApp(generated, { gates, handlers: { "docs.open": () => wait.promise } });
    const window = app.session("window");
    const [closed, kept] = [vi.fn(), vi.fn()];
    window.subscribe(closed);
    app.subscribe(kept);
    const outcome = app.perform(docs.open);
    window.close();
    window.close();
    gates.purchases.set("pro", true);
    wait.resolve();
    expect([codeOf(await outcome), closed.mock.calls.length, kept.mock.calls.length]).toEqual(["ok", 0, 1]);
  });

  test("a handler that stops as asked is not logged as an error", async () => {
    const stop = ({ signal }: any) =>
      new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));
    const { app, logs } = startApp(generated, { handlers: { "docs.open": stop } });
    const outcome = app.perform(docs.open);
    app.close();
    expect([codeOf(await outcome), logs]).toEqual(["aborted", []]);
  });
});
