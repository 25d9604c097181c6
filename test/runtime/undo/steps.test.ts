import { intercept, lazy, watch } from "actions-gen/runtime";
import { createHistory } from "actions-gen/undo";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled } from "../../support/apps.js";
import { doc, edit, pro, start } from "./app.js";

test("steps are undone latest first, and a new one gives up those that were undone", async () => {
  const { app, history, lines, add } = start();
  await add("a");
  await app.perform(pro.stamp, { text: "b" });
  expect(history.next()).toStrictEqual({ undo: "Stamp" });
  expect(await history.undo()).toEqual({ ok: true, value: undefined });
  expect([lines, history.next()]).toEqual([["a"], { undo: "Add", redo: "Stamp" }]);
  await add("c");
  expect(await history.redo()).toMatchObject({
    error: { code: "inactive", message: "There is nothing to redo" },
  });
  await Promise.all([history.undo(), history.undo()]);
  expect([lines, codeOf(await history.undo()), history.next()]).toEqual([[], "inactive", { redo: "Add" }]);
});

test("a call with nothing to undo, or that fails or is refused, leaves both stacks alone", async () => {
  const { app, history, add, write } = start({
    "doc.batch": (call: any) => (write(call, "x"), Promise.reject(new Error("Full"))),
  });
  await add("a");
  await add("b");
  await history.undo();
  const outcomes = [await app.perform(edit.look), await app.perform(doc.batch), await app.perform(doc.add)];
  expect(outcomes.map(codeOf)).toEqual(["ok", "failed", "invalid-input"]);
  expect(history.next()).toEqual({ undo: "Add", redo: "Add" });
});

describe("an aborted call", () => {
  /** `doc.type` writes its text, and once told to goes on with `rest`. */
  function typing(rest: (call: any) => unknown) {
    const wait = deferred();
    const started = start({
      "doc.type": async (call: any) => (started.write(call, call.input.text), await wait.promise, rest(call)),
    });
    const controller = new AbortController();
    void started.app.perform(doc.type, { text: "a" }, { signal: controller.signal });
    return { ...started, abort: () => controller.abort(), finish: () => (wait.resolve(), settled()) };
  }

  test("is a step if a restart ends it, though its handler then throws", async () => {
    const { app, history, undone, finish } = typing(({ signal }) => signal.throwIfAborted());
    void app.perform(doc.type, { text: "b" });
    await finish();
    await history.undo();
    expect(undone).toEqual(["b"]);
    await history.undo();
    expect([undone, history.next()]).toEqual([["b", "a"], { redo: "Type" }]);
  });

  test("keeps what its handler goes on to change", async () => {
    const { history, undone, logs, write, abort, finish } = typing((call) => write(call, "b"));
    abort();
    await finish();
    await history.undo();
    expect([undone, history.next(), logs]).toEqual([["b", "a"], { redo: "Type" }, []]);
  });

  test("makes another step if it goes on after it was undone, and none after a clear", async () => {
    for (const verb of ["undo", "clear"] as const) {
      const { history, write, abort, finish } = typing((call) => write(call, "b"));
      abort();
      await history[verb]();
      await finish();
      expect(history.next()).toEqual(verb === "undo" ? { undo: "Type" } : {});
    }
  });

  test("can be undone through its own perform, which stays aborted for its handler", async () => {
    const [wait, undoing] = [deferred(), deferred()];
    const { app, history, lines } = start({
      async "doc.batch"({ onUndo, perform }: any) {
        onUndo(() => (void perform(doc.add, { text: "undo" }), undoing.promise));
        await wait.promise;
        await perform(doc.add, { text: "handler" });
      },
    });
    const controller = new AbortController();
    void app.perform(doc.batch, {}, { signal: controller.signal });
    controller.abort();
    const outcome = history.undo();
    await (wait.resolve(), settled());
    undoing.resolve();
    expect([codeOf(await outcome), lines]).toEqual(["ok", ["undo"]]);
  });
});

test("calls that overlap keep their own undos, and each is a step", async () => {
  const waits = { a: deferred(), b: deferred() };
  const { app, history, undone, write } = start({
    async "doc.batch"(call: any) {
      const text = call.input.text as "a" | "b";
      write(call, `${text}1`);
      await waits[text].promise;
      await call.perform(doc.add, { text: `${text}2` });
    },
  });
  const [a, b] = ["a", "b"].map((text) => app.perform(doc.batch, { text }));
  await (waits.b.resolve(), b);
  await (waits.a.resolve(), a);
  await history.undo();
  expect(undone).toEqual(["a2", "a1"]);
  await history.undo();
  expect(undone).toEqual(["a2", "a1", "b2", "b1"]);
});

describe("onUndo", () => {
  test("after the call has ended is ignored, with a warning", async () => {
    let late: any;
    const { app, history, logs } = start({ "doc.batch": ({ onUndo }: any) => void (late = onUndo) });
    await app.perform(doc.batch);
    late(() => {});
    expect([history.next(), logs.map(({ message }) => message)]).toEqual([
      {},
      [expect.stringContaining("ignored")],
    ]);
  });

  test("takes only a function", async () => {
    const { app } = start({ "doc.batch": ({ onUndo }: any) => onUndo(Promise.resolve()) });
    expect((await app.perform(doc.batch)).error.cause).toEqual(new TypeError("onUndo needs a function"));
  });

  test("may be called or wrapped by a later interceptor", async () => {
    const { app, history, undone, add } = start();
    intercept(app, (call, next) => {
      const { onUndo } = call;
      onUndo(() => undone.push("own"));
      call.onUndo = (undo) => onUndo(() => (undone.push("wrapped"), undo()));
      return next();
    });
    await add("a");
    await history.undo();
    expect(undone).toEqual(["wrapped", "a", "own"]);
  });
});

describe("a nested call", () => {
  test("that failed is left out, with what was nested in it", async () => {
    const { app, history, undone, write } = start({
      "doc.batch": async (call: any) => (write(call, "a"), await call.perform(edit.look), write(call, "d")),
      async "edit.look"(call: any) {
        write(call, "b");
        await call.perform(doc.add, { text: "c" });
        throw new Error("Full");
      },
    });
    await app.perform(doc.batch);
    await history.undo();
    expect([undone, history.next()]).toEqual([["d", "a"], { redo: "Batch" }]);
  });

  test("that succeeded is no step if its parent fails, before it or after", async () => {
    const wait = deferred();
    const { app, history, lines, write } = start({
      "doc.batch"({ perform }: any) {
        void perform(doc.add, { text: "a" });
        void perform(edit.look);
        throw new Error("Full");
      },
      "edit.look": async (call: any) => (await wait.promise, write(call, "b")),
    });
    await app.perform(doc.batch);
    await (wait.resolve(), settled());
    expect([lines, history.next()]).toEqual([["a", "b"], {}]);
  });

  function outliving(kind: string) {
    const wait = deferred();
    const look = (call: any) => started.write(call, "late");
    const started = start({
      "doc.batch"(call: any) {
        if (call.input.text) started.write(call, call.input.text);
        void call.perform(edit.look);
      },
      "edit.look":
        kind === "running"
          ? (call: any) => wait.promise.then(() => look(call))
          : lazy(() => wait.promise.then(() => look)),
    });
    return { ...started, finish: () => (wait.resolve(), settled()) };
  }

  describe.each(["running", "waiting to start"])("that is still %s when its parent ends", (kind) => {
    test.each([["a"], []])("joins the parent's step, which holds %j", async (...own) => {
      const { app, history, undone, finish } = outliving(kind);
      await app.perform(doc.batch, { text: own[0] });
      await finish();
      await history.undo();
      expect([undone, history.next()]).toEqual([["late", ...own], { redo: "Batch" }]);
    });

    test("is a step of its own if that one has been undone", async () => {
      const { app, history, lines, finish } = outliving(kind);
      await app.perform(doc.batch, { text: "a" });
      await history.undo();
      await finish();
      expect([lines, history.next()]).toEqual([["late"], { undo: "Look" }]);
    });

    test("adds nothing after a clear", async () => {
      const { app, history, finish } = outliving(kind);
      await app.perform(doc.batch, { text: "a" });
      history.clear();
      await finish();
      expect(history.next()).toEqual({});
    });
  });

  test.each([
    ["starts at once", doc.add],
    ["waits to start", edit.look],
  ])("that is made through the app and %s is part of the step, and is redone once", async (_, action) => {
    const { app, history, lines, write } = start({
      "doc.batch": (call: any) => (write(call, "a"), app.perform(action, action.input && { text: "b" })),
      "edit.look": lazy(async () => (call: any) => write(call, "b")),
    });
    await app.perform(doc.batch);
    await history.undo();
    expect([lines, history.next()]).toEqual([[], { redo: "Batch" }]);
    await history.redo();
    expect([lines, history.next()]).toEqual([["a", "b"], { undo: "Batch" }]);
  });

  test("that is made after its parent has ended is a step of its own", async () => {
    let later: any;
    const { app, history, lines, write } = start({
      "doc.batch": (call: any) => (write(call, "a"), void (later = call.perform)),
    });
    await app.perform(doc.batch);
    await later(doc.add, { text: "b" });
    await history.undo();
    expect([lines, history.next()]).toEqual([["a"], { undo: "Batch", redo: "Add" }]);
  });
});

describe.each(["before", "after"])("with an interceptor added %s the history", (when) => {
  function around(interceptor: any, failures: number) {
    let attempts = 0;
    const wrap = (app: any) =>
      intercept(app, (call, next) => (call.action === doc.batch ? interceptor(next) : next()));
    const handler = async (call: any) => {
      started.write(call, `own ${++attempts}`);
      await call.perform(doc.add, { text: `nested ${attempts}` });
      if (attempts <= failures) throw new Error("Conflict");
    };
    const started = start({ "doc.batch": handler }, { before: when === "before" ? wrap : undefined });
    if (when === "after") wrap(started.app);
    return started;
  }

  test("an attempt that threw is left out", async () => {
    const { app, history, undone } = around((next: any) => next().catch(next), 1);
    await app.perform(doc.batch);
    await history.undo();
    expect([undone, history.next()]).toEqual([["nested 2", "own 2"], { redo: "Batch" }]);
  });

  test.each([
    ["one after the other", (next: any) => next().then(next)],
    ["at once", (next: any) => (next(), next())],
  ])("two attempts that succeed %s are both undone", async (_, interceptor) => {
    const { app, history, undone, lines } = around(interceptor, 0);
    await app.perform(doc.batch);
    await history.undo();
    expect([undone, lines]).toEqual([["nested 2", "own 2", "nested 1", "own 1"], []]);
  });

  test("an attempt that could not be committed is left out, but not the interceptors' own undos", async () => {
    let commits = 0;
    function wrap(app: any) {
      intercept(app, (call, next: any) => (started.write(call, "retry"), next().catch(next)));
      intercept(app, async (call, next) => {
        await next();
        started.write(call, `commit ${++commits}`);
        if (commits === 1) throw new Error("Conflict");
      });
    }
    const handlers = { "doc.batch": (call: any) => started.write(call, `own ${commits + 1}`) };
    const started = start(handlers, { before: when === "before" ? wrap : undefined });
    if (when === "after") wrap(started.app);
    await started.app.perform(doc.batch);
    await started.history.undo();
    expect(started.undone).toEqual(["commit 2", "own 2", "retry"]);
  });

  test.each([
    ["answers for a handler that threw", (next: any) => next().catch(() => {}), 1, "ok"],
    [
      "throws after the handler",
      (next: any) => next().then(() => Promise.reject(new Error("No"))),
      0,
      "failed",
    ],
  ])("there is no step if it %s", async (_, interceptor, failures, code) => {
    const { app, history } = around(interceptor, failures);
    expect([codeOf(await app.perform(doc.batch)), history.next()]).toEqual([code, {}]);
  });
});

describe("limit", () => {
  test.each([
    [undefined, 100],
    [2, 2],
    [0, 0],
    [Infinity, 120],
  ])("%s keeps the latest %s steps", async (limit, kept) => {
    const { history, lines, add } = start({}, { limit });
    const texts = Array.from({ length: 120 }, (_, index) => String(index));
    for (const text of texts) await add(text);
    while ((await history.undo()).ok);
    expect(lines).toEqual(texts.slice(0, 120 - kept));
  });

  test.each([-1, 1.5, NaN, "3", null])("%j is refused", (limit) => {
    expect(() => start({}, { limit })).toThrow(/limit must be a whole number/);
  });
});

describe("sessions", () => {
  test("each has one history, which a second call gives again and cannot change", async () => {
    const { app, history, undone, add } = start({}, { limit: 50 });
    await add("a");
    await add("b");
    expect(() => createHistory(app, { limit: 1 })).toThrow(
      "already has a history, whose limit is 50 and not 1",
    );
    for (const options of [{ limit: 50 }, undefined]) expect(createHistory(app, options)).toBe(history);
    while ((await history.undo()).ok);
    expect(undone).toEqual(["b", "a"]);
  });

  test("a history holds only its own session's calls", async () => {
    const { app, history, flags, lines, add } = start();
    const [window, guest] = [app.session("window"), app.session("guest", { gates: { flags } })];
    const own = createHistory(window);
    for (const session of [window, guest, window.session("inner")])
      await session.perform(doc.add, { text: session.name });
    expect(history.next()).toEqual({});
    await add("main");
    await Promise.all([own.undo(), own.undo()]);
    expect([lines, history.next()]).toEqual([["guest", "inner", "main"], { undo: "Add" }]);
  });

  test("closing one empties its history, and stops an undo at its next function", async () => {
    const wait = deferred();
    const { app, history, undone, write } = start({
      "doc.batch": (call: any) => (write(call, "a"), call.onUndo(() => wait.promise)),
    });
    await app.perform(doc.batch);
    const outcomes = [history.undo(), history.redo()];
    app.close();
    wait.resolve();
    expect((await Promise.all(outcomes)).map(codeOf)).toEqual(["aborted", "aborted"]);
    expect([undone, history.next()]).toEqual([[], {}]);
  });

  test("anything else is refused", () => {
    expect(() => createHistory({} as any)).toThrow("Expected an app made by createApp");
  });
});

test("next gives titles in the language of the moment, whatever validate says now", async () => {
  const messages: Record<string, string> = {};
  const perform = ({ onUndo }: any) => onUndo(() => {});
  const { app, history } = start(
    { "doc.batch": { validate: () => ({ title: "Now" }), perform } },
    { messages },
  );
  await app.perform(doc.batch);
  expect(history.next()).toEqual({ undo: "Batch" });
  messages["doc.batch.title"] = "Stapel";
  expect(history.next()).toEqual({ undo: "Stapel" });
});

test("watch tells of every change to next", async () => {
  const { app, history, add } = start();
  const listener = vi.fn(() => history.next());
  watch(app, listener);
  for (const change of [() => add("a"), history.undo, history.redo, history.clear]) {
    listener.mockClear();
    await Promise.resolve(change());
    await settled();
    expect(listener).toHaveLastReturnedWith(history.next());
  }
});
