import * as dom from "actions-gen/dom";
import { memorySource, refresh, watch } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { reactive } from "vue";
import { deferred, settled } from "../../support/apps.js";
import { eventually } from "../../support/running.js";
import { about, remove, save, start, throwing } from "./app.js";

function counter(session: any) {
  const listener = vi.fn();
  return { listener, stop: watch(session, listener) };
}

describe("watch", () => {
  test.each<[string, (parts: any) => unknown]>([
    ["a gate", ({ flags }) => flags.set("notes", false)],
    ["a toggle", ({ app }) => app.toggles.set("notes", true)],
    ["an action", ({ window }) => window.perform(about)],
    ["an action in another session", ({ app }) => app.session("other").perform(about)],
    ["a new provider", ({ window }) => window.provide(() => ({}))],
    ["a new provider of the app's", ({ app }) => app.provide(() => ({}))],
    ["a provider's removal", ({ unprovide }) => unprovide()],
    ["a refresh", ({ window }) => refresh(window)],
    ["a refresh of the app", ({ app }) => refresh(app)],
  ])("tells of %s by the next microtask, once for a burst", async (_, change) => {
    const { app, flags } = start();
    const window = app.session("window");
    const unprovide = window.provide(() => ({}));
    const { listener } = counter(window);
    await settled();
    expect(listener).not.toHaveBeenCalled();
    change({ app, flags, window, unprovide });
    change({ app, flags, window, unprovide });
    await Promise.resolve();
    expect(listener).toHaveBeenCalledOnce();
    await settled();
    expect(listener).toHaveBeenCalledOnce();
  });

  test("another user's gates and providers are no news", async () => {
    const { app, flags } = start();
    const { listener } = counter(app.session("guest", { gates: { flags: memorySource() } }));
    flags.set("notes", false);
    app.provide(() => ({}));
    await settled();
    expect(listener).not.toHaveBeenCalled();
  });

  test("after its undo it hears nothing, not even of an earlier change", async () => {
    const { app, flags } = start();
    const { listener, stop } = counter(app);
    refresh(app);
    stop();
    flags.set("notes", false);
    await app.perform(about);
    expect(listener).not.toHaveBeenCalled();
  });

  test("closing the session tells of the calls that it aborted, and then of nothing", async () => {
    const { app } = start({ "notes.save": () => deferred().promise });
    const window = app.session("window");
    void window.perform(save);
    const seen: unknown[] = [];
    watch(window, () => seen.push(window.validate(save).busy));
    window.close();
    await settled();
    refresh(app);
    await settled();
    expect(seen).toEqual([undefined]);
  });

  test("a listener that throws is logged, and the others still hear", async () => {
    const { app, logs } = start();
    watch(app, throwing(new Error("Broken")));
    const { listener } = counter(app);
    refresh(app);
    await settled();
    expect(listener).toHaveBeenCalledOnce();
    expect(logs).toMatchObject([{ fields: { cause: { message: "Broken" } } }]);
  });

  test("a listener may refresh, and one that performs each time is cut off and logged", async () => {
    const { app, logs, calls } = start();
    const refreshing = vi.fn(() => refresh(app));
    const stop = watch(app, refreshing);
    refresh(app);
    await settled();
    expect([refreshing.mock.calls.length, logs]).toEqual([1, []]);
    stop();
    watch(app, () => app.perform(about));
    refresh(app);
    await settled();
    expect(calls).toHaveLength(100);
    expect(logs).toMatchObject([{ fields: { cause: { name: "RangeError" } } }]);
  });

  test("one that causes changes after a wait still lets the event loop turn", async () => {
    const { app } = start();
    const stop = watch(app, () => Promise.resolve().then(() => refresh(app)));
    refresh(app);
    await new Promise((resolve) => setTimeout(resolve));
    stop();
    const { listener } = counter(app);
    refresh(app);
    await eventually(() => expect(listener).toHaveBeenCalledOnce());
  });

  test("it takes an app that a framework has made reactive", async () => {
    const { app } = start();
    const { listener } = counter(reactive(app));
    refresh(app);
    await settled();
    expect(listener).toHaveBeenCalledOnce();
  });
});

test("refresh is the function that /dom exports, and tells subscribers at once", () => {
  const { app } = start();
  const subscriber = vi.fn(() => refresh(app));
  app.subscribe(subscriber);
  refresh(app);
  expect(subscriber).toHaveBeenCalledOnce();
  expect(dom.refresh).toBe(refresh);
});

describe("busy", () => {
  test("lasts from the first call to the last one's outcome, in that session alone", async () => {
    const waits = [deferred(), deferred()];
    const { app } = start({ "notes.save": ({ input }: any) => waits[input.title].promise });
    const seen: unknown[] = [];
    watch(app, () => seen.push(app.validate(save).busy));
    expect(app.validate(save)).not.toHaveProperty("busy");
    const outcomes = [app.perform(save, { title: "0" }), app.perform(save, { title: "1" })];
    expect(
      app
        .list()
        .filter(({ busy }: any) => busy)
        .map(({ action }: any) => action),
    ).toEqual([save]);
    expect(app.session("other").validate(save)).not.toHaveProperty("busy");
    waits[0].resolve();
    await outcomes[0];
    expect(app.validate("notes.save(title: x)")).toMatchObject({ state: "active", busy: true });
    waits[1].reject(new Error("Full"));
    await settled();
    expect(app.validate(save)).not.toHaveProperty("busy");
    expect([seen[0], seen.at(-1)]).toEqual([true, undefined]);
  });

  test("counts a call that waits to be confirmed, and watchers hear of both ends", async () => {
    const answer = deferred();
    const { app } = start({}, { confirm: () => answer.promise });
    const seen: unknown[] = [];
    watch(app, () => seen.push(app.validate(remove).busy));
    void app.open("/remove");
    await settled();
    answer.resolve(false);
    await settled();
    expect(seen).toEqual([true, undefined]);
  });

  test("counts a synchronous call while it runs, and ends with an abort", async () => {
    const { app } = start({
      "menu.about": ({ session }: any) => session.validate(about).busy,
      "notes.save": () => deferred().promise,
    });
    expect((await app.perform(about)).value).toBe(true);
    const controller = new AbortController();
    void app.perform(save, {}, { signal: controller.signal });
    controller.abort();
    expect(app.validate(save)).not.toHaveProperty("busy");
  });
});
