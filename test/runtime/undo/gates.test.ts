import { memorySource } from "actions-gen/runtime";
import { createHistory } from "actions-gen/undo";
import { describe, expect, test } from "vitest";
import { codeOf, deferred } from "../../support/apps.js";
import { doc, edit, pro, start } from "./app.js";

const stamp = ({ perform }: any) => perform(pro.stamp, { text: "a" });

/** Each makes one step that holds `pro.stamp`. */
const STEPS: Record<string, (app: any) => unknown> = {
  "the action": stamp,
  "a step that nests it": (app) => app.perform(doc.batch),
  "a delegate": (app) => app.perform(edit.again),
};

const HANDLERS = {
  "doc.batch": async (call: any) => (await stamp(call), call.perform(doc.add, { text: "b" })),
  "edit.again": { delegate: () => "pro.stamp(text: a)" },
};

describe.each([false, undefined])("with the flag at %s", (answer) => {
  describe.each(["undo", "redo"] as const)("%s", (verb) => {
    test.each(Object.keys(STEPS))(
      "of %s gets the refusal that a call does, and changes nothing",
      async (step) => {
        const { app, history, flags, lines } = start(HANDLERS);
        await STEPS[step](app);
        if (verb === "redo") await history.undo();
        const before = [[...lines], history.next()];
        flags.set("pro", answer);
        const refusal = await stamp(app);
        expect(codeOf(refusal)).toBe("unavailable");
        expect([await history[verb](), (await app.perform(edit[verb])).value]).toEqual([refusal, refusal]);
        expect([lines, history.next()]).toEqual(before);
        flags.set("pro", true);
        expect(codeOf(await history[verb]())).toBe("ok");
      },
    );
  });
});

test("the gate of an action that only nests the change is asked too", async () => {
  const { app, history, flags } = start({ "doc.batch": stamp });
  await app.perform(doc.batch);
  flags.set("doc", false);
  expect(codeOf(await history.undo())).toBe("unavailable");
});

test("a gate that closes while an undo waits stops the rest of it, and those in line", async () => {
  const wait = deferred();
  const { app, history, flags, lines } = start({
    "doc.batch": async (call: any) => (await stamp(call), call.onUndo(() => wait.promise)),
  });
  await app.perform(doc.batch);
  const outcomes = [history.undo(), history.undo()];
  flags.set("pro", false);
  wait.resolve();
  expect([(await Promise.all(outcomes)).map(codeOf), lines]).toEqual([["unavailable", "unavailable"], ["a"]]);
});

test("another user's history asks that user's gates", async () => {
  const flags = memorySource<boolean>({ pro: true });
  const guest = start().app.session("guest", { gates: { flags } });
  const history = createHistory(guest);
  await stamp(guest);
  flags.set("pro", false);
  expect(codeOf(await history.undo())).toBe("unavailable");
});
