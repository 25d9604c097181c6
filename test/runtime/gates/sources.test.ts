import { join } from "node:path";
import * as server from "@openfeature/server-sdk";
import * as web from "@openfeature/web-sdk";
import { envFlags, fileToggles } from "actions-gen/node";
import { serverFlags, snapshotFlags, webFlags } from "actions-gen/openfeature";
import { memorySource } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { describe, expect, test, vi } from "vitest";
import { settled, startApp } from "../../support/apps.js";
import { generate, scratchFolder } from "../../support/project.js";
import { clientOf, flagsOf } from "../openfeature-clients.js";

// The flag and the toggle have one key, so any source of booleans can stand in either place.
const generated = await generate(`
features:
  flagged:
    constraints: { flag: labs }
  labs:
    constraints: { toggle: { default: false } }
`);

interface Subject {
  source: any;
  /** Changes the answer for `labs` in the way that this source's answers change. */
  change?: (value: boolean) => unknown;
}

function settable(source: any): Subject {
  source.set("labs", true);
  return { source, change: (value) => source.set("labs", value) };
}

async function overProvider(sdk: any, adapt: (client: any) => unknown): Promise<Subject> {
  const { client, provider } = await clientOf(sdk, { labs: true });
  return { source: await adapt(client), change: (labs) => provider.putConfiguration(flagsOf({ labs })) };
}

/** Each starts with `labs` on. */
const SOURCES: Record<string, () => Subject | Promise<Subject>> = {
  memorySource: () => settable(memorySource()),
  "a test app's flags": () => settable(createTestApp(generated.registry).flags),
  "a test app's toggles": () => settable(createTestApp(generated.registry).toggles),
  fileToggles: () => settable(fileToggles(join(scratchFolder(), "toggles.json"))),
  envFlags() {
    const env = { FLAG_LABS: "1" };
    return { source: envFlags({ env }), change: (value) => (env.FLAG_LABS = String(value)) };
  },
  webFlags: () => overProvider(web, webFlags),
  serverFlags: () => overProvider(server, (client) => serverFlags(client, ["labs"])),
  snapshotFlags: async () => ({
    source: (await overProvider(server, (client) => snapshotFlags(client, ["labs"]))).source,
  }),
};

const subjects = await Promise.all(
  Object.entries(SOURCES).map(async ([name, make]) => ({ name, ...(await make()) })),
);
const sourcesThat = (can: (subject: Subject) => unknown) => subjects.filter(can).map(({ name }) => name);

async function create(name: string) {
  const subject = await SOURCES[name]();
  await subject.source.ready;
  const change = async (value: boolean) => {
    await subject.change!(value);
    await settled();
  };
  return { source: subject.source, change };
}

describe.each(Object.keys(SOURCES))("%s", (name) => {
  test("answers at once when ready, and opens a gate", async () => {
    const { source } = await create(name);
    const { app } = startApp(generated, { gates: { flags: source } });
    expect([source.get("labs"), await app.ready()]).toEqual([true, true]);
    expect(app.availability("flagged").status).toBe("available");
  });

  test.each(["other", "", "constructor", "__proto__"])("has no answer for %j", async (key) => {
    expect((await create(name)).source.get(key)).toBeUndefined();
  });
});

test.each(sourcesThat(({ change }) => change))(
  "%s gives no old answer, though nobody subscribes",
  async (name) => {
    const { source, change } = await create(name);
    expect(source.get("labs")).toBe(true);
    await change(false);
    expect(source.get("labs")).toBe(false);
  },
);

describe.each(sourcesThat(({ source }) => source.subscribe))("%s", (name) => {
  test("tells subscribers once the new answer can be read", async () => {
    const { source, change } = await create(name);
    const heard: unknown[] = [];
    const stop = source.subscribe(() => heard.push(source.get("labs")));
    await change(false);
    stop();
    await change(true);
    expect(heard).toEqual([false]);
  });

  test("undoing one subscription twice leaves another alone", async () => {
    const { source, change } = await create(name);
    const listener = vi.fn();
    const [first, second] = [source.subscribe(listener), source.subscribe(listener)];
    first();
    first();
    await change(false);
    second();
    expect(listener).toHaveBeenCalledOnce();
  });
});

test.each(sourcesThat(({ source }) => source.set))(
  "%s serves as toggles, with their defaults",
  async (name) => {
    const { source } = await create(name);
    const { app } = startApp(generated, { gates: { toggles: source } });
    expect(app.availability("labs").status).toBe("available");
    app.toggles.set("labs", undefined);
    expect([source.get("labs"), app.availability("labs").status]).toEqual([undefined, "unavailable"]);
  },
);
