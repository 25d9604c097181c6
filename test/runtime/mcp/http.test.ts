import { once } from "node:events";
import { createServer, request, type Server } from "node:http";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { toNodeHandler } from "@modelcontextprotocol/node";
import { createMcpHandler, McpServer } from "@modelcontextprotocol/server";
import { serveUsers } from "actions-gen/mcp";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { deferred, startApp } from "../../support/apps.js";
import { filesOf } from "../../support/docs.js";
import { createProject } from "../../support/project.js";
import { INFO, textOf } from "./connect.js";

const project = createProject({
  "actions.yaml": `
products: { pro: { kind: subscription, title: Pro } }
features:
  shop:
    actions:
      pay: { whileRunning: skip, tool: true }
      save: { queue: disk, tool: true }
  export:
    constraints: { purchase: pro }
    actions: { pdf: { tool: true } }
`,
  "http.ts": filesOf("docs/guides/agents.md")["http.ts"],
  "app.ts": `
    import { createApp } from "./generated/index.js";
    /** Each call runs until the test ends it. */
    export const running = [];
    const wait = () => new Promise((end) => running.push(end));
    export const app = createApp({ handlers: { "shop.pay": wait, "shop.save": wait, "export.pdf": () => {} } });`,
  "accounts.ts": `
    import { memorySource } from "actions-gen/runtime";
    export const purchases = {};
    export const authenticate = async (header) => header?.replace("Bearer ", "");
    export const gatesOf = async (user) => ({ purchases: (purchases[user] ??= memorySource({ pro: false })) });`,
});
project.link("@modelcontextprotocol/server", "@modelcontextprotocol/node");
const generated = await project.load();

const urlOf = (server: Server) => new URL(`http://127.0.0.1:${(server.address() as any).port}/`);

function stop(server: Server) {
  server.closeAllConnections();
  server.close();
}

async function connect(server: Server, user: string, mode: "auto" | "legacy" = "auto") {
  const client = new Client(INFO, { versionNegotiation: { mode } });
  const notices: unknown[] = [];
  client.setNotificationHandler("notifications/tools/list_changed", (notice) => void notices.push(notice));
  const requestInit = { headers: { authorization: `Bearer ${user}` } };
  await client.connect(new StreamableHTTPClientTransport(urlOf(server), { requestInit }));
  onTestFinished(() => client.close());
  return {
    client,
    notices,
    listen: () => client.listen({ toolsListChanged: true }),
    names: async () => (await client.listTools()).tools.map(({ name }) => name),
    call: async (name: string, options = {}) => textOf(await client.callTool({ name }, options)),
  };
}

const until = (read: () => unknown) => expect.poll(read, { timeout: 10_000, interval: 5 });

describe("the recipe in the docs", () => {
  let server: Server, users: any, running: (() => void)[], purchases: any;
  beforeAll(async () => {
    vi.stubEnv("PORT", "0");
    const load = (name: string) => import(/* @vite-ignore */ project.path(name));
    ({ server, users } = await load("http.ts"));
    if (!server.listening) await once(server, "listening");
    ({ running } = await load("app.ts"));
    ({ purchases } = await load("accounts.ts"));
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    users.close();
    stop(server);
  });
  const endAll = () => running.splice(0).forEach((end) => end());

  test.each(["auto", "legacy"] as const)(
    "skips a user's repeats, but not another's call: %s",
    async (mode) => {
      const [ada, adaAgain, bob] = await Promise.all(
        ["ada", "ada", "bob"].map((user) => connect(server, `${user}-${mode}`, mode)),
      );
      const paying = [ada.call("shop_pay"), bob.call("shop_pay")];
      await until(() => running.length).toBe(2);
      for (const repeat of [ada, adaAgain]) expect(await repeat.call("shop_pay")).toMatch(/^busy: /);
      endAll();
      expect(await Promise.all(paying)).toEqual(["Done.", "Done."]);
    },
  );

  test("holds a queue across requests", async () => {
    const ada = await connect(server, "ada");
    const saving = [ada.call("shop_save"), ada.call("shop_save")];
    await until(() => running.length).toBe(1);
    await ada.names();
    expect(running).toHaveLength(1);
    endAll();
    await until(() => running.length).toBe(1);
    endAll();
    expect(await Promise.all(saving)).toEqual(["Done.", "Done."]);
  });

  test("shows and announces a tool only to the user who gains it", async () => {
    const [cy, di] = await Promise.all([connect(server, "cy"), connect(server, "di")]);
    await Promise.all([cy.listen(), di.listen()]);
    purchases.cy.set("pro", true);
    await until(() => cy.notices.length).toBe(1);
    expect(await Promise.all([cy.names(), di.names()])).toEqual([
      ["shop_pay", "shop_save", "export_pdf"],
      ["shop_pay", "shop_save"],
    ]);
    expect(await cy.call("export_pdf")).toBe("Done.");
    expect(await di.call("export_pdf")).toMatch(/^unavailable: /);
    purchases.cy.set("pro", false);
    await until(() => cy.notices.length).toBe(2);
    expect(di.notices).toEqual([]);
  });

  test.each([
    [{}, 200],
    [{ host: "localhost:3000", origin: "http://localhost:5173" }, 200],
    [{ host: "other.example" }, 403],
    [{ host: "localhost.other.example" }, 403],
    [{ origin: "https://other.example" }, 403],
    [{ origin: "null" }, 403],
  ])("answers the headers %j with %i", async (given, status) => {
    const headers = {
      authorization: "Bearer eve",
      accept: "application/json, text/event-stream",
      "content-type": "application/json",
      ...given,
    };
    // `fetch` would not send a Host of our choosing.
    const sent = request(urlOf(server), { method: "POST", headers });
    const [response] = await once(sent.end('{"jsonrpc":"2.0","id":1,"method":"tools/list"}'), "response");
    expect(response.resume().statusCode).toBe(status);
  });

  test("turns away a request with no user", async () => {
    expect((await fetch(urlOf(server), { method: "POST" })).status).toBe(401);
  });
});

describe("a user's session", () => {
  const handlerFor = (withTools: any) => createMcpHandler(() => withTools(new McpServer(INFO)));

  async function serve(options = {}, handlers = {}) {
    const { app } = startApp(generated, { handlers });
    const open = new Set<any>();
    const users = serveUsers({
      sessionFor(user, onEnd) {
        const session = app.session(user, { gates: {} });
        open.add(session);
        onEnd(() => open.delete(session));
        return session;
      },
      handlerFor,
      ...options,
    });
    const userOf = (request: Request) => request.headers.get("authorization")!.replace("Bearer ", "");
    const server = createServer(toNodeHandler({ fetch: (request) => users.fetch(userOf(request), request) }));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => (users.close(), stop(server)));
    return { server, users, open, names: () => [...open].map(({ name }) => name) };
  }

  /** Sessions end in the order in which they fell idle, so any that was idle before has ended by now. */
  async function outlast({ server, names }: Awaited<ReturnType<typeof serve>>, mode?: "legacy") {
    await (await connect(server, "passer-by", mode)).call("shop_pay");
    await until(names).not.toContain("passer-by");
  }

  test("ends when idle, but not while a client listens", async () => {
    const served = await serve({ idleMs: 1 });
    const ada = await connect(served.server, "ada");
    await ada.listen();
    await outlast(served, "legacy");
    expect(served.names()).toEqual(["ada"]);
    await ada.client.close();
    await until(served.names).toEqual([]);
    expect(await (await connect(served.server, "ada")).call("shop_pay")).toBe("Done.");
  });

  test("lasts while a handler runs on after its request was cancelled", async () => {
    const [started, done] = [deferred<AbortSignal>(), deferred()];
    const save = ({ signal }: any) => (started.resolve(signal), done.promise);
    const served = await serve({ idleMs: 1 }, { "shop.save": save });
    const cancel = new AbortController();
    const saving = (await connect(served.server, "ada")).call("shop_save", { signal: cancel.signal });
    const signal: any = await started.promise;
    cancel.abort("enough");
    await expect(saving).rejects.toThrow("enough");
    await until(() => signal.aborted).toBe(true);
    await outlast(served);
    expect(served.names()).toEqual(["ada"]);
    done.resolve();
    await until(served.names).toEqual([]);
  });

  test("is replaced once it is ended or closed, and close ends all", async () => {
    const { server, users, open, names } = await serve();
    const [ada] = [await connect(server, "ada"), await connect(server, "bob")];
    const [first] = open;
    users.end("ada");
    expect([names(), (await first.invoke("shop.pay")).ok]).toEqual([["bob"], false]);
    await ada.call("shop_pay");
    [...open].at(-1).close();
    expect(names()).toEqual(["bob"]);
    expect(await ada.call("shop_pay")).toBe("Done.");
    users.close();
    expect(names()).toEqual([]);
    await expect(users.fetch("ada", new Request(urlOf(server)))).rejects.toThrow("no longer served");
  });

  test("has the tools that include leaves to that user", async () => {
    const { server } = await serve({ include: ({ id }: any, user: string) => id === `shop.${user}` });
    const payer = await connect(server, "pay");
    expect([await payer.names(), await (await connect(server, "save")).names()]).toEqual([
      ["shop_pay"],
      ["shop_save"],
    ]);
    await expect(payer.call("shop_save")).rejects.toMatchObject({ code: -32602 });
  });

  test("must be new, and a user's own; a failure to make it is not kept", async () => {
    const { app } = startApp(generated);
    const shared = app.session("shared");
    const given = [app, shared, shared];
    const users = serveUsers({ sessionFor: () => given.shift(), handlerFor });
    onTestFinished(() => users.close());
    const ask = (user: any) => users.fetch(user, new Request("http://127.0.0.1/"));
    await expect(ask(undefined)).rejects.toThrow("Expected the id of an authenticated user");
    await expect(ask("ada")).rejects.toThrow("sessionFor must make a new session");
    expect((await ask("ada")).status).toBe(405);
    await expect(ask("bob")).rejects.toThrow("sessionFor must make a new session");
    expect((await shared.invoke("shop.pay")).ok).toBe(true);
    expect(() => serveUsers({ sessionFor: () => app, handlerFor, idleMs: NaN })).toThrow("idleMs must be");
  });
});
