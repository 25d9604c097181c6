import { expect, test, vi } from "vitest";
import { generate } from "../../support/project.js";
import { MANIFEST, PRO, startGated } from "./manifest.js";

const generated = await generate(MANIFEST);
const ALL = ["camera", "microphone", "location"];

/** A user who grants whatever `replies` does not name. The source announces no changes. */
function start({ states = {}, replies = {}, owned = true }: any = {}) {
  const asked: string[] = [];
  const permissions = {
    get: (name: string) => states[name] ?? "prompt",
    async request(name: string) {
      asked.push(name);
      await Promise.resolve();
      if (replies[name] instanceof Error) throw replies[name];
      states[name] = replies[name] ?? "granted";
    },
  };
  const answers = { flags: { beta: true }, purchases: { [PRO]: owned } };
  const started = startGated(generated, answers, { gates: { permissions } });
  const authorize = (coordinator?: object) => started.app.authorize("studio.record", coordinator);
  return { ...started, asked, authorize };
}

test("asks for each undecided permission once, ancestors' first", async () => {
  const { authorize, asked } = start({ states: { microphone: "granted" } });
  expect(await authorize()).toMatchObject({
    availability: { status: "available" },
    outstanding: [],
    cancelled: false,
  });
  expect(asked).toEqual(["camera", "location"]);
});

test("waits for one answer before the next question, and tells the coordinator each step", async () => {
  const steps: string[] = [];
  await start({ states: { location: "granted" } }).authorize({
    begin: (names: string[]) => void steps.push(`begin ${names.join()}`),
    beforeRequest: async (name: string) => void steps.push(`before ${name}`),
    afterRequest: (name: string, state: string) => void steps.push(`after ${name} ${state}`),
  });
  expect(steps).toEqual([
    "begin camera,microphone",
    "before camera",
    "after camera granted",
    "before microphone",
    "after microphone granted",
  ]);
});

test.each([
  ["reorder", { begin: (names: string[]) => names.toReversed() }, ALL.toReversed(), [], false],
  ["leave out", { begin: () => ["location"] }, ["location"], ["camera", "microphone"], false],
  ["not add or repeat", { begin: () => ["contacts", ...ALL, "camera"] }, ALL, [], false],
  ["skip", { beforeRequest: (name: string) => name === "camera" && "skip" }, ALL.slice(1), ["camera"], false],
  ["cancel at the start", { begin: () => "cancel" }, [], ALL, true],
  ["cancel before a prompt", { beforeRequest: async () => "cancel" }, [], ALL, true],
  ["cancel after a prompt", { afterRequest: () => "cancel" }, ["camera"], ALL.slice(1), true],
])("the coordinator may %s", async (_, coordinator, expected, outstanding, cancelled) => {
  const { authorize, asked } = start();
  expect(await authorize(coordinator)).toMatchObject({ outstanding, cancelled });
  expect(asked).toEqual(expected);
});

test.each([
  ["a purchase", { owned: false }],
  ["a denied permission", { states: { location: "denied" } }],
])("nobody is asked when %s rules the feature out", async (_, user) => {
  const { authorize, asked } = start(user);
  const begin = vi.fn();
  expect(await authorize({ begin })).toMatchObject({
    availability: { status: "unavailable" },
    outstanding: ALL,
  });
  expect([asked, begin.mock.calls]).toEqual([[], []]);
});

test("a refusal ends the questions", async () => {
  const { authorize, asked } = start({ replies: { microphone: "denied" } });
  const { outstanding, availability } = await authorize();
  expect(asked).toEqual(["camera", "microphone"]);
  expect(outstanding).toEqual(["microphone", "location"]);
  expect(availability.permissions).toMatchObject({ denied: ["microphone"], undecided: ["location"] });
});

test("a feature ruled out during the explanation is not asked for", async () => {
  const { authorize, asked, flags } = start();
  await authorize({ beforeRequest: () => flags.set("beta", false) });
  expect(asked).toEqual([]);
});

test("a dismissed or failed prompt stays outstanding, and is not repeated", async () => {
  const { authorize, asked, logs } = start({
    replies: { camera: "prompt", microphone: new Error("no device") },
  });
  expect((await authorize()).outstanding).toEqual(["camera", "microphone"]);
  expect(asked).toEqual(ALL);
  expect(logs).toMatchObject([{ fields: { cause: { message: "no device" } } }]);
});

test("a coordinator that throws cancels, and is logged", async () => {
  const { authorize, asked, logs } = start();
  expect((await authorize({ begin: () => Promise.reject(new Error("no dialog")) })).cancelled).toBe(true);
  expect([asked, logs.length]).toEqual([[], 1]);
});

test("subscribers hear of each answer, though the source announces none", async () => {
  const { app, authorize } = start();
  const listener = vi.fn();
  app.subscribe(listener);
  await authorize();
  expect(listener).toHaveBeenCalledTimes(3);
});

test("a source that cannot ask leaves everything outstanding", async () => {
  const { app } = startGated(generated, { flags: { beta: true } });
  expect(await app.authorize("studio")).toMatchObject({ outstanding: ["camera"], cancelled: false });
});
