import { describe, expect, test } from "vitest";
import { codeOf, deferred, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
types:
  Job: { name: string }
features:
  jobs:
    actions:
      free: { input: Job }
      save: { input: Job, queue: disk }
      load: { input: Job, queue: disk }
      send: { input: Job, queue: network }
      migrate: { input: Job, queue: { name: database, shared: true } }
      refresh: { input: Job, whileRunning: skip }
      search: { input: Job, whileRunning: restart }
      sync: { input: Job, whileRunning: skip, queue: disk }
      index: { input: Job, whileRunning: restart, queue: disk }
`);
const { jobs } = generated.actions;

/** Each call runs until the test ends it by name. */
function start() {
  const running = new Map<string, any>();
  const handler = (call: any) => {
    const wait = deferred();
    running.set(call.input.name, { call, ...wait });
    return wait.promise;
  };
  const handlers = Object.fromEntries(Object.keys(generated.actionsById).map((id) => [id, handler]));
  return {
    ...startApp(generated, { handlers }),
    started: () => [...running.keys()].join(" "),
    callOf: (name: string) => running.get(name).call,
    end: async (name: string, how: "resolve" | "reject" = "resolve") => {
      running.get(name)[how](name);
      await settled();
    },
  };
}

const run = (caller: any, action: string, name: string, options?: object) =>
  caller.perform(jobs[action], { name }, options).then(codeOf);

describe("queue", () => {
  test("its actions run one at a time and in order, the first at once; others do not wait", async () => {
    const { app, started, end } = start();
    for (const [action, name] of Object.entries({ save: "a", load: "b", sync: "c", send: "x", free: "y" })) {
      void run(app, action, name);
    }
    expect(started()).toBe("a x y");
    await end("a");
    expect(started()).toBe("a x y b");
    await end("b");
    expect(started()).toBe("a x y b c");
  });

  test("a call that arrives as the turn passes does not jump the queue", async () => {
    const { app, started, end } = start();
    void run(app, "save", "a", { onComplete: () => run(app, "save", "c") });
    void run(app, "save", "b");
    await end("a");
    expect(started()).toBe("a b");
  });

  test("a failure lets the next one run", async () => {
    const { app, started, end } = start();
    const first = run(app, "save", "a");
    void run(app, "save", "b");
    await end("a", "reject");
    expect([await first, started()]).toEqual(["failed", "a b"]);
  });

  test("a call aborted while it waits hears at once and never runs", async () => {
    const { app, started, end } = start();
    const controller = new AbortController();
    void run(app, "save", "a");
    const second = run(app, "save", "b", { signal: controller.signal });
    void run(app, "save", "c");
    controller.abort();
    expect([await second, started()]).toEqual(["aborted", "a"]);
    await end("a");
    expect(started()).toBe("a c");
  });

  test("an aborted handler keeps the queue until it really stops", async () => {
    const { app, started, end } = start();
    const controller = new AbortController();
    const first = run(app, "save", "a", { signal: controller.signal });
    void run(app, "save", "b");
    controller.abort();
    await settled();
    expect([await first, started()]).toEqual(["aborted", "a"]);
    await end("a");
    expect(started()).toBe("a b");
  });

  test("a nested action on any ancestor's queue runs at once", () => {
    const { app, started, callOf } = start();
    void run(app, "save", "a");
    void run(app, "save", "outsider");
    void run(callOf("a"), "send", "child");
    void run(callOf("child"), "load", "grandchild");
    expect(started()).toBe("a child grandchild");
  });

  test("a nested action that outlives its parent keeps the queue", async () => {
    const { app, started, callOf, end } = start();
    void run(app, "save", "a");
    void run(app, "save", "b");
    void run(callOf("a"), "load", "child");
    await end("a");
    expect(started()).toBe("a child");
    await end("child");
    expect(started()).toBe("a child b");
  });

  test("a handler's functions give no right of way once it has finished", async () => {
    const { app, started, callOf, end } = start();
    void run(app, "save", "a");
    void run(app, "save", "b");
    await end("a");
    void run(callOf("a"), "load", "late");
    expect(started()).toBe("a b");
  });

  test("each session has its own, unless it is shared", async () => {
    const { app, started, end } = start();
    const other = app.session("other", { gates: {} });
    void run(app, "save", "a");
    void run(other, "save", "b");
    void run(app, "migrate", "c");
    void run(other, "migrate", "d");
    expect(started()).toBe("a b c");
    await end("c");
    expect(started()).toBe("a b c d");
  });

  test("a closed session's waiting call does not block a shared queue", async () => {
    const { app, started, end } = start();
    const other = app.session("other");
    void run(app, "migrate", "a");
    void run(other, "migrate", "b");
    void run(app, "migrate", "c");
    other.close();
    await end("a");
    expect(started()).toBe("a c");
  });

  test("a long line of synchronous handlers drains in order", async () => {
    const wait = deferred();
    const { app, calls } = startApp(generated, { handlers: { "jobs.load": () => wait.promise } });
    const names = Array.from({ length: 10_000 }, (_, index) => String(index));
    const outcomes = [run(app, "load", "first"), ...names.map((name) => run(app, "save", name))];
    wait.resolve();
    expect(new Set(await Promise.all(outcomes))).toEqual(new Set(["ok"]));
    expect(calls.map(({ input }) => input.name).join()).toBe(names.join());
  });
});

describe("whileRunning", () => {
  test("by default calls overlap", () => {
    const { app, started } = start();
    void run(app, "free", "a");
    void run(app, "free", "b");
    expect(started()).toBe("a b");
  });

  test.each(["resolve", "reject"] as const)("skip is busy until the first call's %s", async (how) => {
    const { app, started, end } = start();
    void run(app, "refresh", "a");
    expect([await run(app, "refresh", "b"), await run(app, "refresh", "c")]).toEqual(["busy", "busy"]);
    await end("a", how);
    void run(app, "refresh", "d");
    expect(started()).toBe("a d");
  });

  test("skip counts a call that is still in its queue", async () => {
    const { app } = start();
    void run(app, "save", "a");
    void run(app, "sync", "b");
    expect(await run(app, "sync", "c")).toBe("busy");
  });

  test("restart aborts the earlier call, whose late result goes nowhere", async () => {
    const { app, callOf, end } = start();
    const outcomes = [run(app, "search", "a"), run(app, "search", "b")];
    await end("a");
    outcomes.push(run(app, "search", "c"));
    await end("c");
    expect(await Promise.all(outcomes)).toEqual(["aborted", "aborted", "ok"]);
    expect(["a", "b", "c"].map((name) => callOf(name).signal.aborted)).toEqual([true, true, false]);
  });

  test("a call that is refused restarts nothing", async () => {
    const { app, callOf } = start();
    void run(app, "search", "a");
    expect(codeOf(await app.perform(jobs.search, {}))).toBe("invalid-input");
    expect(callOf("a").signal.aborted).toBe(false);
  });

  test("restart in a queue runs only the latest, once the first has stopped", async () => {
    const { app, started, end } = start();
    const outcomes = ["a", "b", "c"].map((name) => run(app, "index", name));
    await end("a");
    await end("c");
    expect([await Promise.all(outcomes), started()]).toEqual([["aborted", "aborted", "ok"], "a c"]);
  });

  test("sessions do not see each other's calls", () => {
    const { app, started, callOf } = start();
    const other = app.session("other");
    void run(app, "refresh", "a");
    void run(other, "refresh", "b");
    void run(app, "search", "c");
    void run(other, "search", "d");
    expect([started(), callOf("c").signal.aborted]).toEqual(["a b c d", false]);
  });
});

test("a restarting action may call itself, and a call from outside restarts both", async () => {
  const { app, started, callOf } = start();
  const outcomes = [run(app, "index", "a"), run(callOf("a"), "index", "nested")];
  expect([started(), callOf("a").signal.aborted]).toEqual(["a nested", false]);
  void run(app, "index", "b");
  expect(await Promise.all(outcomes)).toEqual(["aborted", "aborted"]);
});

describe("a call that an observer aborts as it starts", () => {
  test.each(["first", "queued"])(
    "never runs, is heard of in order, and frees its queue: %s",
    async (name) => {
      const { app, started, end } = start();
      const controller = new AbortController();
      const heard: string[] = [];
      app.observe(({ input }: any) => input.name === name && controller.abort());
      app.observe(({ type, input }: any) => input.name === name && heard.push(type));
      if (name === "queued") void run(app, "save", "a");
      const outcome = run(app, "save", name, { signal: controller.signal });
      void run(app, "save", "next");
      if (name === "queued") await end("a");
      expect([await outcome, heard]).toEqual(["aborted", ["will", "did"]]);
      expect(started()).toBe(name === "queued" ? "a next" : "next");
    },
  );

  test("does not run in a session that the observer closed", async () => {
    const { app, started } = start();
    app.observe(app.close);
    expect([await run(app, "free", "a"), started(), app.current]).toEqual(["aborted", "", undefined]);
  });
});

test("endless nesting fails cleanly, and leaves the session and its queue free", async () => {
  const again = ({ perform }: any) =>
    perform(jobs.save, { name: "again" }).then(({ value, error }: any) => value ?? error.cause.message);
  const { app } = startApp(generated, { handlers: { "jobs.save": again } });
  for (const name of ["first", "second"]) {
    expect(await app.perform(jobs.save, { name })).toEqual({ ok: true, value: "Actions nest too deeply" });
  }
  expect([app.current, await run(app, "load", "next")]).toEqual([undefined, "ok"]);
});
