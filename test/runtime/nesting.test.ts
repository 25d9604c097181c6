import { intercept } from "actions-gen/runtime";
import { afterEach, describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
types:
  Note: { id: string }
features:
  f:
    actions:
      queued: { queue: disk }
      other: { queue: disk }
      once: { whileRunning: skip }
      child:
      grandchild:
      name: { output: string }
      note: { output: Note | null, tool: true, description: Gives a note. }
`);
const { queued, other, once, child, grandchild, name, note } = generated.actions.f;

afterEach(() => void vi.useRealTimers());

describe.each([
  ["delegates to", { delegate: () => child.id }],
  ["awaits", ({ perform }: any) => perform(child)],
])("an aborted call that %s a slow action", (_, handler) => {
  test.each([false, true])(
    "holds its queue until that has ended, with an interceptor: %s",
    async (intercepted) => {
      const slow = deferred();
      const { app, calls } = startApp(generated, {
        handlers: { [queued.id]: handler, [child.id]: () => slow.promise },
      });
      if (intercepted) intercept(app, (_call, next) => next());
      const controller = new AbortController();
      const first = app.perform(queued, undefined, { signal: controller.signal });
      const second = app.perform(other);
      controller.abort();
      await settled();
      expect([codeOf(await first), calls]).toEqual(["aborted", []]);
      slow.resolve();
      expect(codeOf(await second)).toBe("ok");
    },
  );

  test("is still running for whileRunning", async () => {
    const slow = deferred();
    const { app } = startApp(generated, { handlers: { [once.id]: handler, [child.id]: () => slow.promise } });
    const controller = new AbortController();
    void app.perform(once, undefined, { signal: controller.signal });
    controller.abort();
    await settled();
    expect(codeOf(await app.perform(once))).toBe("busy");
    slow.resolve();
    await settled();
    expect(codeOf(await app.perform(once))).toBe("ok");
  });
});

test("a nested action that is left to run holds no queue", async () => {
  const handlers = {
    [queued.id]: ({ perform }: any) => void perform(child),
    [child.id]: () => deferred().promise,
  };
  const { app } = startApp(generated, { handlers });
  await app.perform(queued);
  expect(codeOf(await app.perform(other))).toBe("ok");
});

test("an abort reaches the calls of a child that has finished, running or yet to start", async () => {
  let start!: () => Promise<unknown>;
  let running!: Promise<unknown>;
  const { app } = startApp(generated, {
    handlers: {
      [once.id]: ({ perform }: any) => perform(child).then(() => deferred().promise),
      [child.id]: ({ perform }: any) => void (running = (start = () => perform(grandchild))()),
      [grandchild.id]: () => deferred().promise,
    },
  });
  const controller = new AbortController();
  void app.perform(once, undefined, { signal: controller.signal });
  await settled();
  controller.abort();
  expect([codeOf(await running), codeOf(await start())]).toEqual(["aborted", "aborted"]);
});

test("endless nesting under many interceptors ends every call", async () => {
  const { app } = startApp(generated, { handlers: { [child.id]: ({ perform }: any) => perform(child) } });
  for (let count = 0; count < 40; count++) intercept(app, (_call, next) => next());
  await app.perform(child);
  expect([app.current, app.validate(child).busy]).toEqual([undefined, undefined]);
});

describe("the development log warns of a handler that waits for its own queue", () => {
  function start(handler: (call: any) => unknown) {
    const warnings: string[] = [];
    const development = { level: "warn", outputs: [({ message }: any) => warnings.push(message)] };
    return {
      warnings,
      app: startApp(generated, { handlers: { [queued.id]: handler }, logging: { development } }).app,
    };
  }

  test("at once, if it has not waited for anything else", () => {
    const { app, warnings } = start(({ session }) => session.perform(other));
    void app.perform(queued);
    expect(warnings).toEqual([
      expect.stringContaining('f.queued started this call on the queue "disk", which it holds'),
    ]);
  });

  test("after a while, otherwise", async () => {
    vi.useFakeTimers();
    const { app, warnings } = start(({ session }) => Promise.resolve().then(() => session.perform(other)));
    void app.perform(queued);
    await vi.runAllTimersAsync();
    await vi.runAllTimersAsync();
    expect(warnings).toEqual([
      expect.stringContaining('still waiting for f.queued to free the queue "disk"'),
    ]);
  });

  test("and not of calls that take their turn", async () => {
    vi.useFakeTimers();
    const { app, warnings } = start(async () => {});
    await Promise.all([app.perform(queued), app.perform(other)]);
    expect([warnings, vi.getTimerCount()]).toEqual([[], 0]);
  });
});

test.each([
  [name, 7, "output must be a string"],
  [name, undefined, "output must be a string"],
  [note, { id: 7 }, "output fits no member of its union"],
  [name, "Ann", undefined],
  [note, { id: "7", more: true }, undefined],
])("a delegate's result is held to the action's output: %#", async (action, value, warning) => {
  const { app, logs } = startApp(generated, {
    handlers: { [action.id]: { delegate: () => child.id }, [child.id]: () => value },
  });
  expect(await app.perform(action)).toEqual({ ok: true, value });
  expect(logs.map(({ level, message }) => `${level}: ${message.split(": ")[1]}`)).toEqual(
    warning ? [`warn: ${warning}`] : [],
  );
});
