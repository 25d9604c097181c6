import { handle } from "actions-gen/runtime";
import { afterEach, describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled } from "../../support/apps.js";
import { doc, edit, start } from "./app.js";

afterEach(() => void vi.useRealTimers());

/** After a step "first", a call of the action has written "slow", and goes on with `rest` when told to. */
async function withSlowCall(rest: (call: any) => unknown = () => {}, action = doc.batch) {
  const wait = deferred();
  const started = start({
    [action.id]: async (call: any) => (started.write(call, "slow"), await wait.promise, rest(call)),
  });
  await started.add("first");
  const slow = started.app.perform(action, { text: "" });
  return { ...started, finish: () => (wait.resolve(), slow) };
}

test("a value that two overlapping calls set goes back the way it came", async () => {
  let value = 0;
  const wait = deferred();
  function set({ onUndo }: any, to: number) {
    const before = value;
    value = to;
    onUndo(() => (value = before));
  }
  const { app, history } = start({
    "doc.batch": (call: any) => (set(call, 1), wait.promise),
    "edit.look": (call: any) => set(call, 2),
  });
  const slow = app.perform(doc.batch);
  await app.perform(edit.look);
  await (wait.resolve(), slow);
  expect([(await history.undo(), value), (await history.undo(), value)]).toEqual([1, 0]);
});

test.each([
  ["no queue", doc.batch],
  ["the same queue", doc.save],
])("an undo action waits for a call with %s that has made the latest change", async (_, action) => {
  const { app, undone, finish } = await withSlowCall(undefined, action);
  const undo = app.perform(edit.undo);
  await settled();
  expect(undone).toEqual([]);
  await finish();
  expect([codeOf((await undo).value), undone]).toEqual(["ok", ["slow"]]);
});

test("a change that was made since is undone at once, and can still be redone", async () => {
  const { history, lines, add, finish } = await withSlowCall();
  await add("quick");
  void history.undo();
  expect(lines).toEqual(["first", "slow"]);
  await finish();
  expect([codeOf(await history.redo()), lines]).toEqual(["ok", ["first", "slow", "quick"]]);
});

test.each([
  ["clear", "inactive", ({ history }: any) => history.clear()],
  ["close", "aborted", ({ app }: any) => app.close()],
])("%s ends the wait", async (_, code, end) => {
  const started = await withSlowCall();
  vi.useFakeTimers();
  const undo = started.history.undo();
  end(started);
  expect([codeOf(await undo), started.undone, vi.getTimerCount()]).toEqual([code, [], 0]);
});

test("a call that asks for an undo of itself is refused, also while another undo waits for it", async () => {
  const { history, undone, finish } = await withSlowCall(({ perform }) => perform(edit.undo));
  vi.useFakeTimers();
  const outer = history.undo();
  expect((await finish()).value.value.error).toEqual({ code: "busy", message: "doc.batch is still running" });
  expect([codeOf(await outer), undone]).toEqual(["ok", ["slow"]]);
});

test("an undo action gives way to a call that needs its queue", async () => {
  const { app, lines, finish } = await withSlowCall(({ perform }) => perform(doc.save, { text: "saved" }));
  vi.useFakeTimers();
  const undo = app.perform(edit.undo);
  await finish();
  expect([codeOf((await undo).value), lines]).toEqual(["busy", ["first", "slow", "saved"]]);
});

test("undos that wait too long are refused together, so a call that awaits one ends", async () => {
  const { history, undone, finish } = await withSlowCall(() => history.undo());
  vi.useFakeTimers();
  const [outer, slow] = [history.undo(), finish()];
  await vi.advanceTimersByTimeAsync(2000);
  expect([codeOf(await outer), codeOf((await slow).value), undone]).toEqual(["busy", "busy", []]);
  expect(history.next()).toEqual({ undo: "Batch" });
});

describe("an action that has made a step, and changes nothing until it has saved", () => {
  async function saving() {
    const saves = [deferred(), deferred(), deferred()];
    const started = start({
      "doc.save": async (call: any) => (
        await saves[call.input.text].promise,
        started.write(call, call.input.text)
      ),
    });
    const save = (index: number) => started.app.perform(doc.save, { text: String(index) });
    await (saves[0].resolve(), save(0));
    return { ...started, save, finish: () => saves.forEach(({ resolve }) => resolve()) };
  }

  test("is waited for, with those in its queue, and the latest is taken back", async () => {
    const { history, lines, save, finish } = await saving();
    for (const index of [1, 2]) void save(index);
    const undo = history.undo();
    await settled();
    expect(lines).toEqual(["0"]);
    finish();
    expect([codeOf(await undo), [...lines]]).toEqual(["ok", ["0", "1"]]);
    await history.redo();
    expect(lines).toEqual(["0", "1", "2"]);
  });

  test.each(["at once", "after a wait"])(
    "is not waited for behind the queue of an undo action that asks %s",
    async (when) => {
      const { app, history, undone, save, finish } = await saving();
      if (when !== "at once") handle(app, edit.undo, () => settled().then(() => history.undo()));
      const calls = [save(1), app.perform(edit.undo), save(2)];
      finish();
      expect([codeOf((await Promise.all(calls))[1].value), undone]).toEqual(["ok", ["1"]]);
    },
  );

  test("may itself ask for an undo", async () => {
    const { app, history, lines } = await saving();
    handle(app, doc.save, async (call) => (await settled(), history.undo(call)));
    expect([codeOf((await app.perform(doc.save, { text: "" })).value), lines]).toEqual(["ok", []]);
  });
});

describe("a direct redo that needs the queue of an undo action", () => {
  async function cross(ask: (history: any, call: any) => unknown, action = doc.save) {
    const wait = deferred();
    const { app, history, lines } = start({
      "doc.batch": ({ perform, input }: any) => perform(doc.save, input),
      "edit.undo": (call: any) => wait.promise.then(() => ask(history, call)),
    });
    for (const text of ["a", "b"]) await app.perform(action, { text });
    await history.undo();
    vi.useFakeTimers();
    const [undo, redo] = [app.perform(edit.undo), history.redo()];
    wait.resolve();
    await vi.advanceTimersByTimeAsync(2000);
    return [codeOf(await redo), codeOf((await undo).value), lines];
  }

  test("shares it, and both happen", async () => {
    expect(await cross((history, call) => history.undo(call))).toEqual(["ok", "ok", ["a"]]);
  });

  test("or the action gives way after two seconds, if the action did not say that it is the one asking", async () => {
    expect(await cross((history) => history.undo())).toEqual(["busy", "ok", []]);
    expect(await cross((history) => history.undo(), doc.batch)).toEqual(["ok", "busy", ["a", "b"]]);
  });
});

test("a redo action that asks late without its call is refused, and frees its queue", async () => {
  const { app, history } = start({ "edit.redo": () => Promise.resolve().then(() => history.redo()) });
  await app.perform(doc.save, { text: "a" });
  await history.undo();
  vi.useFakeTimers();
  const action = app.perform(edit.redo);
  await vi.advanceTimersByTimeAsync(2000);
  expect([codeOf((await action).value), codeOf(await history.redo())]).toEqual(["busy", "ok"]);
});

describe.each([0, 3000])("a step that needs a queue after %i ms", (delay) => {
  /** `doc.batch` saves "done", and its undo saves "undone". */
  async function saving() {
    vi.useFakeTimers();
    const sleep = (ms: number) => new Promise((resume) => setTimeout(resume, ms));
    const saved: string[] = [];
    const started = start({
      "doc.save": ({ input }: any) => void saved.push(input.text),
      "doc.batch": ({ perform, onUndo }: any) => {
        const save = (text: string) => sleep(delay).then(() => perform(doc.save, { text }));
        onUndo(() => save("undone"));
        return save("done");
      },
      "edit.undo": () => sleep(0).then(() => started.history.undo()),
      "edit.redo": () => sleep(0).then(() => started.history.redo()),
    });
    const finished = async (call: Promise<any>) => (await vi.runAllTimersAsync(), call);
    await finished(started.app.perform(doc.batch));
    return { ...started, saved, sleep, finished };
  }

  test("gets it from an action that asked late without its call, which is told the cure", async () => {
    const { app, history, saved, finished } = await saving();
    expect((await finished(app.perform(edit.undo))).value.error).toEqual({
      code: "busy",
      message:
        "The step goes on once edit.undo frees its queue. If that action asked, have it pass its call.",
    });
    expect([saved, history.next()]).toEqual([["done", "undone"], { redo: "Batch" }]);
    await finished(app.perform(edit.redo));
    expect([saved, history.next()]).toEqual([["done", "undone", "done"], { undo: "Batch" }]);
  });

  test("never passes a slow call that did not ask, and later requests keep their turn", async () => {
    const { app, history, saved, sleep, finished } = await saving();
    handle(app, edit.redo, () => sleep(9000).then(() => saved.push("slow")));
    handle(app, edit.walk, (call) => history.redo(call));
    void app.perform(edit.redo);
    void history.undo();
    await finished(app.perform(edit.walk));
    expect(saved).toEqual(["done", "slow", "undone", "done"]);
  });
});

test("an undo function that performs through the app after a wait is warned that it acts on the selection", async () => {
  const { app, history, logs } = start({
    "doc.batch": ({ onUndo }: any) => onUndo(() => settled().then(() => app.perform(doc.archive))),
    "doc.archive": () => {},
  });
  app.provide(() => ({ shape: {} }));
  await app.perform(doc.batch);
  await history.undo();
  expect(logs.map(({ message }) => message)).toEqual([
    expect.stringContaining("acts on what is selected now"),
  ]);
});
