import { lazy } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
context: { selection: string }
features:
  f:
    actions:
      plain:
      other:
      echo: { input: { id: string, size: { type: integer, default: 1 } } }
      forward: { input: { id: string, extra?: string } }
      show: { presenter: ./ui.js#View }
      erase: { destructive: true, needs: selection }
      constructor: { id: constructor }
`);
const { plain, other, echo, forward, show, erase } = generated.actions.f;
const start = (options = {}) => startApp(generated, options);

describe("outcomes", () => {
  test("a handler's value, or what it throws, comes back in a promise that never rejects", async () => {
    const cause = new Error("disk");
    const throwing = () => {
      throw cause;
    };
    const { app, logs } = start({
      handlers: { "f.plain": throwing, "f.other": () => Promise.reject(cause) },
    });
    expect(await app.perform(echo, { id: "a" })).toEqual({ ok: true, value: { id: "a", size: 1 } });
    expect(await app.perform(plain)).toEqual({
      ok: false,
      error: { code: "failed", message: "f.plain failed", cause },
    });
    expect((await app.perform(other)).error.cause).toBe(cause);
    expect(logs).toMatchObject([
      { level: "error", topic: "f.plain", fields: { cause: { message: "disk" } } },
      { level: "error", topic: "f.other" },
    ]);
  });

  test("a synchronous handler and onComplete run before the call returns", () => {
    const order: string[] = [];
    const { app } = start({ handlers: { "f.plain": () => order.push("handler") } });
    void app.perform(plain, undefined, { onComplete: (outcome: any) => order.push(codeOf(outcome)) });
    void app.perform(echo, {}, { onComplete: (outcome: any) => order.push(codeOf(outcome)) });
    expect(order).toEqual(["handler", "ok", "invalid-input"]);
  });

  test.each([
    undefined,
    null,
    "f.plain",
    {},
    { id: "nope" },
    { id: "toString" },
    { id: Object.create(null) },
  ])("performing %j is unknown-action", async (binding) => {
    expect(codeOf(await start().app.perform(binding))).toBe("unknown-action");
  });

  test("an altered copy of a binding is treated as the real one", async () => {
    expect(codeOf(await start().app.perform({ ...erase, needs: [] }))).toBe("inactive");
  });

  test("a handler that JavaScript left out fails with its name", async () => {
    const app = generated.createApp({ handlers: {}, logging: {} });
    for (const id of ["f.plain", "constructor"]) {
      expect((await app.invoke(id)).error.cause.message).toBe(`${id} has no handler`);
    }
  });

  test("two apps share nothing, and createApp touches no handler", async () => {
    const [first, second] = [start().app, start().app];
    first.provide(() => ({ selection: "a" }));
    expect([codeOf(await first.perform(erase)), codeOf(await second.perform(erase))]).toEqual([
      "ok",
      "inactive",
    ]);
    const get = vi.fn();
    generated.createApp({ handlers: new Proxy({}, { get, ownKeys: get }) });
    expect(get).not.toHaveBeenCalled();
  });
});

describe("presenters", () => {
  test("presenters comes before presenterFor, and leaves to it what it declines", async () => {
    const own = vi
      .fn()
      .mockReturnValueOnce("own")
      .mockResolvedValueOnce("later")
      .mockResolvedValueOnce(undefined);
    const { app, calls } = start({ presenters: { [show.id]: own }, presenterFor: ({ id }: any) => id });
    await app.perform(show, undefined, { presenter: "given" });
    for (let count = 3; count--;) await app.invoke(show.id);
    expect(calls.map((call) => call.presenter)).toEqual(["given", "own", "later", show.id]);
  });

  test("a given one wins; otherwise presenterFor supplies one, at once or later, or declines", async () => {
    const presenterFor = vi.fn().mockReturnValueOnce("now").mockResolvedValueOnce("later");
    const { app, calls } = start({ presenterFor });
    await app.perform(show, undefined, { presenter: "given" });
    void app.invoke("f.show", { source: "key" });
    expect(calls).toHaveLength(2);
    await app.invoke("f.show");
    expect(calls.map((call) => call.presenter)).toEqual(["given", "now", "later"]);
    expect(presenterFor.mock.calls[0][0]).toMatchObject({ action: show, source: "key", session: app });
    expect(codeOf(await app.invoke("f.show"))).toBe("no-presenter");
    expect(codeOf(await start().app.perform(show))).toBe("no-presenter");
  });
});

describe("confirmation", () => {
  const context = { selection: "a" };

  test.each([
    ["app", "ok"],
    ["ui", "ok"],
    ["key", "ok"],
    ["url", "not-confirmed"],
    ["activity", "not-confirmed"],
    ["tool", "not-confirmed"],
  ])("with no confirm, a destructive action from %s is %s", async (source, code) => {
    expect(
      codeOf(await start().app.perform(erase, undefined, { source, context, skipValidation: true })),
    ).toBe(code);
  });

  test.each([
    [() => true, "ok"],
    [async () => true, "ok"],
    [() => "yes", "not-confirmed"],
    [async () => false, "not-confirmed"],
    [() => Promise.reject(new Error("closed")), "failed"],
  ])("only a plain yes confirms (%#)", async (confirm, code) => {
    const { app, calls } = start({ confirm });
    expect(codeOf(await app.invoke("f.erase", { source: "tool", context }))).toBe(code);
    expect(calls).toHaveLength(Number(code === "ok"));
  });

  test("the handler gets the context that was confirmed", async () => {
    const answer = deferred();
    const { app, calls } = start({ confirm: () => answer.promise });
    let selection = "first";
    app.provide(() => ({ selection }));
    const pending = app.invoke("f.erase", { source: "url" });
    selection = "second";
    answer.resolve(true);
    await pending;
    expect(calls[0].context).toEqual({ selection: "first" });
  });
});

describe("cancellation", () => {
  test("an aborted signal stops a call before it starts, and while it waits", async () => {
    const answer = deferred();
    const { app, calls } = start({ confirm: () => answer.promise });
    expect(codeOf(await app.perform(plain, undefined, { signal: AbortSignal.abort() }))).toBe("aborted");
    const controller = new AbortController();
    const pending = app.invoke("f.erase", {
      source: "url",
      context: { selection: "" },
      signal: controller.signal,
    });
    controller.abort();
    expect(codeOf(await pending)).toBe("aborted");
    answer.resolve(true);
    await settled();
    expect(calls).toEqual([]);
  });

  test("it reaches a running handler and its nested actions, and is not logged as a failure", async () => {
    const signals: AbortSignal[] = [];
    const untilAborted = ({ signal }: any) =>
      new Promise(
        (_, reject) => signals.push(signal) && signal.addEventListener("abort", () => reject(signal.reason)),
      );
    const { app, logs } = start({
      handlers: {
        "f.plain": (call: any) => Promise.all([call.perform(other), untilAborted(call)]),
        "f.other": untilAborted,
      },
    });
    const controller = new AbortController();
    const pending = app.perform(plain, undefined, { signal: controller.signal });
    controller.abort("enough");
    expect(codeOf(await pending)).toBe("aborted");
    await settled();
    expect([signals.map((signal) => signal.reason), logs, app.current]).toEqual([
      ["enough", "enough"],
      [],
      undefined,
    ]);
  });

  test("a finished call leaves no listener on its signal", async () => {
    const { getEventListeners } = await import("node:events");
    const { signal } = new AbortController();
    await start({ handlers: { "f.plain": async () => {} } }).app.perform(plain, undefined, { signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

describe("kinds of handler", () => {
  test("nested calls inherit the session and the source", async () => {
    const { app, calls } = start({
      handlers: {
        "f.plain": async ({ perform, invoke, request }: any) => [
          await perform(other),
          await request(other).perform(),
          await invoke("f.erase", { context: { selection: "a" } }),
        ],
      },
    });
    const session = app.session("window");
    const { value } = await session.perform(plain, undefined, { source: "url" });
    expect(value.map(codeOf)).toEqual(["ok", "ok", "not-confirmed"]);
    expect(calls.map((call) => [call.session, call.source])).toEqual([
      [session, "url"],
      [session, "url"],
    ]);
  });

  test("a lazy handler loads at its first call, is retried after a failure, and then starts at once", async () => {
    const handler = vi.fn(() => "loaded");
    const load = vi.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue({ default: handler });
    const { app } = start({
      handlers: { "f.plain": { validate: () => ({ title: "Eager" }), perform: lazy(load) } },
    });
    expect([app.validate(plain).title, load.mock.calls.length]).toEqual(["Eager", 0]);
    expect((await app.perform(plain)).error.cause.message).toBe("offline");
    expect(await app.perform(plain)).toEqual({ ok: true, value: "loaded" });
    void app.perform(plain);
    expect([handler.mock.calls.length, load.mock.calls.length]).toEqual([2, 2]);
  });

  test("calls that arrive during a load share it, and run in order", async () => {
    const order: string[] = [];
    const load = vi.fn(
      async () =>
        ({ input }: any) =>
          order.push(input.id),
    );
    const { app } = start({ handlers: { "f.echo": lazy(load) } });
    await Promise.all(["a", "b"].map((id) => app.perform(echo, { id })));
    expect([order, load.mock.calls.length]).toEqual([["a", "b"], 1]);
  });

  test("a lazy module with nothing to call says so", async () => {
    const { app } = start({ handlers: { "f.plain": lazy(async () => ({ run: 1 })) } });
    expect((await app.perform(plain)).error.cause.message).toMatch(
      /must load a function or a default export/,
    );
  });

  test("a delegate's choice goes through the whole pipeline with the original source", async () => {
    const { app } = start({ handlers: { "f.plain": { delegate: ({ context }: any) => context.selection } } });
    const choose = (selection?: string, source = "app") =>
      app.perform(plain, undefined, { context: { selection }, source });
    expect(await choose("f.echo(id: x)")).toEqual({ ok: true, value: { id: "x", size: 1 } });
    const outcomes = [
      choose("f.echo"),
      choose("f.erase", "url"),
      choose("f.erase"),
      choose("nope"),
      choose(),
    ];
    expect((await Promise.all(outcomes)).map(codeOf)).toEqual([
      "invalid-input",
      "not-confirmed",
      "ok",
      "unknown-action",
      "inactive",
    ]);
    expect(app.validate(plain, { context: { selection: "f.erase" } })).toMatchObject({
      action: plain,
      state: "active",
      title: "Plain",
    });
  });

  test("a delegate passes on the fields that its choice declares", async () => {
    const { app } = start({ handlers: { "f.forward": { delegate: () => "f.echo(size: 2)" } } });
    expect((await app.perform(forward, { id: "a", extra: "b" })).value).toEqual({ id: "a", size: 2 });
  });

  test("delegates in a cycle fail cleanly, once", async () => {
    const { app, logs } = start({
      handlers: { "f.plain": { delegate: () => "f.other" }, "f.other": { delegate: () => "f.plain" } },
    });
    expect((await app.perform(plain)).error).toMatchObject({
      code: "failed",
      cause: { message: "f.plain delegates in a cycle" },
    });
    expect([logs.length, app.current, app.validate(plain).state]).toEqual([1, undefined, "inactive"]);
  });
});

describe("observers", () => {
  test("hear will and did around a handler, refused otherwise, and nothing once removed", async () => {
    const { app } = start();
    const events: any[] = [];
    const stop = app.observe((event: any) => events.push(event));
    const outcome = await app.perform(plain, undefined, { source: "ui" });
    await app.perform(echo);
    await app.invoke("nope");
    stop();
    await app.perform(plain);
    expect(events).toMatchObject([
      { type: "will", source: "ui" },
      { type: "did", outcome },
      { type: "refused", action: echo, outcome: { error: { code: "invalid-input" } } },
      { type: "refused", action: undefined },
    ]);
    expect(events[0].action).toBe(plain);
    expect(events[0].session).toBe(app);
  });

  test("one that throws or rejects is reported and harms nothing", async () => {
    const { app, logs } = start();
    const heard = vi.fn();
    const broken = () => {
      throw new Error("broken");
    };
    for (const listener of [broken, async () => broken(), heard]) app.observe(listener);
    expect(codeOf(await app.perform(plain, undefined, { onComplete: broken }))).toBe("ok");
    await settled();
    expect([heard.mock.calls.length, logs.map((log) => log.fields.cause.message)]).toEqual([
      2,
      Array(5).fill("broken"),
    ]);
  });
});

describe("odd values from JavaScript", () => {
  const later = (value: unknown) => ({
    // oxlint-disable-next-line unicorn/no-thenable
    then: (resolve: (value: unknown) => void) => void setImmediate(resolve, value),
  });

  test("a confirmation whose then gives nothing back is still waited for", async () => {
    const { app, calls } = start({ confirm: () => later(false) });
    const outcome = await app.perform(erase, undefined, { source: "tool", context: { selection: "a" } });
    expect([codeOf(outcome), calls]).toEqual(["not-confirmed", []]);
  });

  test("a handler's thenable is unwrapped as await would", async () => {
    const { app } = start({ handlers: { "f.plain": () => later(later(7)) } });
    expect(await app.perform(plain)).toEqual({ ok: true, value: 7 });
  });

  test.each([
    ["a validate that is lazy", { validate: lazy(async () => () => ({})) }],
    ["a validate that gives false", { validate: () => false }],
    ["a validate that gives a state alone", { validate: () => "inactive" }],
    ["a delegate that is text", { delegate: "f.other" }],
  ])("%s fails closed, and throws nothing", async (_, parts) => {
    const perform = vi.fn();
    const { app } = start({ handlers: { "f.plain": { ...parts, perform } } });
    expect([codeOf(await app.perform(plain)), app.validate(plain).state]).toEqual(["failed", "inactive"]);
    expect(perform).not.toHaveBeenCalled();
  });

  test("an app without handlers gives an outcome", async () => {
    expect(codeOf(await generated.createApp({ logging: {} }).perform(plain))).toBe("failed");
  });
});
