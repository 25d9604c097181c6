import { handle, intercept, lazy, memorySource, watch } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
features:
  editor:
    late: true
    constraints: { flag: editor }
    actions:
      bold: { input: { on?: boolean } }
      save: { queue: disk }
      sync: { whileRunning: skip }
      wipe: { destructive: true, urls: /wipe }
  app:
    actions:
      about:
      repeat:
`);

const { bold, save, sync, wipe } = generated.actions.editor;
const { about, repeat } = generated.actions.app;

function start(handlers = {}, options = {}) {
  const flags = memorySource<boolean>({ editor: true });
  const none = {
    "editor.bold": undefined,
    "editor.save": undefined,
    "editor.sync": undefined,
    "editor.wipe": undefined,
  };
  return {
    flags,
    ...startApp(generated, { handlers: { ...none, ...handlers }, gates: { flags }, ...options }),
  };
}

const valueOf = async (outcome: Promise<any>) => (await outcome).value ?? codeOf(await outcome);

describe("a late action", () => {
  test.each([undefined, { validate: () => ({}) }])("is inactive until handled, given %o", async (given) => {
    const { app, logs } = start({ "editor.bold": given });
    expect(app.validate(bold).state).toBe("inactive");
    expect(await valueOf(app.perform(bold, {}, { skipValidation: true }))).toBe("inactive");
    const undo = handle(app, bold, () => "done");
    expect(app.validate(bold).state).toBe("active");
    expect(await valueOf(app.invoke("editor.bold"))).toBe("done");
    undo();
    expect(await valueOf(app.perform(bold))).toBe("inactive");
    expect(logs).toEqual([]);
  });

  test("waits for handle in the test app too", async () => {
    const { app, callsOf } = createTestApp(generated.registry, { unlocked: true }) as any;
    expect(app.validate(bold).state).toBe("inactive");
    handle(app, bold, () => {});
    await app.perform(bold, { on: true });
    expect(callsOf(bold)).toMatchObject([{ input: { on: true } }]);
  });
});

describe("handle", () => {
  test("lets the latest win, and undoes in any order", async () => {
    const { app } = start({ "app.about": () => "own" });
    const [first, second, third] = ["1", "2", "3"].map((value) => handle(app, about, () => value));
    second!();
    expect(await valueOf(app.perform(about))).toBe("3");
    third!();
    third!();
    expect(await valueOf(app.perform(about))).toBe("1");
    first!();
    expect(await valueOf(app.perform(about))).toBe("own");
  });

  test("takes every form of handler, in place of every form", async () => {
    const load = vi.fn(async () => () => "own");
    const { app } = start({ "app.about": lazy(load), "app.repeat": { delegate: () => "app.about" } });
    handle(
      app,
      about,
      lazy(async () => () => "lazy"),
    );
    handle(app, bold, { delegate: () => "app.repeat" });
    expect(await valueOf(app.perform(bold))).toBe("lazy");
    handle(app, repeat, { perform: () => "direct" });
    expect(await valueOf(app.perform(bold))).toBe("direct");
    expect(load).not.toHaveBeenCalled();
  });

  test("keeps the app's validate, which a later one cannot overrule", async () => {
    let verdict: object = { state: "inactive", reason: "Read only" };
    const { app } = start({ "editor.bold": { validate: () => verdict } });
    handle(app, bold, {
      validate: () => ({ state: "active", checked: true, title: undefined }),
      perform: () => "done",
    });
    expect((await app.perform(bold)).error.reasons).toEqual([{ kind: "validate", key: "Read only" }]);
    verdict = { title: "Embolden" };
    expect(app.validate(bold)).toMatchObject({ state: "active", title: "Embolden", checked: true });
  });

  test("passes no gate, input check, confirmation or interceptor", async () => {
    const { app, flags } = start();
    const handler = vi.fn();
    handle(app, bold, handler);
    handle(app, wipe, handler);
    expect(await valueOf(app.perform(bold, { on: 1 }))).toBe("invalid-input");
    expect(await valueOf(app.open("/wipe"))).toBe("not-confirmed");
    const stop = intercept(app, () => "intercepted");
    expect(await valueOf(app.perform(bold))).toBe("intercepted");
    stop();
    flags.set("editor", false);
    expect(await valueOf(app.perform(bold))).toBe("unavailable");
    expect(handler).not.toHaveBeenCalled();
  });

  test("belongs to its session and those made from it without gates", async () => {
    const { app, flags } = start();
    const [window, other] = [app.session("window"), app.session("other", { gates: { flags } })];
    handle(window, bold, () => "window");
    expect(await valueOf(app.perform(bold))).toBe("inactive");
    handle(app, bold, () => "app");
    const sessions = [app, window, window.session("dialog"), app.session("job"), other];
    const values = await Promise.all(sessions.map((session) => valueOf(session.perform(bold))));
    expect(values).toEqual(["app", "window", "window", "app", "inactive"]);
  });

  test("tells watchers", async () => {
    const { app } = start();
    const states: string[] = [];
    watch(app, () => states.push(app.validate(bold).state));
    const undo = handle(app, bold, () => {});
    await settled();
    undo();
    await settled();
    expect(states).toEqual(["active", "inactive"]);
  });

  test("names what is wrong with its arguments", () => {
    const { app } = start();
    expect(() => handle(app, "editor.bold" as any, () => {})).toThrow("one of the app's bindings");
    expect(() => handle(app, { id: "gone" } as any, () => {})).toThrow("The app has no action gone");
    expect(() => handle(app, bold, { validate() {} } as any)).toThrow("must be a function, or have perform");
  });
});

describe("a call that waits while the handler changes", () => {
  test("is still the same action for busy and whileRunning", async () => {
    const { app } = start();
    const work = deferred();
    handle(app, sync, () => work.promise);
    const running = app.perform(sync);
    handle(app, sync, () => "second");
    expect(app.validate(sync).busy).toBe(true);
    expect(await valueOf(app.perform(sync))).toBe("busy");
    work.resolve("first");
    expect(await valueOf(running)).toBe("first");
  });

  test("never reaches one that has left, and frees its queue", async () => {
    const { app } = start();
    const work = deferred();
    const handler = vi.fn(() => work.promise);
    const undo = handle(app, save, handler);
    const calls = [app.perform(save), app.perform(save)];
    undo();
    work.resolve("saved");
    expect(await Promise.all(calls.map(valueOf))).toEqual(["saved", "inactive"]);
    expect(handler).toHaveBeenCalledOnce();
    handle(app, save, () => "again");
    expect(await valueOf(app.perform(save))).toBe("again");
  });

  test("goes to the one that has come, even the app's first", async () => {
    const work = deferred();
    const { app } = start({ "editor.save": () => work.promise });
    const calls = [app.perform(save), app.perform(save)];
    handle(
      app,
      save,
      lazy(async () => () => "new"),
    );
    work.resolve("old");
    expect(await Promise.all(calls.map(valueOf))).toEqual(["old", "new"]);
  });
});
