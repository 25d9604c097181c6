import * as server from "@openfeature/server-sdk";
import * as web from "@openfeature/web-sdk";
import { serverFlags, snapshotFlags, webFlags } from "actions-gen/openfeature";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { deferred, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";
import { clientOf, flagsOf, unconnectedClient } from "./openfeature-clients.js";

const generated = await generate(`
features:
  beta:
    constraints: { flag: beta }
`);
const KEYS = generated.flagKeys;
const statusOf = (session: any) => session.availability("beta").status;
const forStaff = { beta: (context: any) => context?.targetingKey === "staff" };
const TEXT_FLAG = { beta: { variants: { on: "on" }, defaultVariant: "on", disabled: false } };
const handlerCount = (client: any) =>
  Object.values(web.ProviderEvents).flatMap((event) => client.getHandlers(event)).length;

describe.each([
  ["webFlags", web, (client: any) => webFlags(client)],
  ["serverFlags", server, (client: any) => serverFlags(client, KEYS)],
])("%s", (_, sdk, adapt) => {
  const appOver = (client: any) => startApp(generated, { gates: { flags: adapt(client) } }).app;

  test.each([
    [{ beta: false }, "unavailable"],
    [{}, "unknown"],
  ])("tells a flag that is off from one that is missing: %j", async (flags, status) => {
    const app = appOver((await clientOf(sdk, flags)).client);
    await app.ready();
    expect(statusOf(app)).toBe(status);
  });

  test("is unknown until a provider is set and has started, which ready waits for", async () => {
    const { client, provider, connect } = unconnectedClient(sdk, { beta: true });
    const starting = deferred();
    provider.initialize = () => starting.promise;
    const app = appOver(client);
    const heard: string[] = [];
    app.subscribe(() => heard.push(statusOf(app)));
    const ready = app.ready();
    const connected = connect();
    expect([await app.ready(1), statusOf(app), heard]).toEqual([false, "unknown", []]);
    starting.resolve();
    await connected;
    expect([await ready, statusOf(app), heard.at(-1)]).toEqual([true, "available", "available"]);
  });

  test("a provider that fails to start ends the wait", async () => {
    const { client, provider, connect } = unconnectedClient(sdk, { beta: true });
    provider.initialize = () => Promise.reject(new sdk.ProviderFatalError("bad key"));
    const app = appOver(client);
    const ready = app.ready(Infinity);
    await expect(connect()).rejects.toThrow("bad key");
    expect([await ready, statusOf(app)]).toEqual([false, "unknown"]);
  });

  test("follows a provider without initialize that is set later, and one that replaces it", async () => {
    const { client, domain, connect } = unconnectedClient(sdk, { beta: true });
    const app = appOver(client);
    const heard: string[] = [];
    app.subscribe(() => heard.push(statusOf(app)));
    const ready = app.ready(Infinity);
    await settled();
    await connect();
    expect([await ready, heard.at(-1)]).toEqual([true, "available"]);
    await settled();
    sdk.OpenFeature.setProvider(domain, new sdk.InMemoryProvider(flagsOf({ beta: false })) as any);
    await settled();
    expect([heard.at(-1), statusOf(app)]).toEqual(["unavailable", "unavailable"]);
  });

  test("made in a handler of Ready, reads the provider that is being installed", async () => {
    const { client, connect } = unconnectedClient(sdk, { beta: true });
    let app: any;
    client.addHandler(sdk.ProviderEvents.Ready, () => (app ??= appOver(client)).ready());
    await connect();
    expect([await app.ready(Infinity), statusOf(app)]).toEqual([true, "available"]);
  });

  test.each([
    ["says so", (provider: any) => provider.putConfiguration(TEXT_FLAG)],
    ["does not", (provider: any) => (provider.resolveBooleanEvaluation = () => ({ value: "on" }))],
  ])(
    "a flag that is not boolean is unknown, and logged once, where the provider %s",
    async (_name, spoil) => {
      const { client, provider } = await clientOf(sdk, {});
      await spoil(provider);
      const flags = adapt(client);
      await flags.ready;
      const { app, logs } = startApp(generated, { gates: { flags } });
      expect([statusOf(app), statusOf(app)]).toEqual(["unknown", "unknown"]);
      expect(logs.map(({ fields }) => fields.cause.message)).toEqual([
        expect.stringContaining("The OpenFeature flag beta is not a boolean flag"),
      ]);
    },
  );

  test("many sources, on one client or several of a domain, share their handlers", async () => {
    const { client, domain, provider } = await clientOf(sdk, { beta: false });
    const apps = Array.from({ length: 24 }, (_unused, index) =>
      appOver(index % 2 ? client : sdk.OpenFeature.getClient(domain)),
    );
    const heard = new Set();
    for (const app of apps) app.subscribe(() => statusOf(app) === "available" && heard.add(app));
    await provider.putConfiguration(flagsOf({ beta: true }));
    await settled();
    expect([heard.size, client.getHandlers(sdk.ProviderEvents.Ready).length]).toEqual([24, 1]);
  });

  test("a change event with no list of keys has every flag read again", async () => {
    let on = false;
    const { client, provider } = await clientOf(sdk, { beta: () => on });
    const app = appOver(client);
    await app.ready();
    const heard: string[] = [];
    app.subscribe(() => heard.push(statusOf(app)));
    await settled();
    on = true;
    provider.events.emit(sdk.ProviderEvents.ConfigurationChanged);
    await settled();
    expect(heard.at(-1)).toBe("available");
  });
});

describe("webFlags", () => {
  test("follows a change of user, and leaves no handler behind", async () => {
    const { client, domain } = await clientOf(web, forStaff);
    const flags = webFlags(client);
    const heard: unknown[] = [];
    const stop = flags.subscribe(() => heard.push(flags.get("beta")));
    await web.OpenFeature.setContext(domain, { targetingKey: "staff" });
    await settled();
    stop();
    expect([heard, handlerCount(client)]).toEqual([[true], 0]);
  });

  test("evaluates a flag once until something changes, whether or not anyone subscribes", async () => {
    const { client, provider, domain } = await clientOf(web, { beta: true });
    const before = vi.fn();
    client.addHooks({ before });
    const flags = webFlags(client);
    const readOften = () => [...new Set(Array.from({ length: 100 }, () => flags.get("beta")))];
    expect([readOften(), before.mock.calls.length]).toEqual([[true], 1]);
    void provider.putConfiguration(flagsOf({ beta: false }));
    expect([readOften(), before.mock.calls.length]).toEqual([[false], 2]);
    flags.subscribe(() => {})?.();
    void provider.putConfiguration(flagsOf({ beta: true }));
    expect([readOften(), before.mock.calls.length]).toEqual([[true], 3]);
    web.OpenFeature.setProvider(domain, new web.InMemoryProvider(flagsOf({ beta: false })));
    expect(readOften()).toEqual([false]);
  });

  test("keeps no answer across a change of user for which the SDK raises no event", async () => {
    await web.OpenFeature.setProviderAndWait(new web.InMemoryProvider(flagsOf(forStaff)));
    onTestFinished(() => web.OpenFeature.clearProviders());
    const flags = webFlags(web.OpenFeature.getClient("unbound"));
    await web.OpenFeature.setContext("unbound", { targetingKey: "staff" });
    expect(flags.get("beta")).toBe(true);
    await web.OpenFeature.setContext("unbound", { targetingKey: "guest" });
    expect(flags.get("beta")).toBe(false);
  });

  test("asks again after the provider threw", async () => {
    const { client, provider } = await clientOf(web, { beta: true });
    vi.spyOn(provider, "resolveBooleanEvaluation").mockImplementationOnce(() => JSON.parse("{"));
    const flags = webFlags(client);
    expect([flags.get("beta"), flags.get("beta")]).toEqual([undefined, true]);
  });

  test("says what to use for a server client", () => {
    expect(() => webFlags(server.OpenFeature.getClient() as any)).toThrow("use serverFlags or snapshotFlags");
  });
});

describe("snapshotFlags", () => {
  test("gives each request its own user's flags, which then hold still", async () => {
    const { client, provider } = await clientOf(server, forStaff);
    const { app } = startApp(generated);
    const sessions = await Promise.all(
      ["staff", "guest"].map(async (targetingKey) =>
        app.session(targetingKey, { gates: { flags: await snapshotFlags(client, KEYS, { targetingKey }) } }),
      ),
    );
    provider.putConfiguration(flagsOf({ beta: false }));
    await settled();
    expect(sessions.map(statusOf)).toEqual(["available", "unavailable"]);
    expect(handlerCount(client)).toBe(0);
  });

  test("only the first request complains of a flag that is not boolean", async () => {
    const { client, provider } = await clientOf(server, {});
    provider.putConfiguration(TEXT_FLAG);
    const [first, second] = [await snapshotFlags(client, KEYS), await snapshotFlags(client, KEYS)];
    expect(() => first.get("beta")).toThrow("not a boolean flag");
    expect(second.get("beta")).toBeUndefined();
  });

  test("an evaluation that fails costs only its own flag", async () => {
    const { client } = await clientOf(server, { good: true, bad: (context) => context.user.plan });
    const flags = await snapshotFlags(client, ["good", "bad"]);
    expect([flags.get("good"), flags.get("bad")]).toEqual([true, undefined]);
  });
});

describe("serverFlags", () => {
  test("each source reads in the transaction context that it was made in", async () => {
    server.OpenFeature.setTransactionContextPropagator(
      new server.AsyncLocalStorageTransactionContextPropagator(),
    );
    const as = (targetingKey: string, work: () => unknown) =>
      new Promise<any>((resolve) =>
        server.OpenFeature.setTransactionContext({ targetingKey }, () => resolve(work())),
      );
    const { client, provider } = await clientOf(server, { beta: false });
    const sources = [await as("staff", () => serverFlags(client, KEYS)), serverFlags(client, KEYS)];
    for (const user of ["staff", "guest"]) {
      await as(user, () => provider.putConfiguration(flagsOf(forStaff)));
      await settled();
      expect(sources.map((flags) => flags.get("beta"))).toEqual([true, false]);
      await as(user, () => Promise.all(sources.map((flags) => flags.refresh())));
      expect(sources.map((flags) => flags.get("beta"))).toEqual([true, false]);
    }
  });

  test("a slow reading does not undo a later one", async () => {
    const { client, provider } = await clientOf(server, { beta: true });
    const slow = deferred();
    vi.spyOn(provider, "resolveBooleanEvaluation").mockReturnValueOnce(slow.promise);
    const flags = serverFlags(client, KEYS);
    await settled();
    provider.putConfiguration(flagsOf({ beta: false }));
    await flags.ready;
    slow.resolve({ value: true });
    await settled();
    expect(flags.get("beta")).toBe(false);
  });

  test("refresh reads again, with the same context", async () => {
    let staff = "nobody";
    const { client } = await clientOf(server, { beta: (context) => context.targetingKey === staff });
    const flags = serverFlags(client, KEYS, { targetingKey: "worker" });
    await flags.ready;
    staff = "worker";
    expect(flags.get("beta")).toBe(false);
    await flags.refresh();
    expect(flags.get("beta")).toBe(true);
  });

  test("close lets go of the client, and a reading under way changes nothing", async () => {
    const { client } = await clientOf(server, { beta: true });
    const flags = serverFlags(client, KEYS);
    await flags.ready;
    const reading = flags.refresh();
    flags.close();
    await reading;
    expect([flags.get("beta"), handlerCount(client)]).toEqual([undefined, 0]);
  });
});
