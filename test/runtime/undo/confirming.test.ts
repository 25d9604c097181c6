import { handle } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { codeOf, deferred, settled } from "../../support/apps.js";
import { doc, edit, start } from "./app.js";

const OUTSIDE = ["url", "activity", "tool"];

/** `doc.batch` is undone by `undo`, and `confirm` refuses everything. */
function wiping(undo = ({ perform }: any): unknown => perform(doc.wipe)) {
  const asked: string[] = [];
  const wiped: string[] = [];
  const started = start(
    {
      "doc.batch": (call: any) => call.onUndo(() => undo(call)),
      "doc.wipe": ({ source, onUndo }: any) => (wiped.push(source), onUndo(() => {})),
    },
    { confirm: ({ source }: any) => void asked.push(source) },
  );
  /** Has `edit.walk` ask, from that source. */
  async function ask(handler: (call: any) => unknown, source: string, session = started.app) {
    handle(session, edit.walk, handler);
    return codeOf((await session.perform(edit.walk, undefined, { source })).value);
  }
  return { ...started, asked, wiped, ask };
}

const ASKERS: Record<string, (move: any) => (call: any) => unknown> = {
  "is the handler": (move) => move,
  "is called at once": (move) => () => move(),
  "is given the call after a wait": (move) => (call) => settled().then(() => move(call)),
  "is given nothing after a wait": (move) => () => settled().then(() => move()),
};

describe.each(Object.keys(ASKERS))("where the history's function %s", (way) => {
  test.each(OUTSIDE)("an undo for a %s is confirmed, and stays if it is not", async (source) => {
    const { app, history, asked, wiped, ask } = wiping();
    await app.perform(doc.batch, {}, { source: "ui" });
    for (const session of [app, app.session("agent")])
      expect(await ask(ASKERS[way](history.undo), source, session)).toBe("not-confirmed");
    expect([asked, wiped, history.next()]).toEqual([[source, source], [], { undo: "Batch" }]);
  });

  test("so is a redo, and the handler keeps its source", async () => {
    const { app, history, asked, wiped, ask } = wiping();
    await app.perform(doc.wipe, undefined, { source: "ui" });
    await history.undo();
    expect(await ask(ASKERS[way](history.redo), "url")).toBe("not-confirmed");
    expect(await ask(ASKERS[way](history.redo), "key")).toBe("ok");
    expect([asked, wiped]).toEqual([["url"], ["ui", "ui"]]);
  });

  test("a tool's step is undone by a key that is known to ask", async () => {
    const { app, history, ask } = wiping();
    await app.perform(doc.batch, {}, { source: "tool" });
    expect(await ask(ASKERS[way](history.undo), "key")).toBe(
      way.includes("nothing") ? "not-confirmed" : "ok",
    );
  });
});

const UNDOS: Record<string, (call: any) => unknown> = {
  "after a wait": ({ perform }) => settled().then(() => perform(doc.wipe)),
  "from a timer": ({ perform }) => void settled().then(() => perform(doc.wipe)),
  "through the app": ({ session }) => session.perform(doc.wipe),
  "through the app after a wait": ({ session }) => settled().then(() => session.perform(doc.wipe)),
  "by its name after a wait": ({ session }) => settled().then(() => session.invoke("doc.wipe")),
  "through the app and another action": ({ session }) => settled().then(() => session.perform(edit.look)),
  "in another session": ({ session }) => session.session("other").perform(doc.wipe),
  "with the step's source": ({ perform, source }) => perform(doc.wipe, undefined, { source }),
  "through another action": ({ perform }) => perform(edit.look),
};

test.each(Object.keys(UNDOS))("what an undo for a link performs %s is confirmed", async (way) => {
  const { app, history, asked, wiped, ask } = wiping(UNDOS[way]);
  handle(app, edit.look, UNDOS["after a wait"]);
  await app.perform(doc.batch, {}, { source: "ui" });
  await ask(history.undo, "url");
  await settled();
  expect([asked, wiped]).toEqual([["url"], []]);
});

test("a link's slow undo has no say over the user, other sessions or later calls", async () => {
  const wait = deferred();
  const { app, history, asked, ask } = wiping(() => wait.promise);
  await app.perform(doc.batch);
  const undo = ask(history.undo, "url");
  const outcomes = [
    await app.perform(doc.wipe, undefined, { source: "ui" }),
    await app.session("other").perform(doc.wipe),
    await (wait.resolve(), undo).then(() => app.perform(doc.wipe)),
  ];
  expect([outcomes.map(codeOf), asked]).toEqual([["ok", "ok", "ok"], []]);
});

test("a handler that is redone for a link is confirmed for what it performs through the app after a wait", async () => {
  const { app, history, asked, wiped, ask } = wiping();
  handle(app, doc.wipe, () => void wiped.push("wiped"));
  handle(app, doc.batch, async ({ onUndo }) => (onUndo(() => {}), await settled(), app.perform(doc.wipe)));
  await app.perform(doc.batch);
  await history.undo();
  await ask(history.redo, "url");
  expect([asked, wiped]).toEqual([["url"], ["wiped"]]);
});

test("a link that an undo function opens is confirmed, whoever asked", async () => {
  const { app, history, ask } = wiping(({ session }) => session.open("/wipe"));
  await app.perform(doc.batch);
  expect(await ask(history.undo, "key")).toBe("not-confirmed");
});

test("a click is confirmed only while a call from outside is unfinished", async () => {
  const { app, history } = wiping();
  const wait = deferred();
  handle(app, edit.look, () => wait.promise);
  await app.perform(doc.batch);
  const tool = app.session("agent").perform(edit.look, undefined, { source: "tool" });
  const click = () => (history.undo as any)(new Event("click"));
  expect(codeOf(await click())).toBe("not-confirmed");
  await (wait.resolve(), tool);
  expect(codeOf(await click())).toBe("ok");
});

test("a redo function, and what a redone handler performs, are confirmed for a link", async () => {
  const { app, history, asked, wiped, ask } = wiping();
  const handlers = [
    ({ onUndo, perform }: any) => onUndo(() => {}, { redo: () => perform(doc.wipe) }),
    ({ onUndo }: any) => onUndo(() => {}, { redo: () => settled().then(() => app.perform(doc.wipe)) }),
    async ({ perform }: any) => (await settled(), perform(doc.wipe)),
  ];
  for (const handler of handlers) {
    handle(app, doc.batch, handler);
    await app.perform(doc.batch);
    await history.undo();
    wiped.length = 0;
    await ask(history.redo, "url");
    expect([asked.splice(0), wiped]).toEqual([["url"], []]);
  }
});
