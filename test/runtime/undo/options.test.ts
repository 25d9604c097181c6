import { intercept } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { codeOf } from "../../support/apps.js";
import { doc, edit, pro, start } from "./app.js";

describe("redo", () => {
  /** `doc.add` makes a note with a new id, and `doc.save` renames the one that its text names. */
  function notes(handlers = {}, options = {}) {
    const titles = new Map<string, string>();
    let made = 0;
    function add({ input, onUndo }: any) {
      const id = `n${++made}`;
      const put = () => titles.set(id, input.text);
      put();
      onUndo(() => titles.delete(id), { redo: put });
      return id;
    }
    function rename({ input: { text: id }, onUndo }: any) {
      const before = titles.get(id);
      if (!before) throw new Error("No such note");
      titles.set(id, before.toUpperCase());
      onUndo(() => titles.set(id, before));
    }
    const started = start({ "doc.add": add, "doc.save": rename, ...handlers }, options);
    return { ...started, state: () => Object.fromEntries(titles) };
  }

  test("brings back the same id and the same value, time after time", async () => {
    const { app, history, add, state } = notes();
    await app.perform(doc.save, { text: (await add("a")).value });
    for (let round = 0; round < 3; round++) {
      await Promise.all([history.undo(), history.undo()]);
      expect(state()).toEqual({});
      expect([await history.redo(), codeOf(await history.redo())]).toEqual([{ ok: true, value: "n1" }, "ok"]);
      expect(state()).toEqual({ n1: "A" });
    }
  });

  test("of a nested call runs when its parent's handler makes the same call again", async () => {
    let times = 0;
    const { app, history, state } = notes({
      async "doc.batch"({ perform }: any) {
        await perform(doc.add, { text: "same" });
        await perform(doc.save, { text: (await perform(doc.add, { text: "same" })).value });
        await perform(doc.add, { text: `time ${++times}` });
      },
    });
    await app.perform(doc.batch);
    for (const verb of ["undo", "redo", "undo", "redo"] as const) await history[verb]();
    expect(state()).toEqual({ n1: "same", n2: "SAME", n5: "time 3" });
  });

  test("stands for all that its handler did, and what it performs is not undone twice", async () => {
    const { app, history, lines, undone, write } = start({
      "doc.batch"(call: any) {
        void call.perform(doc.save, { text: "nested" });
        write(call, "own");
        const redo = async () => (await call.perform(doc.save, { text: "nested" }), lines.push("own"));
        call.onUndo(() => {}, { redo });
      },
    });
    await app.perform(doc.batch);
    await history.undo();
    await app.perform(edit.redo);
    expect(lines).toEqual(["nested", "own"]);
    await history.undo();
    expect([lines, undone.length, history.next()]).toEqual([[], 4, { redo: "Batch" }]);
  });

  test("runs past the gate, the conditions and the interceptors, whose own undos are not doubled", async () => {
    const { app, history, flags, undone, add, state } = notes();
    intercept(app, (call, next) => (call.onUndo(() => undone.push("interceptor")), `${next() as string}!`));
    await add("a");
    await history.undo();
    flags.set("doc", false);
    expect(codeOf(await history.redo())).toBe("unavailable");
    flags.set("doc", true);
    const unlock = app.provide(() => ({ locked: true }));
    expect([codeOf(await history.redo()), state()]).toEqual(["inactive", {}]);
    unlock();
    expect(await history.redo()).toEqual({ ok: true, value: "n1!" });
    await history.undo();
    expect(undone).toEqual(["interceptor", "interceptor"]);
  });

  test.each([
    ["failed", () => Promise.reject(new Error("Offline"))],
    ["invalid-input", ({ perform }: any) => perform(pro.stamp)],
  ])("that ends as %s leaves the step to be redone", async (code, redo) => {
    const { app, history } = start({
      "doc.batch": (call: any) => call.onUndo(() => {}, { redo: () => redo(call) }),
    });
    await app.perform(doc.batch);
    await history.undo();
    expect([codeOf(await history.redo()), history.next()]).toEqual([code, { redo: "Batch" }]);
  });
});

describe("merge", () => {
  /** A letter merges with the letters of its own case. */
  function typing(options = {}) {
    const handler = ({ input: { text }, onUndo }: any) => {
      started.lines.push(text);
      onUndo(() => started.lines.pop(), {
        merge: /[a-z]/.test(text) ? "lower" : /[A-Z]/.test(text) ? "upper" : undefined,
      });
    };
    const handlers = {
      "doc.add": handler,
      "pro.stamp": handler,
      "edit.again": { delegate: () => "doc.add(text: z)" },
    };
    const started = start(handlers, options);
    async function type(text: string) {
      for (const letter of text) await started.add(letter);
    }
    async function walk(verb: "undo" | "redo") {
      const seen: string[] = [];
      while ((await started.history[verb]()).ok) seen.push(started.lines.join(""));
      return seen;
    }
    return { ...started, type, walk };
  }

  test("joins consecutive steps with the same text, and a redo repeats each", async () => {
    const { app, type, walk } = typing();
    await type("abCD--e");
    await app.perform(edit.again);
    for (let round = 0; round < 2; round++) {
      expect(await walk("undo")).toEqual(["abCD--", "abCD-", "abCD", "ab", ""]);
      expect(await walk("redo")).toEqual(["ab", "abCD", "abCD-", "abCD--", "abCD--ez"]);
    }
  });

  test("makes steps count as one towards the limit", async () => {
    const { type, walk } = typing({ limit: 2 });
    await type("abcDEFghi");
    expect(await walk("undo")).toEqual(["abcDEF", "abc"]);
  });

  test("asks the gates of all before it changes any, and goes by the first's title", async () => {
    const { app, history, flags, lines, type } = typing();
    await app.perform(pro.stamp, { text: "a" });
    await type("b");
    flags.set("pro", false);
    expect([codeOf(await history.undo()), lines, history.next()]).toEqual([
      "unavailable",
      ["a", "b"],
      { undo: "Stamp" },
    ]);
  });
});

test.each([
  [{ redo: "again" }, "onUndo's redo must be a function"],
  [{ merge: true }, "onUndo's merge must be a string"],
])("%j is refused", async (options, message) => {
  const { app } = start({ "doc.batch": ({ onUndo }: any) => onUndo(() => {}, options) });
  expect((await app.perform(doc.batch)).error.cause).toEqual(new TypeError(message));
});

test("what forEach adds is not taken for options", async () => {
  const { app, history, undone } = start({
    "doc.batch": ({ onUndo }: any) => ["a", "b"].map((text) => () => undone.push(text)).forEach(onUndo),
  });
  await app.perform(doc.batch);
  await history.undo();
  expect(undone).toEqual(["b", "a"]);
});
