import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createHistory } from "actions-gen/undo";
import { expect, test } from "vitest";
import { settled } from "../../support/apps.js";
import { doc, start } from "./app.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function areAlive(references: WeakRef<object>[]) {
  await settled();
  collectGarbage();
  return references.map((reference) => !!reference.deref());
}

test("a dropped session is collected with its history", async () => {
  const { app, lines } = start();
  async function use() {
    const session = app.session("request");
    const history = createHistory(session);
    await session.perform(doc.save, { text: "a" });
    await Promise.all([history.undo(), history.redo()]);
    return new WeakRef(session);
  }
  expect([await areAlive([await use()]), lines, app.name]).toEqual([[false], ["a"], "main"]);
});

test("only the steps within the limit hold the app's objects", async () => {
  const { app, history } = start({ "doc.paint": ({ onUndo }: any) => onUndo(() => {}) }, { limit: 1 });
  async function paint() {
    const shape = {};
    await app.perform(doc.paint, { onto: shape }, { context: { shape }, sender: shape });
    return new WeakRef(shape);
  }
  const shapes = [await paint(), await paint()];
  expect(await areAlive(shapes)).toEqual([false, true]);
  history.clear();
  expect(await areAlive(shapes)).toEqual([false, false]);
});
