import { intercept } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { codeOf, deferred, settled } from "../../support/apps.js";
import { doc, edit, pro, start } from "./app.js";

/** `doc.batch` gives `onUndo` a function that is handed the call. */
const undoneBy = (undo: (call: any) => unknown) =>
  start({ "doc.batch": (call: any) => call.onUndo(() => undo(call)) });

test("with nothing to wait for, an undo or a redo is over when it returns", () => {
  const { history, lines, add } = start();
  for (const text of ["a", "b", "c"]) void add(text);
  for (const step of [history.undo, history.undo, history.redo]) void step();
  expect(lines).toEqual(["a", "b"]);
});

test("rapid undos and redos run one at a time, in order", async () => {
  const events: string[] = [];
  const slowly = async (name: string) => (events.push(name), await settled(), events.push("end"));
  const { app, history } = start({
    "doc.batch": ({ input, onUndo }: any) => (onUndo(() => slowly(`undo ${input.text}`)), slowly(input.text)),
  });
  for (const text of ["a", "b"]) await app.perform(doc.batch, { text });
  events.length = 0;
  const outcomes = await Promise.all([
    history.undo(),
    history.undo(),
    history.undo(),
    history.redo(),
    history.undo(),
  ]);
  expect(outcomes.map(codeOf)).toEqual(["ok", "ok", "inactive", "ok", "ok"]);
  expect(events).toEqual(["undo b", "undo a", "a", "undo a"].flatMap((name) => [name, "end"]));
});

test.each(["throws", "rejects"])("an undo that %s stays, and the next goes on from there", async (how) => {
  const cause = new Error("Offline");
  let broken = true;
  const undo = () => {
    if (broken) throw cause;
  };
  const { app, history, undone, logs, write } = start({
    "doc.batch"(call: any) {
      write(call, "a");
      call.onUndo(how === "throws" ? undo : async () => undo());
      write(call, "b");
    },
  });
  await app.perform(doc.batch);
  expect(await history.undo()).toEqual({
    ok: false,
    error: { code: "failed", message: "Undoing doc.batch failed", cause },
  });
  expect([undone, history.next()]).toEqual([["b"], { undo: "Batch" }]);
  expect(logs).toMatchObject([
    { level: "error", topic: "doc.batch", fields: { cause: { message: "Offline" } } },
  ]);
  broken = false;
  await history.undo();
  expect([undone, history.next()]).toEqual([["b", "a"], { redo: "Batch" }]);
});

test("what an undo throws is logged without the call's secrets", async () => {
  const { app, history, logs } = start({
    "doc.sign": ({ input, onUndo }: any) =>
      onUndo(() => Promise.reject(new Error(`Bad key ${input.password}`))),
  });
  await app.perform(doc.sign, { password: "open sesame" });
  const { error } = (await history.undo()) as any;
  const told = JSON.stringify([logs, error.message, history.next()]);
  expect(told).toContain("Bad key");
  expect(told).not.toContain("sesame");
});

describe("while an undo is waiting", () => {
  async function waiting() {
    const wait = deferred();
    const started = undoneBy(() => wait.promise);
    await started.app.perform(doc.batch);
    const outcome = started.history.undo();
    return { ...started, finish: () => (wait.resolve(), outcome) };
  }

  test("a new change is a step, and leaves nothing to redo", async () => {
    const { history, add, finish, logs } = await waiting();
    await add("a", { source: "ui" });
    expect([codeOf(await finish()), history.next(), logs]).toEqual(["ok", { undo: "Add" }, []]);
    await history.undo();
    expect(history.next()).toEqual({ redo: "Add" });
  });

  test("a change from code may be the undo's own, and gets a warning", async () => {
    const { add, logs } = await waiting();
    await add("a");
    expect(logs).toMatchObject([
      { level: "warn", message: expect.stringContaining("handler's own perform") },
    ]);
  });

  test("a clear lets it end, and leaves nothing", async () => {
    const { history, finish } = await waiting();
    history.clear();
    expect([codeOf(await finish()), history.next()]).toEqual(["ok", {}]);
  });
});

describe("what an undo function performs is no step", () => {
  const WAYS: Record<string, (app: any, call: any) => unknown> = {
    "the app's perform": (app) => app.perform(doc.add, { text: "x" }),
    "the handler's perform, after a wait": (_, { perform }) =>
      settled().then(() => perform(doc.add, { text: "x" })),
    "a call that starts after the undo has ended": (app) => void app.perform(doc.save, { text: "x" }),
  };

  test.each(Object.keys(WAYS))("through %s", async (way) => {
    const { app, history, lines, add } = undoneBy((call) => WAYS[way](app, call));
    const queue = deferred();
    intercept(app, async (call, next) =>
      call.action === edit.redo ? queue.promise : (await settled(), next()),
    );
    void app.perform(edit.redo);
    await app.perform(doc.batch);
    await add("a");
    await Promise.all([history.undo(), history.undo()]);
    queue.resolve();
    await expect.poll(() => lines).toEqual(["x"]);
    expect(history.next()).toEqual({ redo: "Batch" });
    await Promise.all([history.redo(), history.redo()]);
    expect(lines).toEqual(["x", "a"]);
  });

  test("and a refusal that it returns is the undo's own", async () => {
    const { app, history, flags } = undoneBy(({ perform }) => perform(pro.stamp, { text: "x" }));
    await app.perform(doc.batch);
    flags.set("pro", false);
    expect([codeOf(await history.undo()), history.next()]).toEqual(["unavailable", { undo: "Batch" }]);
  });
});

describe("as actions", () => {
  test("undo and redo add no step, and share their queue with what they run", async () => {
    const { app, history, lines } = start({
      "doc.batch": ({ onUndo, perform }: any) =>
        onUndo(() => settled().then(() => perform(doc.save, { text: "x" }))),
    });
    await app.perform(doc.save, { text: "a" });
    await app.perform(doc.batch);
    const presses = [edit.undo, edit.undo, edit.redo].map((action) =>
      app.invoke(action.id, { source: "key" }),
    );
    expect((await Promise.all(presses)).map(({ value }) => codeOf(value))).toEqual(["ok", "ok", "ok"]);
    expect([lines, history.next()]).toEqual([["x", "a"], { undo: "Save", redo: "Batch" }]);
  });

  test("an undo function that asks for an undo is refused, and does not wait for itself", async () => {
    const codes: string[] = [];
    const { app, history } = undoneBy(async () => codes.push(codeOf(await history.undo())));
    await app.perform(doc.batch);
    expect([codeOf(await history.undo()), codes]).toEqual(["ok", ["busy"]]);
  });

  test("so is a handler that is being redone", async () => {
    const { app, history } = start({ "doc.batch": ({ onUndo }: any) => (onUndo(() => {}), history.redo()) });
    await app.perform(doc.batch);
    await history.undo();
    expect(await history.redo()).toMatchObject({ ok: true, value: { error: { code: "busy" } } });
  });
});
