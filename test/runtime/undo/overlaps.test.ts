import { afterEach, expect, test, vi } from "vitest";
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
