// A step whose code uses the app or the history after an `await`, where it looks like any other code.

import { handle } from "actions-gen/runtime";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { codeOf } from "../../support/apps.js";
import { doc, edit, start } from "./app.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (ms = 0) => new Promise((resume) => setTimeout(resume, ms));

/** What the promise gives once no timer is left, or "hangs". */
async function resultOf(promise: Promise<any>) {
  await vi.runAllTimersAsync();
  return Promise.race([promise, Promise.resolve("hangs")]);
}

/** `doc.batch` is undone by `undo`, and `doc.save` takes a second. */
async function undoneBy(undo: (app: any, history: any) => unknown) {
  const events: string[] = [];
  const started = start({
    "doc.batch": ({ onUndo }: any) => onUndo(() => undo(started.app, started.history)),
    "doc.save": async ({ input }: any) => (events.push(input.text), await sleep(1000), events.push("saved")),
  });
  await started.app.perform(doc.batch);
  return { ...started, events };
}

describe("a call on the queue that the undo action holds", () => {
  test.each([
    ["at once", "ok", (history: any) => () => history.undo()],
    ["late, with its call", "ok", (history: any) => (call: any) => sleep().then(() => history.undo(call))],
    ["late, without its call", "busy", (history: any) => () => sleep().then(() => history.undo())],
  ])("gets its turn if that action asks %s", async (_, code, handlerFor) => {
    const { app, history, events, logs } = await undoneBy(async (own) => {
      for (const text of ["a", "b"]) await sleep().then(() => own.perform(doc.save, { text }));
    });
    handle(app, edit.undo, handlerFor(history));
    expect(codeOf((await resultOf(app.perform(edit.undo))).value)).toBe(code);
    expect([events, history.next()]).toEqual([["a", "saved", "b", "saved"], { redo: "Batch" }]);
    expect(logs[0].message).toContain("handler's own perform");
  });

  test("gets its turn if that action is waiting behind a direct undo", async () => {
    const { app, history, events } = await undoneBy((own) =>
      sleep().then(() => own.perform(doc.save, { text: "a" })),
    );
    const [direct, action] = await resultOf(Promise.all([history.undo(), app.perform(edit.undo)]));
    expect([codeOf(direct), codeOf(action.value), events]).toEqual(["ok", "inactive", ["a", "saved"]]);
  });

  test("still waits if it is the user's, or came before the undo could make it", async () => {
    const { app, events } = await undoneBy(() => sleep(4000).then(() => events.push("undone")));
    const undo = app.perform(edit.undo);
    void app.perform(doc.save, { text: "early" });
    await vi.advanceTimersByTimeAsync(10);
    void app.perform(doc.save, { text: "user" }, { source: "ui" });
    await resultOf(undo);
    expect(events).toEqual(["undone", "early", "saved", "user", "saved"]);
  });
});

test("a redo function gets a turn on its own action's queue", async () => {
  const { app, history } = start({
    "doc.save": ({ onUndo }: any) =>
      onUndo(() => {}, { redo: () => sleep().then(() => app.perform(edit.redo)) }),
    "edit.redo": () => {},
  });
  await app.perform(doc.save, { text: "a" });
  await history.undo();
  expect(await resultOf(history.redo())).toMatchObject({ ok: true });
});

test("a call from code never runs beside a handler that is redone on its queue", async () => {
  const events: string[] = [];
  const { app, history } = start({
    async "doc.save"({ input, onUndo }: any) {
      onUndo(() => {});
      events.push(input.text);
      await sleep(4000);
      events.push("saved");
    },
  });
  await resultOf(app.perform(doc.save, { text: "a" }));
  await history.undo();
  void app.perform(edit.redo);
  await vi.advanceTimersByTimeAsync(10);
  await resultOf(app.perform(doc.save, { text: "b" }));
  expect(events).toEqual(["a", "saved", "a", "saved", "b", "saved"]);
});

describe("a request that a step awaits is refused", () => {
  test.each([
    ["an undo", (_: any, history: any) => history.undo()],
    ["a redo", (_: any, history: any) => history.redo()],
    ["the undo action", async (app: any) => (await app.perform(edit.undo)).value],
  ])("if an undo function asks for %s", async (_, ask) => {
    for (const throughAction of [false, true]) {
      const codes: string[] = [];
      const { app, history } = await undoneBy(async (...given) => {
        await sleep();
        codes.push(codeOf(await ask(...given)));
      });
      await resultOf(throughAction ? app.perform(edit.undo) : history.undo());
      expect([codes, history.next()]).toEqual([["busy"], { redo: "Batch" }]);
    }
  });

  test("if a handler that is redone asks", async () => {
    const { app, history } = start({
      "doc.batch": async ({ onUndo }: any) => (await Promise.resolve(), onUndo(() => {}), history.redo()),
    });
    await app.perform(doc.batch);
    await history.undo();
    expect(await resultOf(history.redo())).toMatchObject({ value: { error: { code: "busy" } } });
  });
});

test("requests that a slow step cannot have made wait for it", async () => {
  const { app, history } = await undoneBy(() => sleep(3000));
  handle(app, edit.walk, history.undo);
  for (let count = 0; count < 2; count++) await app.perform(doc.batch);
  const undos = [history.undo(), history.undo()];
  await vi.advanceTimersByTimeAsync(10);
  undos.push(app.perform(edit.walk, undefined, { source: "key" }).then(({ value }: any) => value));
  expect((await resultOf(Promise.all(undos))).map(codeOf)).toEqual(["ok", "ok", "ok"]);
});
