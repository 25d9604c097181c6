// Faults between a page and its server give outcomes, over real HTTP.

import { createServer, type RequestListener } from "node:http";
import { answer, fetchRemote } from "actions-gen/remote";
import { explain } from "actions-gen/runtime";
import { expect, onTestFinished, test } from "vitest";
import { codeOf } from "../../support/apps.js";
import { createProject } from "../../support/project.js";
import { issues, startPage } from "./project.js";

async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${(server.address() as any).port}/actions` };
}

const UNREACHABLE = "Could not reach the server";

test.each<[string, RequestListener, object, string]>([
  ["a dropped connection", (request) => request.socket.destroy(), {}, UNREACHABLE],
  [
    "a proxy's error page",
    (_, response) => response.writeHead(502).end("<html>Bad gateway"),
    { status: 502 },
    UNREACHABLE,
  ],
  ["a sign-in page", (_, response) => response.end("<html>Sign in"), { status: 200 }, UNREACHABLE],
  [
    "a 401",
    (_, response) => response.writeHead(401).end('{"ok":false}'),
    { status: 401 },
    "Sign in and try again",
  ],
  ...[403, 404, 413, 429].map((status): [string, RequestListener, object, string] => [
    `a proxy's ${status}`,
    (_, response) => response.writeHead(status).end("<html>No"),
    { status },
    "The server refused the request",
  ]),
  [
    "a reply cut short",
    (request, response) =>
      response
        .writeHead(200, { "content-length": 99 })
        .write('{"version":1,"ok":true}', () => request.socket.destroy()),
    { status: 200 },
    UNREACHABLE,
  ],
  [
    "a refusal without its reasons",
    (_, response) => response.end('{"version":1,"ok":false,"error":{"code":"inactive","message":""}}'),
    { status: 200 },
    UNREACHABLE,
  ],
])("%s fails with noReply, is logged, and is not retried", async (_, listener, noReply, sentence) => {
  let requests = 0;
  const { url } = await listen((...given) => (requests++, listener(...given)));
  const { app, logs } = startPage(fetchRemote(url));
  const { error } = await app.perform(issues.purge);
  expect([error.code, error.noReply, explain(app, error)]).toEqual(["failed", noReply, sentence]);
  expect([requests, logs[0].message]).toEqual([1, "issues.purge got no reply from the server"]);
});

test("a server that is down, or a transport that throws, fails in the same way", async () => {
  const { server, url } = await listen(() => {});
  await new Promise((resolve) => server.close(resolve));
  for (const remote of [fetchRemote(url), () => JSON.parse("{"), async () => undefined])
    expect((await startPage(remote).app.perform(issues.purge)).error).toMatchObject({
      code: "failed",
      noReply: {},
    });
});

test("headers are asked for at each request, and a code from a later server is a failure", async () => {
  const seen: unknown[] = [];
  const { url } = await listen(({ headers }, response) => {
    seen.push(headers.authorization);
    response.end('{"version":1,"ok":false,"error":{"code":"later","message":"No"}}');
  });
  const { app } = startPage(
    fetchRemote(url, { headers: async () => ({ Authorization: `Bearer ${seen.length}` }) }),
  );
  await app.perform(issues.purge);
  expect((await app.perform(issues.purge)).error).toEqual({ code: "failed", message: "No" });
  expect(seen).toEqual(["Bearer 0", "Bearer 1"]);
});

test("an old page gets outcomes from a newer manifest", async () => {
  const newer = await createProject(`
features:
  issues:
    remote: true
    actions:
      resolve: { aliases: issues.close, input: { id: integer, why?: string }, output: { id: integer, state: string, by: string } }
      store: { input: { rows: "string[]" } }
      tidy: { errors: { locked: Someone else is tidying } }
`).load();
  const server = newer.createServerApp({
    handlers: {
      "issues.resolve": () => ({ id: 1, state: "closed", by: "me" }),
      "issues.tidy": ({ fail }: any) => fail("locked"),
    },
  });
  const { app } = startPage((request: unknown) => answer(server, request));
  expect(await app.perform(issues.close, { id: 1 })).toEqual({ ok: true, value: { id: 1, state: "closed" } });
  expect(codeOf(await app.perform(issues.purge))).toBe("unknown-action");
  expect(explain(app, (await app.perform(issues.store, { data: 1 })).error)).toContain("Rows is required");
  expect(explain(app, (await app.perform(issues.tidy)).error)).toBe("Someone else is tidying");
});

test("a result that is not what the page declares never reaches its code", async () => {
  const replying = (value: unknown) => startPage(async () => ({ version: 1, ok: true, value }));
  for (const value of [undefined, [], { id: 1 }, { id: "1", state: "closed" }]) {
    const { app, logs } = replying(value);
    const { error } = await app.perform(issues.close, { id: 1 });
    expect([error.code, error.message, error.noReply]).toEqual([
      "failed",
      "issues.close ran, but its result does not fit its declared output",
      undefined,
    ]);
    expect(logs[0].fields.cause.message).toMatch(/^output.* must be .*The server may be newer/);
  }
  expect(await replying({ count: 3 }).app.perform(issues.purge)).toEqual({ ok: true, value: undefined });
});
