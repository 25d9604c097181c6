// Two real servers on loopback, each a process with a heap of 512 MB.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { createProject } from "../support/project.js";

const project = createProject({
  "actions.yaml": `
context:
  user: { id: integer, role: [viewer, editor, admin] }
products: { pro: }
types:
  Seen: { call: integer, user: integer, later: integer }
  Tree: { children: "Tree[]" }
features:
  issues:
    remote: true
    actions:
      read: { input: { call: integer }, output: Seen }
      edit: { input: { call: integer }, output: Seen, access: user.role != 'viewer' }
      purge: { input: { call: integer }, output: Seen, access: user.role == 'admin', queue: { name: disk, shared: true } }
      plant: { input: Tree }
      whoami: { remote: false }
    features:
      reports:
        constraints: { purchase: pro }
        actions: { export: { input: { call: integer }, output: Seen } }
`,
  "server.js": `
import { serve } from "@hono/node-server";
import { serveRequest } from "actions-gen/remote";
import { actions, createServerApp } from "./generated/index.js";

// Other users' calls run during the wait, and the nested call then reads the context afresh.
async function see({ input, context, perform }) {
  await new Promise(setImmediate);
  return { call: input.call, user: context.user.id, later: (await perform(actions.issues.whoami)).value };
}
const server = createServerApp({
  handlers: {
    "issues.read": see, "issues.edit": see, "issues.purge": see, "issues.reports.export": see,
    "issues.plant": () => {},
    "issues.whoami": ({ context }) => context.user.id,
  },
  gates: { purchases: { get: () => true } },
});
// No request may inherit this user, or the purchase above.
server.provide(() => ({ user: { id: -1, role: "admin" } }));

function fetch(request) {
  const { id, role, pro } = JSON.parse(request.headers.get("x-user"));
  const session = server.session("user " + id, { gates: { purchases: { get: () => pro } } });
  session.provide(() => ({ user: { id, role } }));
  return serveRequest(session, request);
}
const listening = serve({ fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.log(String(port)));
// Closing an idle socket would race with a busy client's next request on it.
listening.keepAliveTimeout = 0;`,
});
project.link("@hono/node-server");
const { createApp } = await project.load();
buildSync({
  entryPoints: [project.path("server.js")],
  outfile: project.path("server.mjs"),
  bundle: true,
  format: "esm",
  packages: "external",
});

const servers = [0, 1].map(() =>
  spawn(process.execPath, ["--max-old-space-size=512", project.path("server.mjs")], {
    stdio: ["ignore", "pipe", "inherit"],
  }),
);
// A socket for each call would pass the usual limit on open files.
const agent = new Agent({ keepAlive: true, maxSockets: 100 });
afterAll(() => {
  agent.destroy();
  for (const server of servers) server.kill();
});
const ports = await Promise.all(servers.map(async ({ stdout }) => Number((await once(stdout, "data"))[0])));

const USERS = Array.from({ length: 50 }, (_, id) => ({
  id,
  role: ["viewer", "editor", "admin"][id % 3],
  pro: id % 2 === 0,
}));

function startPost(port: number, user: object, more = {}) {
  const headers = { "content-type": "application/json", "x-user": JSON.stringify(user), ...more };
  const sending = request({ host: "127.0.0.1", port, method: "POST", headers, agent });
  const replied = once(sending, "response").then(async ([response]) => ({
    status: response.statusCode,
    reply: JSON.parse(await text(response)),
  }));
  return { sending, replied };
}

function post(port: number, user: object, body: string | Uint8Array) {
  const { sending, replied } = startPost(port, user);
  sending.end(body);
  return replied;
}

const planting = (input: string) => `{"version":1,"action":"issues.plant","source":"ui","input":${input}}`;
const treeOf = (depth: number) => '{"children":['.repeat(depth) + "]}".repeat(depth);

async function expectStillServing() {
  expect(await post(ports[0], USERS[0], planting(treeOf(3)))).toEqual({
    status: 200,
    reply: { version: 1, ok: true },
  });
}

test.each<[string, () => string | Uint8Array]>([
  ["nothing", () => ""],
  ["JSON that is cut short", () => planting(treeOf(3)).slice(0, -4)],
  ["bytes that are not UTF-8", () => Uint8Array.of(0x22, 0xff, 0x22)],
  ["a million open brackets", () => "[".repeat(1e6)],
  ["lists 500,000 deep", () => planting("[".repeat(5e5) + "]".repeat(5e5))],
  ["a declared tree 60,000 deep", () => planting(treeOf(6e4))],
])("a body of %s gets a 400", async (_, body) => {
  expect(await post(ports[0], USERS[0], body())).toMatchObject({ status: 400, reply: { ok: false } });
  await expectStillServing();
});

test("a body that is too large gets a 413 before it has all been sent, whether or not it says its length", async () => {
  for (const [headers, sent] of [
    [{ "content-length": 2 ** 31 }, 1],
    [{}, 2 ** 20 + 1],
  ] as const) {
    const { sending, replied } = startPost(ports[0], USERS[0], headers);
    sending.write(" ".repeat(sent));
    expect((await replied).status).toBe(413);
    sending.destroy();
  }
  await expectStillServing();
});

test("a body with a fault in each of 400,000 items gets a short refusal", async () => {
  const { reply } = await post(ports[0], USERS[0], planting(`{"children":[${Array(4e5).fill(0).join()}]}`));
  expect(reply.error.code).toBe("invalid-input");
  expect(reply.error.issues).toHaveLength(50);
});

test("50 users make 10,000 calls at once, and none gets another's context or rights", async () => {
  const RULES: [string, (user: (typeof USERS)[number]) => string | false][] = [
    ["issues.read", () => false],
    ["issues.edit", ({ role }) => role === "viewer" && "inactive"],
    ["issues.purge", ({ role }) => role !== "admin" && "inactive"],
    ["issues.reports.export", ({ pro }) => !pro && "unavailable"],
  ];
  // Each page believes that its user may do anything, so every refusal is a server's.
  const pages = USERS.map((user) => {
    let sent = 0;
    const page = createApp({
      handlers: {},
      gates: { purchases: { get: () => true } },
      remote: async (asked: unknown) => (await post(ports[sent++ % 2], user, JSON.stringify(asked))).reply,
    });
    page.provide(() => ({ user: { id: user.id, role: "admin" } }));
    return page;
  });

  const calls = Array.from({ length: 10_000 }, async (_, call) => {
    const user = USERS[call % USERS.length];
    // Each action comes twice in a row, and so goes to both servers.
    const [action, refusalFor] = RULES[Math.floor(call / 100) % RULES.length];
    const { value, error } = await pages[user.id].invoke(action, { input: { call } });
    const [got, expected] = [
      value ?? error.code,
      refusalFor(user) || { call, user: user.id, later: user.id },
    ];
    return JSON.stringify(got) === JSON.stringify(expected) ? [] : { action, got, expected };
  });
  expect((await Promise.all(calls)).flat().slice(0, 5)).toEqual([]);
});
