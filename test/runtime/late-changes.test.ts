// The app's own code runs in the middle of a call: getters on what it passed, providers, observers.

import { memorySource } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { codeOf, deferred, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
context: { note: string, tags: { type: string, collect: true } }
features:
  notes:
    constraints: { flag: notes }
    actions:
      find: { input: { q?: string, page?: integer }, urls: /find, queue: disk }
      save: { input: { q?: string } }
      archive: { needs: note }
      relay:
      unpin: { needs: note }
      untag: { needs: tags }
`);
const { find, save, archive, relay, unpin, untag } = generated.actions.notes;

function start(options = {}) {
  const flags = memorySource({ notes: true });
  return { ...startApp(generated, { gates: { flags }, ...options }), flags };
}

const fault = new Error("Not loaded");
const throwing = (name: string, others = {}) =>
  Object.defineProperty({ ...others }, name, {
    enumerable: true,
    get() {
      throw fault;
    },
  });

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

describe.each<[string, (app: any, options: unknown) => Promise<unknown>]>([
  ["perform", (app, options) => app.perform(find, {}, options)],
  ["request", (app, options) => app.request(find).perform({}, options)],
  ["invoke", (app, options) => app.invoke("notes.find(q: x)", options)],
  ["open", (app, options) => app.open("/find?q=x", options)],
])("%s", (_, call) => {
  test.each(["source", "userInitiated", "sender", "context", "signal", "input", "presenter", "rethrow"])(
    "fails, and says so once, if the option %s throws",
    async (name) => {
      const { app, calls, logs } = start();
      const heard: unknown[] = [];
      const outcome = await call(app, throwing(name, { onComplete: (given: unknown) => heard.push(given) }));
      expect(outcome).toMatchObject({ error: { code: "failed", cause: fault } });
      expect([heard, calls, logs.length]).toEqual([[outcome], [], 1]);
    },
  );

  test("gives an outcome whatever else cannot be read", async () => {
    const { app, calls } = start();
    app.observe(() => {});
    const inner = ["sender", "context", "signal"].map((name) => ({ [name]: revoked() }));
    for (const options of [revoked(), throwing("onComplete"), throwing("skipValidation"), ...inner])
      expect(codeOf(await call(app, options))).toBe("failed");
    expect(calls).toEqual([]);
  });

  test("ends although its options were revoked while it ran", async () => {
    const work = deferred();
    const { app } = start({ handlers: { [find.id]: () => work.promise } });
    const { proxy, revoke } = Proxy.revocable({}, {});
    const outcome = call(app, proxy);
    revoke();
    work.resolve();
    expect(codeOf(await outcome)).toBe("ok");
  });

  test("asks the gate before it tells of unreadable options", async () => {
    const { app, flags } = start();
    const request = app.request(find);
    flags.set("notes", false);
    expect(codeOf(await call({ ...app, request: () => request }, revoked()))).toBe("unavailable");
  });
});

test.each([
  ["a getter", () => throwing("page")],
  ["a revoked proxy", revoked],
])("input that is %s is refused, with arguments or without", async (_, input) => {
  const { app, calls } = start();
  const expected = await app.perform(find, input());
  expect(expected.error.issues).toMatchObject([{ code: "unreadable" }]);
  expect(await app.invoke("notes.find", { input: input() })).toEqual(expected);
  expect(await app.invoke("notes.find(q: x)", { input: input() })).toEqual(expected);
  expect(calls).toEqual([]);
});

describe("no handler runs once the gate was closed by", () => {
  test.each<[string, (app: any, close: () => void) => object | void]>([
    ["an observer", (app, close) => void app.observe(({ type }: any) => type === "will" && close())],
    ["a provider", (app, close) => void app.provide(close)],
    ["a getter in the input", (_, close) => Object.defineProperty({}, "q", { enumerable: true, get: close })],
  ])("%s", async (_, arrange) => {
    const { app, calls, flags } = start();
    const input = arrange(app, () => flags.set("notes", false));
    for (const action of [save, find]) {
      flags.set("notes", true);
      expect(codeOf(await app.perform(action, input))).toBe("unavailable");
    }
    expect([calls, app.current]).toEqual([[], undefined]);
  });

  test("its own validate", async () => {
    let ran = false;
    const validate = () => flags.set("notes", false);
    const { app, flags } = start({ handlers: { [save.id]: { validate, perform: () => (ran = true) } } });
    expect([codeOf(await app.perform(save)), ran]).toEqual(["unavailable", false]);
  });

  test("an observer, and the queue is free afterwards", async () => {
    const { app, flags } = start();
    const stop = app.observe(() => flags.set("notes", false));
    expect(codeOf(await app.perform(find))).toBe("unavailable");
    stop();
    flags.set("notes", true);
    expect(codeOf(await app.perform(find))).toBe("ok");
  });
});

test("no handler runs once a provider has aborted the call", async () => {
  const { app, calls } = startApp(
    await generate("context: { a: string }\nfeatures: { f: { actions: { a: } } }"),
  );
  const controller = new AbortController();
  app.provide(() => controller.abort());
  expect([codeOf(await app.invoke("f.a", { signal: controller.signal })), calls]).toEqual(["aborted", []]);
});

describe("a nested call that misses the row at hand", () => {
  const row = { provide: () => ({ note: "row", tags: "row" }) };

  async function warningsOf(nested: (call: any) => unknown, options: object, selection: object) {
    const warnings: string[] = [];
    const { app, calls } = start({
      handlers: { [archive.id]: nested, [relay.id]: ({ perform }: any) => perform(unpin) },
      logging: { development: { level: "warn", outputs: [({ message }: any) => warnings.push(message)] } },
    });
    app.provide(() => selection);
    await app.perform(archive, undefined, options);
    return { warnings, note: calls[0]?.context.note };
  }
  const selected = { note: "selected" };

  test("acts on the app's selection, with a warning that names the cure", async () => {
    expect(await warningsOf(({ perform }) => perform(unpin), { sender: row }, selected)).toEqual({
      note: "selected",
      warnings: [
        expect.stringMatching(/^notes\.unpin does not get the note that notes\.archive .*{ sender }/),
      ],
    });
  });

  test.each([
    ["nothing is selected", unpin, { sender: row }, {}, "{ sender }"],
    ["the row is further along the chain", unpin, { sender: { nextResponder: row } }, selected, "{ sender }"],
    ["another call is between them", relay, { sender: row }, selected, "{ sender }"],
    ["the key is collected", untag, { sender: row }, { tags: "app" }, "{ sender }"],
    ["it was given as context", unpin, { context: { note: "row" } }, selected, "{ context: { note } }"],
  ])("is warned of if %s", async (_, action, options, selection, cure) => {
    const { warnings } = await warningsOf(({ perform }) => perform(action), options, selection);
    expect(warnings).toEqual([expect.stringContaining(cure)]);
  });

  test("is not warned of once cured, nor if the selection was meant", async () => {
    const passing = ({ perform, sender }: any) => perform(unpin, undefined, { sender });
    expect(await warningsOf(passing, { sender: row }, selected)).toEqual({ warnings: [], note: "row" });
    const choosing = ({ perform }: any) => perform(unpin, undefined, { context: { note: "other" } });
    expect(await warningsOf(choosing, { sender: row }, selected)).toEqual({ warnings: [], note: "other" });
    const selection = { note: "first" };
    const selecting = ({ perform }: any) => ((selection.note = "next"), perform(unpin));
    expect(await warningsOf(selecting, { sender: {} }, selection)).toEqual({ warnings: [], note: "next" });
  });
});
