import { McpServer as McpServerV1 } from "@modelcontextprotocol/sdk/server/mcp.js";
import { McpServer, Server } from "@modelcontextprotocol/server";
import { offerPageTools, serveTools } from "actions-gen/mcp";
import { memorySource } from "actions-gen/runtime";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { deferred, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";
import { eventually } from "../../support/running.js";
import { connect, INFO, textOf } from "./connect.js";

const MANIFEST = `
types:
  User: { name: { type: string, maxLength: 5 }, email?: string }
  Brief: { id: string }
  Full: { id: string, body: string }
  Left: { next?: Chain, left?: string }
  Right: { next?: Chain, right?: string }
  Chain: Left | Right
context: { selection: string }
products: { pro: { kind: subscription, title: Notes Pro } }
features:
  notes:
    actions:
      open:
        description: Opens a note.
        input: { mode: { type: [view, edit], default: view } }
        tool: { readOnly: true, idempotent: true }
      delete: { destructive: true, deprecated: Use archive., tool: { name: remove } }
      pin: { needs: selection, hidden: true, tool: true }
      internal:
  read:
    actions:
      user: { output: User, tool: true }
      users: { output: "User[]", tool: true }
      text: { output: string | null, tool: true }
      either: { output: Brief | Full, tool: true }
      chain: { output: Chain, tool: true }
      table: { output: Record<User>, tool: true }
      free: { output: { data: unknown, row?: ./db.js#Row }, tool: true, ignore: opaque-output }
  sharing:
    constraints: { flag: sharing }
    actions: { share: { tool: true }, unshare: { tool: true } }
  export:
    constraints: { purchase: pro }
    actions: { pdf: { tool: true } }
`;

let generated: any;
beforeAll(async () => {
  generated = await generate({ "actions.yaml": MANIFEST, "db.ts": "export interface Row {}" });
});

async function start({ gates, ...options }: any = {}) {
  const flags = memorySource<boolean>({ sharing: false });
  const purchases = memorySource({ pro: false });
  const started = startApp(generated, { gates: { flags, purchases, ...gates }, ...options });
  return { ...started, ...(await connect(started.app)), flags, purchases };
}

/** Lets a batch of changes be announced. */
const nextBatch = () => new Promise((resolve) => setTimeout(resolve, 5));

describe("the list", () => {
  test("has the available actions that are tools, with their hints", async () => {
    const { client } = await start();
    const { tools } = await client.listTools();
    expect(tools.filter(({ name }) => !name.startsWith("read_"))).toEqual([
      {
        name: "notes_open",
        title: "Open",
        description: "Opens a note.",
        inputSchema: {
          type: "object",
          properties: { mode: { type: "string", enum: ["view", "edit"], default: "view" } },
          additionalProperties: false,
        },
        annotations: { readOnlyHint: true, destructiveHint: false, idempotentHint: true },
      },
      {
        name: "remove",
        title: "Delete",
        description: "Delete\n\nDeprecated: Use archive.",
        inputSchema: { type: "object", properties: {}, additionalProperties: false },
        annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: false },
      },
      expect.objectContaining({
        name: "notes_pin",
        annotations: { readOnlyHint: false, idempotentHint: false },
      }),
    ]);
  });

  test("has one page, so any cursor is unknown", async () => {
    const { client } = await start();
    await expect(client.listTools({ cursor: "2" })).rejects.toMatchObject({ code: -32602 });
  });

  test("and a first call wait for the gate sources", async () => {
    const loaded = deferred();
    const flags = { ...memorySource<boolean>(), ready: loaded.promise };
    const { names, call } = await start({ gates: { flags } });
    const [listing, calling] = [names(), call("sharing_share")];
    await nextBatch();
    flags.set("sharing", true);
    loaded.resolve();
    expect(await listing).toContain("sharing_share");
    expect(textOf(await calling)).toBe("Done.");
  });

  test("is announced once for a burst of changes, and only if it changed", async () => {
    const { names, notices, flags, purchases } = await start();
    await names();
    flags.set("unrelated", true);
    flags.set("sharing", true);
    flags.set("sharing", false);
    await nextBatch();
    expect(notices).toHaveLength(0);
    flags.set("sharing", true);
    await Promise.resolve();
    purchases.set("pro", true);
    await eventually(() => expect(notices).not.toEqual([]));
    await nextBatch();
    expect(notices).toHaveLength(1);
    expect((await names()).slice(-3)).toEqual(["sharing_share", "sharing_unshare", "export_pdf"]);
  });

  test("follows a source without subscribe that a tool changed", async () => {
    let pro = false;
    const { names, notices, call } = await start({
      gates: { purchases: { get: () => pro } },
      handlers: { "notes.open": () => (pro = true) },
    });
    await names();
    await call("notes_open");
    await eventually(() => expect(notices).toHaveLength(1));
  });

  test("is each user's own", async () => {
    const { app, names } = await start();
    const paying = await connect(app.session("paying", { gates: { purchases: { get: () => true } } }));
    expect(await paying.names()).toContain("export_pdf");
    expect(await names()).not.toContain("export_pdf");
  });

  test("can be narrowed, and what is left out cannot be called", async () => {
    const { app } = await start();
    const { names, call } = await connect(app, { include: (action: any) => action.tool.readOnly });
    expect(await names()).toEqual(["notes_open"]);
    await expect(call("notes_pin")).rejects.toThrow('No tool is called "notes_pin"');
  });
});

describe("a call", () => {
  test.each(["notes_internal", "notes.open", "constructor"])("to %s is a protocol error", async (name) => {
    const { call, calls } = await start();
    await expect(call(name)).rejects.toMatchObject({ code: -32602 });
    expect(calls).toEqual([]);
  });

  test.each([
    ["export_pdf", {}, /^unavailable: .*\n- Requires Notes Pro$/],
    ["notes_pin", {}, /^inactive: .*\n- Needs selection$/],
    ["remove", {}, /^not-confirmed: /],
    ["notes_open", { mode: "print" }, /^invalid-input: .*mode must be "view" or "edit"$/],
    ["notes_pin", { skipValidation: true }, /^invalid-input: .*skipValidation is not a known field$/],
  ])("to %s with %j says why it is refused", async (name, input, why) => {
    const { call, calls } = await start();
    const result = await call(name, input);
    expect(result.isError).toBe(true);
    expect(textOf(result)).toMatch(why);
    expect(calls).toEqual([]);
  });

  test("to a destructive tool runs once the app confirms", async () => {
    const { call, calls } = await start({ confirm: ({ source }: any) => source === "tool" });
    await call("remove");
    expect(calls).toMatchObject([{ source: "tool", userInitiated: false }]);
  });

  test("that fails keeps its cause for the log", async () => {
    const fail = () => Promise.reject(new Error("password=hunter2"));
    const { call, logs } = await start({ handlers: { "notes.open": fail } });
    expect(await call("notes_open")).toEqual({
      content: [{ type: "text", text: "failed: notes.open failed" }],
      isError: true,
    });
    expect(logs[0].fields.cause.message).toBe("password=hunter2");
  });

  test("that the client cancels aborts the handler's signal", async () => {
    const started = deferred<AbortSignal>();
    const wait = ({ signal }: any) => new Promise(() => started.resolve(signal));
    const { client } = await start({ handlers: { "notes.open": wait } });
    const controller = new AbortController();
    const calling = client.callTool({ name: "notes_open" }, { signal: controller.signal });
    const signal: any = await started.promise;
    controller.abort("enough");
    await expect(calling).rejects.toThrow("enough");
    await eventually(() => expect(signal.aborted).toBe(true));
  });
});

describe("a result", () => {
  class Account {
    hash = "secret";
    get name() {
      return "A name past its limit";
    }
  }
  const row = { name: "Ada", hash: "secret" };
  const user = { name: "Ada" };

  /** The client checks structured content against the output schemas that it has listed. */
  async function resultFor(key: string, value: unknown, options = {}) {
    const started = await start({ handlers: { [`read.${key}`]: () => value }, ...options });
    await started.names();
    return { result: await started.call(`read_${key}`), logs: started.logs };
  }

  test("is withheld when the action declares no output", async () => {
    const { call } = await start({ handlers: { "notes.open": () => row } });
    expect(await call("notes_open")).toEqual({ content: [{ type: "text", text: "Done." }] });
  });

  test.each([
    ["user", row, user],
    ["user", new Account(), { name: "A name past its limit" }],
    ["users", [row], { result: [user] }],
    ["table", { a: row, b: undefined }, { a: user }],
    ["text", "plain", { result: "plain" }],
    ["text", null, { result: null }],
    ["either", { id: "1", body: "b", hash: "secret" }, { id: "1", body: "b" }],
    ["free", { data: [new Date(0)], row }, { data: ["1970-01-01T00:00:00.000Z"], row: "Row" }],
  ])("of %s holds only what is declared", async (key, value, expected) => {
    const { result } = await resultFor(key, value);
    expect(result.structuredContent).toEqual(expected);
    expect(JSON.stringify(result)).not.toContain("secret");
  });

  test("is also given as text", async () => {
    expect(textOf((await resultFor("users", [row])).result)).toBe('[{"name":"Ada"}]');
    expect(textOf((await resultFor("text", "plain")).result)).toBe("plain");
  });

  test("says of an own type what describe does", async () => {
    const { result } = await resultFor("free", { data: 1, row }, { describe: ({ name }: any) => ({ name }) });
    expect(result.structuredContent).toEqual({ data: 1, row: user });
  });

  test("of a recursive union is read a bounded number of times", async () => {
    let reads = 0;
    const link = (depth: number): object => {
      const next = depth ? link(depth - 1) : undefined;
      return Object.defineProperty({ left: "l" }, "next", { get: () => (reads++, next) });
    };
    const { result } = await resultFor("chain", link(15));
    expect(textOf(result).match(/left/g)).toHaveLength(16);
    expect(reads).toBe(32);
  });

  const loop: any = {};
  loop.next = loop;
  test.each([
    ["users", [{ name: 7 }], "output.0.name must be a string"],
    ["user", undefined, "output must be an object"],
    ["table", new Map(), "output must be an object"],
    ["free", { data: 1n }, "BigInt"],
    ["chain", loop, "call stack"],
  ])("of %s that does not fit is logged, not sent", async (key, value, cause) => {
    const { result, logs } = await resultFor(key, value);
    expect(result.isError).toBe(true);
    expect(textOf(result)).toBe(`failed: read.${key} ran, but its result does not fit its declared output`);
    expect(logs[0].fields.cause.message).toContain(cause);
  });
});

describe("the server", () => {
  async function startCounting() {
    const listeners = new Set();
    const subscribe = (listener: unknown) => (listeners.add(listener), () => listeners.delete(listener));
    const { app } = startApp(generated, { gates: { flags: { get: () => true, subscribe } } });
    const server = new Server(INFO);
    const onclose = (server.onclose = vi.fn());
    const connection = await connect(app, {}, server);
    await connection.names();
    expect(listeners.size).toBe(1);
    return { ...connection, listeners, onclose };
  }

  test("lets go of the sources when its client leaves", async () => {
    const { client, listeners, onclose } = await startCounting();
    await client.close();
    expect(listeners.size).toBe(0);
    expect(onclose).toHaveBeenCalledOnce();
  });

  test("has no tools once undone", async () => {
    const { stop, call, listeners } = await startCounting();
    stop();
    expect(listeners.size).toBe(0);
    await expect(call("notes_open")).rejects.toThrow("Method not found");
  });

  test("of version 1 of the SDK is told to use version 2", async () => {
    const { app } = await start();
    for (const server of [new McpServerV1(INFO), new McpServerV1(INFO).server]) {
      expect(() => serveTools(app, server)).toThrow(
        /version 1 .* Use version 2: .*@modelcontextprotocol\/server/,
      );
    }
  });

  test("keeps tools of its own, and says so", async () => {
    const { app } = await start();
    const server = new McpServer(INFO);
    server.registerTool("mine", {}, () => ({ content: [] }));
    expect(() => serveTools(app, server)).toThrow("The server already answers tool requests");
    expect(() => serveTools(app, {} as any)).toThrow("Expected an McpServer or a Server");
  });
});

test("offerPageTools does nothing outside a page", async () => {
  const subscribe = vi.fn();
  const { app } = startApp(generated, { gates: { flags: { get: () => true, subscribe } } });
  const stop = offerPageTools(app);
  await nextBatch();
  expect(subscribe).not.toHaveBeenCalled();
  stop();
});
