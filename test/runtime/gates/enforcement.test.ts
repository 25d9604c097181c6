import { lazy } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { codeOf, deferred } from "../../support/apps.js";
import { generate } from "../../support/project.js";
import { MANIFEST, PRO, startGated } from "./manifest.js";

const generated = await generate(MANIFEST);
const { free, beta, paid } = generated.actions;

const nested = (work: (call: any) => unknown) => async (start: any) =>
  (await start({ "free.run": work }).perform(free.run)).value;

const WAYS_IN: Record<string, (start: (handlers?: object) => any) => Promise<unknown>> = {
  code: (start) => start().perform(beta.run),
  "code that skips validation": (start) => start().perform(beta.run, {}, { skipValidation: true }),
  "code with bad input": (start) => start().perform(beta.run, { count: "many" }),
  "an altered copy of the binding": (start) => start().perform({ ...beta.run, feature: "free" }),
  "an identifier": (start) => start().invoke("menu.beta.run(count: 1)"),
  "a URL": (start) => start().open("/beta"),
  "a URL with bad input": (start) => start().open("/beta?count=many"),
  "an activity": (start) => start().open("/beta", { source: "activity" }),
  "another session": (start) => start().session("window").perform(beta.run),
  "a nested perform": nested(({ perform }) => perform(beta.run)),
  "a nested invoke": nested(({ invoke }) => invoke("beta.run")),
  "a delegate": (start) => start({ "free.run": { delegate: () => "beta.run" } }).perform(free.run),
};

describe.each([
  [false, "unmet"],
  [undefined, "unknown"],
])("with the flag at %s", (answer, status) => {
  test.each(Object.keys(WAYS_IN))("%s gets the same refusal, and the handler never runs", async (way) => {
    let calls: any[] = [];
    const outcome = await WAYS_IN[way]((handlers) => {
      const started = startGated(generated, { flags: { beta: answer } }, { handlers });
      calls = started.calls;
      return started.app;
    });
    expect(outcome).toEqual({
      ok: false,
      error: {
        code: "unavailable",
        message: `beta.run is unavailable: flag beta ${status}`,
        reasons: [{ feature: "beta", kind: "flag", key: "beta", status }],
      },
    });
    expect(calls).toEqual([]);
  });
});

test("an action of an unconstrained child is held to its parent's gate", async () => {
  const { app, flags } = startGated(generated, { flags: { beta: false } });
  expect(codeOf(await app.perform(beta.child.run))).toBe("unavailable");
  flags.set("beta", true);
  expect(codeOf(await app.perform(beta.child.run))).toBe("ok");
});

test("a closed action is drawn as inactive, with the gate's reasons", () => {
  const { app } = startGated(generated, { flags: { beta: false } });
  expect(app.validate(beta.run)).toMatchObject({
    state: "inactive",
    reasons: app.availability("beta").reasons,
  });
});

describe("request", () => {
  test("a refused one has nothing to perform", () => {
    const { app } = startGated(generated, { flags: { beta: false } });
    expect(app.request(beta.run)).toEqual({
      ok: false,
      action: beta.run,
      availability: app.availability("beta"),
    });
  });

  test("a granted one performs, and is checked again each time", async () => {
    const { app, flags } = startGated(generated, { flags: { beta: true } });
    const request = app.request(beta.run);
    expect(await request.perform({ count: 2 })).toEqual({ ok: true, value: { count: 2 } });
    flags.set("beta", false);
    expect(codeOf(await request.perform({ count: 2 }))).toBe("unavailable");
  });

  test("a granted one cannot be turned to another action", async () => {
    const { app, calls } = startGated(generated, { flags: { beta: true } });
    await { ...app.request(beta.run), action: paid.run }.perform();
    expect(calls.map((call) => call.action.id)).toEqual(["beta.run"]);
  });

  test.each([undefined, null, "beta.run", { id: "nothing" }])("one for %j is refused", (action) => {
    expect(startGated(generated, { flags: { beta: true } }).app.request(action).ok).toBe(false);
  });
});

describe("a purchase that is revoked while the action waits", () => {
  const owner = { flags: { beta: true }, purchases: { [PRO]: true } };

  test("in a queue, which then moves on", async () => {
    const wait = deferred();
    const { app, purchases, calls } = startGated(generated, owner, {
      handlers: { "beta.queued": () => wait.promise },
    });
    const outcomes = [beta.queued, paid.run, beta.queued].map((action) => app.perform(action));
    purchases.set(PRO, false);
    wait.resolve();
    expect((await Promise.all(outcomes)).map(codeOf)).toEqual(["ok", "unavailable", "ok"]);
    expect(calls).toEqual([]);
  });

  test("for confirmation", async () => {
    const wait = deferred();
    const { app, purchases, calls } = startGated(generated, owner, { confirm: () => wait.promise });
    const outcome = app.open("/wipe");
    purchases.set(PRO, false);
    wait.resolve(true);
    expect([codeOf(await outcome), calls]).toEqual(["unavailable", []]);
  });

  test("for a dialog that blocks", async () => {
    const confirm = () => (started.purchases.set(PRO, false), true);
    const started = startGated(generated, owner, { confirm });
    expect([codeOf(await started.app.open("/wipe")), started.calls]).toEqual(["unavailable", []]);
  });

  test("for its handler to load", async () => {
    const wait = deferred<() => string>();
    const { app, purchases } = startGated(generated, owner, {
      handlers: { "paid.run": lazy(() => wait.promise) },
    });
    const outcome = app.perform(paid.run);
    purchases.set(PRO, false);
    wait.resolve(() => "ran");
    expect(codeOf(await outcome)).toBe("unavailable");
  });
});
