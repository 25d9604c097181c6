import { handle, intercept } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled } from "../../support/apps.js";
import { doc, edit, start } from "./app.js";

/** An app whose action `id` can be undone, and the calls that its handler got. */
function recording(id: string, { handlers, ...options }: any = {}) {
  const calls: any[] = [];
  const started = start(
    { [id]: (call: any) => (calls.push(call), call.onUndo(() => {})), ...handlers },
    options,
  );
  return { ...started, calls, again: async () => (await started.history.undo(), started.history.redo()) };
}

test("a redo gives its call's outcome, and is undone by that call's functions", async () => {
  let runs = 0;
  const { app, history, undone, write } = start({
    "doc.batch": (call: any) => (write(call, `run ${++runs}`), runs),
  });
  await app.perform(doc.batch);
  await history.undo();
  expect(await history.redo()).toEqual({ ok: true, value: 2 });
  await history.undo();
  expect(undone).toEqual(["run 1", "run 2"]);
});

test("the input is as it arrived, whoever changed it since, and the app's own objects are themselves", async () => {
  const seen: any[] = [];
  const paint = ({ input, onUndo }: any) => {
    seen.push([input.tags.splice(0), input.onto]);
    onUndo(() => {});
  };
  const before = (app: any) => intercept(app, (call: any, next) => (call.input.tags.push("outer"), next()));
  const { app, again } = recording("doc.batch", { handlers: { "doc.paint": paint }, before });
  const input = { tags: ["a"], onto: { plain: true } };
  await app.perform(doc.paint, input, { context: { shape: {} } });
  input.tags.push("caller");
  await again();
  await again();
  expect(seen.map(([tags, onto]) => [tags, onto === input.onto])).toEqual(
    Array(3).fill([["a", "outer"], true]),
  );
});

describe("context", () => {
  test("what the action needs is as it was, and the rest as it is", async () => {
    const { app, calls, again } = recording("doc.paint");
    const [first, second] = [{ id: 1 }, { id: 2 }];
    const now = { shape: first, zoom: 1 };
    const sender = { provide: () => ({ zoom: now.zoom }) };
    app.provide(() => ({ shape: now.shape }));
    await app.invoke("doc.paint.soft", {
      sender,
      context: { locked: true },
      source: "ui",
      userInitiated: false,
    });
    Object.assign(now, { shape: second, zoom: 2 });
    await again();
    expect(calls[1].context).toEqual({ shape: first, zoom: 2, views: [] });
    expect(calls[1].context.shape).toBe(first);
    expect(calls[1]).toMatchObject({ sender, parameters: ["soft"], source: "ui", userInitiated: false });
  });

  test("a collected list has just the values that it had", async () => {
    const { app, calls, again } = recording("doc.redraw");
    let [near, far, zoom] = ["a", "b", 1];
    app.provide(() => ({ views: far }));
    await app.perform(doc.redraw, undefined, { sender: { provide: () => ({ views: near, zoom }) } });
    calls[0].context.views.pop();
    [near, far, zoom] = ["c", "d", 2];
    await again();
    expect(calls[1].context).toEqual({ views: ["a", "b"], zoom: 2 });
  });

  test("a delegate is one step, whose target gets what it needed", async () => {
    const handlers = { "edit.again": { delegate: () => "doc.paint" } };
    const { app, history, calls, again } = recording("doc.paint", { handlers });
    let shape = "first";
    app.provide(() => ({ shape }));
    await app.perform(edit.again);
    shape = "second";
    await again();
    await history.undo();
    expect([calls.map(({ context }) => context.shape), history.next()]).toEqual([
      ["first", "first"],
      { redo: "Again" },
    ]);
  });
});

test("a presenter that came with the call is used again, and one from the app is asked for again", async () => {
  let made = 0;
  const { app, calls, again } = recording("doc.show", { presenterFor: () => `made ${++made}` });
  for (const options of [{ presenter: "given" }, {}]) {
    await app.perform(doc.show, undefined, options);
    await again();
  }
  expect(calls.map(({ presenter }) => presenter)).toEqual(["given", "given", "made 1", "made 2"]);
});

test("a destructive link is confirmed again, and keeps its route", async () => {
  const confirm = vi.fn().mockReturnValueOnce(true).mockReturnValueOnce(false).mockResolvedValue(true);
  const { app, history, calls, again } = recording("doc.wipe", { confirm });
  await app.open("/wipe");
  expect([codeOf(await again()), calls.length, history.next()]).toEqual([
    "not-confirmed",
    1,
    { redo: "Wipe" },
  ]);
  await history.redo();
  expect([calls[1].source, calls[1].route, history.next()]).toEqual(["url", "short", { undo: "Wipe" }]);
});

test("neither the first call's signal nor its leave to skip validation is kept", async () => {
  const { app, history, add } = start();
  const controller = new AbortController();
  const unlock = app.provide(() => ({ locked: true }));
  await add("a", { skipValidation: true, signal: controller.signal });
  controller.abort();
  await history.undo();
  expect([codeOf(await history.redo()), history.next()]).toEqual(["inactive", { redo: "Add" }]);
  unlock();
  expect(codeOf(await history.redo())).toBe("ok");
});

test("a redo goes to the handler of the moment: one that throws leaves the step, and one with no undo uses it up", async () => {
  const { app, history, add } = start({}, { rethrow: () => true });
  await add("a");
  await history.undo();
  handle(app, doc.add, () => Promise.reject(new Error("Redirect")));
  expect([codeOf(await history.redo()), history.next()]).toEqual(["failed", { redo: "Add" }]);
  handle(app, doc.add, () => {});
  expect([codeOf(await history.redo()), history.next()]).toEqual(["ok", {}]);
});

test("a call of the same action while a redo waits is a new step", async () => {
  const { app, history, lines } = start();
  for (const text of ["a", "b"]) await app.perform(doc.save, { text });
  await Promise.all([history.undo(), history.undo()]);
  const queue = deferred();
  handle(app, edit.redo, () => queue.promise);
  const calls = [app.perform(edit.redo), app.perform(doc.save, { text: "c" }), history.redo()];
  queue.resolve();
  await Promise.all(calls);
  expect([[...lines], history.next()]).toEqual([["c", "a"], { undo: "Save" }]);
  await Promise.all([history.undo(), history.undo()]);
  expect(lines).toEqual([]);
});

test.each(["before", "after"])(
  "a redo that makes its change %s it is aborted cannot be made twice",
  async (when) => {
    const { app, history, lines, write } = start({
      async "doc.batch"(call: any) {
        if (when === "after") await settled();
        write(call, "a");
        await settled();
      },
    });
    await app.perform(doc.batch);
    await history.undo();
    const controller = new AbortController();
    void app.perform(edit.redo, undefined, { signal: controller.signal });
    controller.abort();
    await expect.poll(() => [lines, history.next()]).toEqual([["a"], { undo: "Batch" }]);
  },
);

test("the input may be an instance of a class, and may be changed while the call waits", async () => {
  const { app, history, lines } = start({ "edit.redo": settled });
  const input = new (class {
    text = "a";
  })();
  void app.perform(edit.redo);
  const saved = app.perform(doc.save, input);
  input.text = "b";
  await saved;
  await Promise.all([history.undo(), history.redo()]);
  expect(lines).toEqual(["a"]);
});
