import { attachDebug } from "actions-gen/debug";
import { intercept } from "actions-gen/runtime";
import { expect, test, vi } from "vitest";
import { codeOf, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
features:
  notes:
    actions:
      move:
        input: { folder?: string }
        queue: disk
        errors:
          locked: The folder is locked
          taken: { message: That name is taken, field: folder }
      again:
`);

const { move, again } = generated.actions.notes;
const LOCKED = { code: "failed", declared: "locked", message: "The folder is locked", cause: undefined };
const locked = ({ fail }: any) => fail("locked");

const start = (handler: unknown, options = {}) =>
  startApp(generated, {
    handlers: { "notes.move": handler, "notes.again": { delegate: () => "notes.move" } },
    ...options,
  });

test.each([
  ["at once", locked],
  ["after a wait", async (call: any) => locked(await call)],
])("fail %s gives the declared error, logs nothing and frees the queue", async (_, handler) => {
  const rethrow = vi.fn(() => true);
  const { app, logs } = start(handler, { rethrow, messages: { "notes.move.errors.locked": "Gesperrt" } });
  const outcomes = await Promise.all([app.perform(move), app.perform(move), app.perform(again)]);
  expect(outcomes.map(({ error }) => error)).toStrictEqual([LOCKED, LOCKED, LOCKED]);
  expect(logs).toEqual([]);
  expect(rethrow).not.toHaveBeenCalled();
});

test.each(["gone", "constructor", undefined])("the name %s is a logged crash", async (name) => {
  const { app, logs } = start(({ fail }: any) => fail(name));
  const { error } = await app.perform(move);
  expect(error).not.toHaveProperty("declared");
  expect(error.cause.message).toBe("fail takes an error that notes.move declares: locked, taken");
  expect(logs).toHaveLength(1);
});

test("a failure is thrown through interceptors, which can tell it, roll back, or try again", async () => {
  let attempts = 0;
  const { app, logs } = start((call: any) => (++attempts < 4 ? locked(call) : "moved"));
  const seen: unknown[] = [];
  intercept(app, (_, next) => {
    try {
      return next();
    } catch (error: any) {
      seen.push([error.name, error.declared]);
      if (attempts < 3) throw error;
      return next();
    }
  });
  expect((await app.perform(move)).error).toStrictEqual(LOCKED);
  expect((await app.perform(again)).error).toStrictEqual(LOCKED);
  expect((await app.perform(move)).value).toBe("moved");
  expect(seen).toEqual(Array.from({ length: 4 }, () => ["DeclaredError", "locked"]));
  expect(logs).toEqual([]);
});

test("one call's fail is no declared error of another", async () => {
  let kept: any;
  const { app } = start(({ fail }: any) => (kept ? kept("locked") : void (kept = fail)));
  expect(codeOf(await app.perform(move))).toBe("ok");
  expect((await app.perform(move)).error).not.toHaveProperty("declared");
});

test("the timeline has its message", async () => {
  const { app } = start(locked);
  const debug = attachDebug(app);
  await app.perform(move);
  expect(debug.timeline().at(-1)).toMatchObject({
    result: "failed",
    declared: "locked",
    message: "The folder is locked",
  });
});
