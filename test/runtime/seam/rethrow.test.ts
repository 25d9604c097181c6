import { intercept } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled } from "../../support/apps.js";
import { about, repeat, revert, save, start, throwing } from "./app.js";

const redirect = new Error("Redirect");
const rethrow = (cause: unknown) => cause === redirect;

describe.each([
  ["at once", throwing(redirect)],
  ["later", () => Promise.reject(redirect)],
])("a claimed value, thrown %s", (_, handler) => {
  test("rejects the call, frees its queue and logs nothing", async () => {
    const { app, logs } = start({ "notes.save": vi.fn().mockImplementationOnce(handler) }, { rethrow });
    const onComplete = vi.fn();
    const [first, second] = [app.perform(save, {}, { onComplete }), app.perform(save)];
    await expect(first).rejects.toBe(redirect);
    expect(codeOf(await second)).toBe("ok");
    expect(onComplete.mock.calls.map(([outcome]) => codeOf(outcome))).toEqual(["failed"]);
    expect([logs, app.current]).toEqual([[], undefined]);
  });

  test.each([false, true])(
    "passes through delegates and parents, with interceptors: %s",
    async (intercepted) => {
      const handlers = { "notes.save": handler, "menu.about": ({ perform }: any) => perform(repeat) };
      const { app, logs } = start(handlers, { rethrow });
      if (intercepted) intercept(app, (_call, next) => next());
      await expect(app.invoke("menu.about")).rejects.toBe(redirect);
      expect(logs).toEqual([]);
    },
  );

  test.each(["ui", "key", "tool"])("is an ordinary failure from the source %s", async (source) => {
    const { app, logs } = start({ "notes.save": handler }, { rethrow });
    expect((await app.perform(repeat, undefined, { source })).error).toMatchObject({
      code: "failed",
      cause: redirect,
    });
    expect(logs).toHaveLength(1);
  });
});

test("the hook may claim by throwing the value again", async () => {
  const { app, logs } = start(
    { "notes.save": throwing(redirect) },
    { rethrow: (cause: unknown) => throwing(cause)() },
  );
  await expect(app.perform(save)).rejects.toBe(redirect);
  expect(logs).toEqual([]);
});

test("a hook that declines, or is itself broken, leaves the failure as it is", async () => {
  const cause = new Error("Full");
  const lines = [];
  for (const hook of [rethrow, (thrown: any) => thrown.digest.startsWith("NEXT")]) {
    const { app, logs } = start({ "notes.save": throwing(cause) }, { rethrow: hook });
    expect((await app.perform(save)).error).toMatchObject({ code: "failed", cause });
    lines.push(logs.map(({ message }) => message));
  }
  expect(lines).toEqual([["notes.save failed"], ["A callback threw", "notes.save failed"]]);
});

test("what a provider throws is not the handler's, and is not claimed", async () => {
  const { app } = start({}, { rethrow });
  app.provide(throwing(redirect));
  expect(codeOf(await app.perform(revert))).toBe("failed");
});

test("an aborted call stays aborted", async () => {
  const wait = deferred();
  const { app, logs } = start({ "menu.about": () => wait.promise }, { rethrow });
  const controller = new AbortController();
  const outcome = app.perform(about, undefined, { signal: controller.signal });
  controller.abort();
  wait.reject(redirect);
  await settled();
  expect([codeOf(await outcome), logs]).toEqual(["aborted", []]);
});

test.each([{ source: "ui" }, { source: "tool" }, { rethrow: false }])(
  "under %j a claimed value still stops the parent",
  async (options) => {
    const wentOn = vi.fn();
    const handlers = {
      "notes.save": throwing(redirect),
      "menu.about": ({ perform }: any) => perform(save).then(wentOn),
    };
    const { app, logs } = start(handlers, { rethrow });
    expect(codeOf(await app.perform(about, undefined, options))).toBe("failed");
    expect([wentOn.mock.calls, logs.map(({ message }) => message)]).toEqual([[], ["menu.about failed"]]);
  },
);
