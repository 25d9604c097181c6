// A step whose code uses the app or the history after an `await`, where it looks like any other code.

import { afterEach, beforeEach, expect, test, vi } from "vitest";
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

test("a call from code waits for the queue that a slow undo action holds, with a warning", async () => {
  const { app, events, logs } = await undoneBy(() => sleep(9000).then(() => events.push("undone")));
  const undo = app.perform(edit.undo);
  await vi.advanceTimersByTimeAsync(10);
  void app.perform(doc.save, { text: "late" });
  await resultOf(undo);
  expect(events).toEqual(["undone", "late", "saved"]);
  expect(logs.map(({ message }) => message)).toEqual([
    expect.stringContaining("no part of it"),
    expect.stringContaining("still waiting for edit.undo"),
  ]);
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

test.each(["undo", "redo"])("an undo function that awaits a late %s is warned of", async (verb) => {
  const { history, logs } = await undoneBy((_, own) => sleep().then(() => own[verb]()));
  await resultOf(history.undo());
  expect(logs.map(({ message }) => message)).toEqual([expect.stringContaining("neither will ever end")]);
});

test("a request from code waits for a slow step, however late it comes", async () => {
  const { app, history } = await undoneBy(() => sleep(9000));
  await app.perform(doc.batch);
  const first = history.undo();
  await vi.advanceTimersByTimeAsync(10);
  expect((await resultOf(Promise.all([first, history.undo()]))).map(codeOf)).toEqual(["ok", "ok"]);
});
