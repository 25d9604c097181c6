import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serveRequest } from "actions-gen/remote";
import { buildSync } from "esbuild";
import { inTurns, looping, printFigure, printRatio } from "./measure.js";
import { fetchRequestHandler, initTRPC, ORPCError, os, RPCHandler, TRPCError, z } from "./peers/rpc.js";
import { createWorkspace, generateIn, loadGenerated, ROOT } from "./workspace.js";

const ROUNDS = 15;
const CALLS = 1000;

const manifest = (remote) => `
context:
  user: { id: string, role: [viewer, editor] }
features:
  issues:
    remote: ${remote}
    actions:
      update:
        access: user.role == 'editor'
        input: { id: integer, title: { type: string, minLength: 1 }, labels: "string[]" }
        output: { id: integer, title: string, editor: string }`;

const Input = z.strictObject({ id: z.int(), title: z.string().min(1), labels: z.array(z.string()) });
const Output = z.object({ id: z.int(), title: z.string(), editor: z.string() });

const INPUT = { id: 7, title: "Make tea", labels: ["kitchen", "urgent"] };

const userOf = ({ headers }) => ({ id: "ada", role: headers.get("x-role") });
const update = ({ id, title }, user) => ({ id, title, editor: user.id, note: "undeclared" });

async function ours() {
  const { createServerApp } = await loadGenerated(manifest(true));
  const server = createServerApp({
    handlers: { "issues.update": ({ input, context }) => update(input, context.user) },
  });
  return {
    body: { version: 1, action: "issues.update", source: "ui", input: INPUT },
    serve(request) {
      const user = userOf(request);
      const session = server.session(user.id, { gates: {} });
      session.provide(() => ({ user }));
      return serveRequest(session, request);
    },
  };
}

function orpc() {
  const procedure = os
    .use(({ context, next }) => {
      if (context.user.role !== "editor") throw new ORPCError("FORBIDDEN");
      return next();
    })
    .input(Input)
    .output(Output)
    .handler(({ input, context }) => update(input, context.user));
  const handler = new RPCHandler({ update: procedure });
  return {
    body: { json: INPUT },
    serve: async (request) =>
      (await handler.handle(request, { context: { user: userOf(request) } })).response,
  };
}

function trpc() {
  const t = initTRPC.create({ isDev: false });
  const procedure = t.procedure
    .use(({ ctx, next }) => {
      if (ctx.user.role !== "editor") throw new TRPCError({ code: "FORBIDDEN" });
      return next();
    })
    .input(Input)
    .output(Output)
    .mutation(({ input, ctx }) => update(input, ctx.user));
  const router = t.router({ update: procedure });
  return {
    body: INPUT,
    serve: (req) =>
      fetchRequestHandler({ endpoint: "/", req, router, createContext: () => ({ user: userOf(req) }) }),
  };
}

const bare = {
  body: INPUT,
  serve: async (request) => Response.json(update(await request.json(), userOf(request))),
};

/** From making a `Request` to reading its `Response`, with no socket between. */
async function exchange({ body, serve }, role) {
  const headers = { "content-type": "application/json", "x-role": role };
  const init = { method: "POST", headers, body: JSON.stringify(body) };
  return (await serve(new Request("http://localhost/update", init))).text();
}

async function timeCalls() {
  const checking = { ours: await ours(), oRPC: orpc(), tRPC: trpc() };
  for (const server of Object.values(checking)) {
    assert.match(await exchange(server, "editor"), /{"id":7,"title":"Make tea","editor":"ada"}/);
    assert.match(await exchange(server, "viewer"), /FORBIDDEN|access is denied/);
  }
  const contenders = Object.entries({ ...checking, bare }).map(([name, server]) => [
    name,
    looping(CALLS, async (count) => {
      for (let index = 0; index < count; index++) await exchange(server, "editor");
    }),
  ]);
  const times = await inTurns(ROUNDS, Object.fromEntries(contenders));
  const print = (peer, name, limit) =>
    printRatio("A call through serveRequest", "µs", times.ours.ns / 1000, peer, times[name].ns / 1000, limit);
  print("oRPC with Zod", "oRPC", 0.9);
  print("tRPC with Zod", "tRPC", 0.9);
  print("a bare handler", "bare");
}

function kilobytesOf(contents, resolveDir) {
  const options = {
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  };
  return gzipSync(buildSync(options).outputFiles[0].contents, { level: 9 }).length / 1000;
}

async function weighApp(remote, source) {
  const dir = createWorkspace({ "actions.yaml": manifest(remote) });
  await generateIn(dir);
  return kilobytesOf(`import { createApp } from "./generated/index.js"; ${source}`, dir);
}

const CLIENTS = {
  "oRPC's client": `import { createORPCClient } from "@orpc/client";
    import { RPCLink } from "@orpc/client/fetch";
    export default createORPCClient(new RPCLink({ url: "/rpc" }));`,
  "tRPC's client": `import { createTRPCClient, httpLink } from "@trpc/client";
    export default createTRPCClient({ links: [httpLink({ url: "/rpc" })] });`,
};

async function weighClients() {
  const local = await weighApp(false, `export default createApp({ handlers: { "issues.update"() {} } });`);
  const remote = await weighApp(
    true,
    `import { fetchRemote } from "actions-gen/remote";
    export default createApp({ handlers: {}, remote: fetchRemote("/actions") });`,
  );
  for (const [peer, source] of Object.entries(CLIENTS)) {
    const theirs = kilobytesOf(source, join(ROOT, "test/bench/peers"));
    printRatio("What remote adds to a page, gzipped", "kB", remote - local, peer, theirs);
  }
  printFigure("That whole page, gzipped", "kB", remote);
}

/** Each server finds the user, checks the role and the input, and cuts the output. The bare handler checks nothing. */
export async function benchServing() {
  await timeCalls();
  await weighClients();
}
