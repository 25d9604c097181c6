import { intercept } from "actions-gen/runtime";
import { createHistory } from "actions-gen/undo";
import { test } from "vitest";
import { expectOnceCollected } from "../../support/garbage.js";
import { doc, start } from "./app.js";

const areAlive = (references: WeakRef<object>[]) => references.map((reference) => !!reference.deref());

test("a dropped session is collected with its history", async () => {
  const { app, lines } = start();
  async function use() {
    const session = app.session("request");
    const history = createHistory(session);
    await session.perform(doc.save, { text: "a" });
    await Promise.all([history.undo(), history.redo()]);
    return new WeakRef(session);
  }
  const session = await use();
  await expectOnceCollected(() => [areAlive([session]), lines, app.name]).toEqual([[false], ["a"], "main"]);
});

test("only the steps within the limit hold the app's objects", async () => {
  const { app, history } = start({ "doc.paint": ({ onUndo }: any) => onUndo(() => {}) }, { limit: 1 });
  async function paint() {
    const shape = {};
    await app.perform(doc.paint, { onto: shape }, { context: { shape }, sender: shape });
    return new WeakRef(shape);
  }
  const shapes = [await paint(), await paint()];
  await expectOnceCollected(() => areAlive(shapes)).toEqual([false, true]);
  history.clear();
  await expectOnceCollected(() => areAlive(shapes)).toEqual([false, false]);
});

test.each([undefined, () => {}])(
  "a step does not hold its earlier redos, with the redo function %s",
  async (redo) => {
    const { app, history } = start({ "doc.batch": ({ onUndo }: any) => onUndo(() => {}, { redo }) });
    const contexts: WeakRef<object>[] = [];
    intercept(app, (call, next) => (contexts.push(new WeakRef(call.context)), next()));
    await app.perform(doc.batch);
    for (let round = 0; round < 3; round++) await Promise.all([history.undo(), history.redo()]);
    await expectOnceCollected(() => areAlive(contexts.slice(1))).toEqual([false, false, true]);
  },
);
