import { explainReason, memorySource } from "actions-gen/runtime";
import { describe, expect, test, vi } from "vitest";
import { deferred, settled, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";
import { MANIFEST, PRO, startGated } from "./manifest.js";

const generated = await generate(MANIFEST);
const availability = (feature: string, answers?: object, options?: object) =>
  startGated(generated, answers, options).app.availability(feature);
const names = (products: any[]) => products.map(({ product }) => product);

function throwing(): never {
  throw new Error("offline");
}

test("a feature without constraints is available, and one the manifest lacks is not", () => {
  expect(availability("free")).toMatchObject({ status: "available", reasons: [], constraints: [] });
  expect(availability("nothing").status).toBe("unavailable");
  expect(availability("constructor").status).toBe("unavailable");
});

test("a manifest without constraints gives answers of the same shape", async () => {
  const { app } = startApp(await generate("features: { free: { actions: { run: } } }"));
  expect(app.availability("free")).toEqual(availability("free"));
  expect(await app.authorize("free")).toEqual({
    availability: availability("free"),
    outstanding: [],
    cancelled: false,
  });
});

test("the keys that sources answer for are exported as values", () => {
  expect(generated.flagKeys).toEqual(["beta"]);
  expect(generated.productIds.toSorted()).toEqual([PRO, "credits", "team"]);
  expect(generated.permissionNames.toSorted()).toEqual(["camera", "location", "microphone"]);
});

describe("platforms", () => {
  test.each([
    [{ name: "web" }, "available"],
    [{ name: "ios", version: "17.10" }, "available"],
    [{ name: "ios", version: "17.10.0" }, "available"],
    [{ name: "ios", version: "18" }, "available"],
    [{ name: "ios", version: "v17.11-beta" }, "available"],
    [{ name: "ios", version: "17.9.9" }, "unavailable"],
    [{ name: "ios", version: "17" }, "unavailable"],
    [{ name: "ios", version: "9.20" }, "unavailable"],
    [{ name: "ios" }, "unknown"],
    [{ name: "ios", version: "latest" }, "unknown"],
    [{ name: "android", version: "99" }, "unavailable"],
    [{ name: "constructor" }, "unavailable"],
    [undefined, "unknown"],
  ])("%j is %s", (platform, status) => {
    expect(availability("native", { platform }).status).toBe(status);
  });

  test("the reason holds the version that is needed", () => {
    const [reason] = availability("native", { platform: { name: "ios", version: "16" } }).reasons;
    expect(reason).toEqual({
      feature: "native",
      kind: "platform",
      key: "ios",
      status: "unmet",
      minimum: "17.10",
    });
    expect(explainReason(reason)).toBe("Needs ios 17.10 or later");
  });
});

describe("flags", () => {
  test.each([
    [true, "available"],
    [false, "unavailable"],
    [undefined, "unknown"],
    ["true", "unknown"],
    [1, "unknown"],
    [Promise.resolve(true), "unknown"],
  ])("%o is %s", (beta, status) => {
    expect(availability("beta", { flags: { beta } }).status).toBe(status);
  });

  test("a child follows its parent's flag after its own answer was read", () => {
    const { app, flags } = startGated(generated, { flags: { beta: true } });
    expect(app.availability("beta.child").status).toBe("available");
    flags.set("beta", false);
    expect(app.availability("beta.child").reasons).toEqual([
      { feature: "beta", kind: "flag", key: "beta", status: "unmet" },
    ]);
  });

  test("a source without subscribe is asked every time", () => {
    let on = true;
    const { app } = startGated(generated, {}, { gates: { flags: { get: () => on } } });
    app.subscribe(() => {});
    expect(app.availability("beta").status).toBe("available");
    on = false;
    expect(app.availability("beta").status).toBe("unavailable");
  });
});

describe("toggles", () => {
  test("the default holds until the user chooses, and again when the choice is taken back", () => {
    const { app } = startGated(generated);
    const statuses = () => ["hints", "labs"].map((id) => app.availability(id).status);
    expect(statuses()).toEqual(["available", "unavailable"]);
    app.toggles.set("hints", false);
    app.toggles.set("labs", true);
    expect(statuses()).toEqual(["unavailable", "available"]);
    app.toggles.set("hints", undefined);
    expect(statuses()).toEqual(["available", "available"]);
  });

  test("two apps do not share the toggles in memory", () => {
    startGated(generated).app.toggles.set("labs", true);
    expect(availability("labs").status).toBe("unavailable");
  });
});

describe("purchases", () => {
  test.each([
    ["either", { [PRO]: true, team: false }, "available"],
    ["either", { team: false }, "unknown"],
    ["either", { [PRO]: false, team: 0 }, "unavailable"],
    ["both", { team: false }, "unavailable"],
    ["both", { team: true }, "unknown"],
    ["both", { [PRO]: 1, team: true }, "available"],
    ["metered", { team: false, [PRO]: true, credits: 5 }, "available"],
    ["metered", { team: false, [PRO]: true, credits: 4 }, "unavailable"],
    ["metered", { team: false, [PRO]: true, credits: true }, "unavailable"],
    ["metered", { team: false, [PRO]: true, credits: NaN }, "unknown"],
    ["paid", { [PRO]: "yes" }, "unknown"],
    ["paid", { [PRO]: -1 }, "unavailable"],
    ["paid", { pro: true }, "unknown"],
  ])("%s with %j is %s", (feature, purchases, status) => {
    expect(availability(feature, { purchases }).status).toBe(status);
  });

  test("says what is left to buy and what is owned", () => {
    const { purchases } = availability("metered", { purchases: { team: false, [PRO]: true, credits: 2 } });
    expect(names(purchases.required)).toEqual(["team", "credits"]);
    expect(purchases.required[1]).toMatchObject({
      title: "Credits",
      kind: "consumable",
      quantity: 5,
      count: 2,
    });
    expect(purchases.owned).toMatchObject([{ product: "pro", id: PRO, title: "Pro" }]);
  });

  test("nothing is required once one of the alternatives is owned", () => {
    const { purchases } = availability("either", { purchases: { [PRO]: false, team: true } });
    expect([names(purchases.required), names(purchases.owned)]).toEqual([[], ["team"]]);
  });

  test.each([
    ["either", "Requires Pro or Team"],
    ["both", "Requires Pro and Team"],
  ])("%s is explained as %s", (feature, text) => {
    const { reasons } = availability(feature, { purchases: { [PRO]: false, team: false } });
    expect(reasons.map(explainReason)).toEqual([text]);
  });
});

describe("nested constraints", () => {
  const allowed = { camera: "granted", microphone: "granted", location: "granted" };
  const open = { flags: { beta: true }, purchases: { [PRO]: true }, permissions: allowed };

  test("every result is listed, outermost first, and the reasons are those not met", () => {
    const { status, constraints, reasons } = availability("studio.record", { ...open, flags: {} });
    expect(constraints.map((result: any) => `${result.feature} ${result.key} ${result.status}`)).toEqual([
      "studio beta unknown",
      "studio camera met",
      `studio.record ${PRO} met`,
      "studio.record microphone met",
      "studio.record camera met",
      "studio.record location met",
    ]);
    expect([status, reasons]).toEqual(["unknown", [constraints[0]]]);
  });

  test("unmet beats unknown", () => {
    expect(availability("studio.record", { purchases: { [PRO]: false } }).status).toBe("unavailable");
  });

  test.each([
    ["granted", "available"],
    ["prompt", "unknown"],
    ["denied", "unavailable"],
    ["restricted", "unavailable"],
    ["unsupported", "unavailable"],
    ["toString", "unknown"],
    [true, "unknown"],
  ])("a permission that is %s makes the feature %s", (location, status) => {
    expect(availability("studio.record", { ...open, permissions: { ...allowed, location } }).status).toBe(
      status,
    );
  });

  test("permissions are split by what can be done about them, each named once", () => {
    const permissions = { camera: "prompt", microphone: "denied", location: "restricted" };
    expect(availability("studio.record", { ...open, permissions }).permissions).toEqual({
      undecided: ["camera"],
      denied: ["microphone"],
      restricted: ["location"],
      unsupported: [],
    });
  });
});

describe.each([
  ["flags", "beta"],
  ["purchases", "paid"],
  ["permissions", "studio"],
])("the %s source", (name, feature) => {
  test.each([
    ["missing", undefined],
    ["throwing", { get: throwing }],
    ["without get", {}],
  ])("is unknown when %s", (_, source) => {
    expect(availability(feature, { flags: { beta: true } }, { gates: { [name]: source } }).status).toBe(
      "unknown",
    );
  });
});

test("a toggle source that throws closes even a feature that is on by default", () => {
  expect(availability("hints", {}, { gates: { toggles: { get: throwing } } }).status).toBe("unknown");
});

describe("subscribe", () => {
  test("fires for each source until it is undone", () => {
    const { app, flags, purchases, permissions } = startGated(generated);
    const listener = vi.fn();
    const stop = app.subscribe(listener);
    flags.set("beta", true);
    purchases.set(PRO, true);
    permissions.set("camera", "denied");
    app.toggles.set("labs", true);
    stop();
    flags.set("beta", false);
    expect(listener).toHaveBeenCalledTimes(4);
  });

  test("a listener that throws is logged, and the next still hears", () => {
    const { app, flags, logs } = startGated(generated);
    const listener = vi.fn();
    app.subscribe(throwing);
    app.subscribe(listener);
    flags.set("beta", true);
    expect(listener).toHaveBeenCalledOnce();
    expect(logs).toMatchObject([{ level: "error", fields: { cause: { message: "offline" } } }]);
  });

  test("a source is subscribed to once, and let go with the last listener or with the session", () => {
    const undo = vi.fn();
    const flags = { get: () => true, subscribe: vi.fn(() => undo) };
    const session = startGated(generated).app.session("window", { gates: { flags } });
    expect(flags.subscribe).not.toHaveBeenCalled();
    const stop = session.subscribe(() => {});
    session.subscribe(() => {});
    stop();
    stop();
    expect([flags.subscribe.mock.calls.length, undo.mock.calls.length]).toEqual([1, 0]);
    session.close();
    expect(undo).toHaveBeenCalledOnce();
  });

  test("fires for the app's own change of a toggle, though the source announces none", () => {
    const { app } = startApp(generated, { gates: { toggles: new Map() } });
    const heard: string[] = [];
    app.subscribe(() => heard.push(app.availability("labs").status));
    app.toggles.set("labs", true);
    expect(heard).toEqual(["available"]);
  });

  test("does not fire for a source that was ready all along", async () => {
    const listener = vi.fn();
    startApp(generated, { gates: { flags: { get: () => true, ready: Promise.resolve() } } }).app.subscribe(
      listener,
    );
    await settled();
    expect(listener).not.toHaveBeenCalled();
  });

  test("a closed session takes no listener", () => {
    const { app, flags } = startGated(generated);
    const session = app.session("window");
    const listener = vi.fn();
    session.close();
    session.subscribe(listener);
    flags.set("beta", true);
    expect(listener).not.toHaveBeenCalled();
  });

  test("fires when a source becomes ready", async () => {
    const { promise: ready, resolve } = deferred();
    const listener = vi.fn();
    startApp(generated, { gates: { flags: { ...memorySource(), ready } } }).app.subscribe(listener);
    await settled();
    resolve();
    await settled();
    expect(listener).toHaveBeenCalledOnce();
  });
});

describe("ready", () => {
  const withReady = (ready: unknown) =>
    startApp(generated, { gates: { flags: { get: () => true, ready } } }).app;

  test("waits for the sources", async () => {
    const { promise, resolve } = deferred();
    const done = vi.fn();
    void withReady(promise).ready().then(done);
    await settled();
    expect(done).not.toHaveBeenCalled();
    resolve();
    await settled();
    expect(done).toHaveBeenCalledWith(true);
  });

  test("gives up on a source that never answers or that fails", async () => {
    expect(await withReady(deferred().promise).ready(1)).toBe(false);
    expect(await withReady(Promise.reject(new Error("offline"))).ready()).toBe(false);
  });
});
