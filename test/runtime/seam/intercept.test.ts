import { intercept } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled } from "../../support/apps.js";
import { about, remove, repeat, revert, save, start, throwing } from "./app.js";

test("the first registered is outermost, across the app and a session", async () => {
  const { app } = start({ "menu.about": () => "handler" });
  const window = app.session("window");
  const wrap = (owner: any, name: string) => intercept(owner, (_, next) => `${name}(${next() as string})`);
  wrap(app, "a");
  const undo = wrap(window, "b");
  wrap(app, "c");
  expect((await window.perform(about)).value).toBe("a(b(c(handler)))");
  expect((await app.perform(about)).value).toBe("a(c(handler))");
  expect((await window.session("inner").perform(about)).value).toBe("a(c(handler))");
  expect((await app.session("guest", { gates: {} }).perform(about)).value).toBe("a(c(handler))");
  undo();
  undo();
  expect((await window.perform(about)).value).toBe("a(c(handler))");
});

test("it gets the handler's own call, and a synchronous handler stays synchronous", () => {
  const { app, calls } = start();
  const seen: unknown[] = [];
  const onComplete = vi.fn();
  intercept(app, (call, next) => (seen.push(call), next()));
  void app.perform(save, { title: "A" }, { onComplete });
  expect(seen[0]).toBe(calls[0]);
  expect(onComplete).toHaveBeenCalledExactlyOnceWith({ ok: true, value: { title: "A" } });
});

test("next throws what the handler throws, and only what escapes is a failure", async () => {
  const cause = new Error("Full");
  const { app, logs } = start({ "notes.save": throwing(cause), "menu.about": () => Promise.reject(cause) });
  const undo = intercept(app, async (_, next) => {
    try {
      return await next();
    } catch (caught) {
      return caught;
    }
  });
  expect([(await app.perform(save)).value, (await app.perform(about)).value]).toEqual([cause, cause]);
  expect(logs).toEqual([]);
  undo();
  intercept(app, (_, next) => next());
  expect((await app.perform(about)).error).toMatchObject({ code: "failed", cause });
  expect(logs).toHaveLength(1);
});

test("it may answer or throw without the handler, which frees the queue", async () => {
  const { app, calls } = start();
  intercept(app, ({ input }: any) => input.title ?? throwing(new Error("No title"))());
  expect(codeOf(await app.perform(save))).toBe("failed");
  expect(await app.perform(save, { title: "Cached" })).toEqual({ ok: true, value: "Cached" });
  expect(calls).toEqual([]);
});

test("a refused call never reaches it", async () => {
  const { app, flags } = start();
  const interceptor = vi.fn();
  intercept(app, interceptor);
  const outcomes = [
    await app.perform(save, { title: 1 }),
    await app.perform(revert),
    await app.open(app.link(remove)),
  ];
  flags.set("notes", false);
  outcomes.push(await app.perform(save));
  expect(outcomes.map(codeOf)).toEqual(["invalid-input", "inactive", "not-confirmed", "unavailable"]);
  expect(interceptor).not.toHaveBeenCalled();
});

describe.each([
  ["the gate closes", "unavailable", ({ flags }: any) => flags.set("notes", false)],
  ["the signal aborts", "aborted", ({ controller }: any) => controller.abort()],
  ["the session closes", "aborted", ({ app }: any) => app.close()],
])("once %s", (_, code, stop) => {
  test.each(["rethrows", "swallows"])(
    "next reaches nothing inside, though the interceptor %s",
    async (habit) => {
      const { app, flags, calls, logs } = start();
      const controller = new AbortController();
      const [inner, caught] = [vi.fn(), vi.fn()];
      intercept(app, async (_call, next) => {
        await Promise.resolve();
        stop({ app, flags, controller });
        try {
          return next();
        } catch (error) {
          caught(error);
          if (habit === "rethrows") throw error;
          return "fallback";
        }
      });
      intercept(app, inner);
      expect(codeOf(await app.perform(save, {}, { signal: controller.signal }))).toBe(code);
      await settled();
      expect(caught).toHaveBeenCalledExactlyOnceWith(expect.any(Error));
      expect([calls, inner.mock.calls, logs]).toEqual([[], [], []]);
    },
  );
});

test("a next that is kept throws once the call has ended", async () => {
  const { app, calls } = start();
  let kept!: () => unknown;
  intercept(app, (_, next) => (kept = next)());
  await app.perform(about);
  expect(kept).toThrow("menu.about has already ended");
  expect(calls).toHaveLength(1);
});

test("a queue is held for a handler that an interceptor gave up on, and its late failure is logged", async () => {
  const slow = deferred();
  const handler = vi.fn().mockReturnValueOnce(slow.promise);
  const { app, logs } = start({ "notes.save": handler });
  intercept(app, (_, next) => Promise.race([next(), Promise.resolve("Timed out")]));
  expect((await app.perform(save)).value).toBe("Timed out");
  const second = app.perform(save);
  await settled();
  expect(handler).toHaveBeenCalledTimes(1);
  slow.reject(new Error("Late"));
  expect(codeOf(await second)).toBe("ok");
  expect(logs).toMatchObject([{ fields: { cause: { message: "Late" } } }]);
});

describe("a delegating call", () => {
  test("is intercepted around its target, synchronously if that is", () => {
    const { app } = start({ "notes.save": () => "saved" });
    const onComplete = vi.fn();
    intercept(app, ({ action }, next) => `${action.id}(${next() as string})`);
    void app.perform(repeat, undefined, { onComplete });
    expect(onComplete).toHaveBeenCalledWith({ ok: true, value: "menu.repeat(notes.save(saved))" });
  });

  test("ends as its target does, with one log line for a failure", async () => {
    const cause = new Error("Full");
    const { app, flags, logs } = start({ "notes.save": () => Promise.reject(cause) });
    const caught: any[] = [];
    intercept(app, async ({ action }, next) => {
      try {
        return await next();
      } catch (error) {
        if (action === repeat) caught.push(error);
        throw error;
      }
    });
    expect((await app.perform(repeat)).error).toMatchObject({ code: "failed", cause });
    flags.set("notes", false);
    expect(codeOf(await app.perform(repeat))).toBe("unavailable");
    expect([caught[0], caught[1].cause.code, logs.length]).toEqual([cause, "unavailable", 1]);
  });
});

test("wrong arguments are named", () => {
  expect(() => intercept({} as any, () => {})).toThrow("Expected an app made by createApp");
  expect(() => intercept(start().app, undefined as any)).toThrow("intercept needs a function");
});
