import { expect, test } from "vitest";
import { SERVER_GUIDE } from "../../support/server-guide.js";
import { installedSetup } from "../support/setup.js";

const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (
    modules = [(name = "main", esModule = embed "main.js")],
    compatibilityDate = "2025-09-01",
  ))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

// workerd does not tell a worker that is yet to respond of a closed connection, so a time limit aborts the list that hangs.
const ENTRY = `import { lists } from "./backend.js";
import worker from "./cloudflare.js";
export default {
  fetch(request) {
    lists.hang = request.headers.has("x-hang");
    if (!lists.hang) return worker.fetch(request);
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 100);
    return worker.fetch(new Request(request, { signal: controller.signal }));
  },
};`;

test.concurrent("serveRequest in workerd", async ({ expect: { poll }, onTestFinished }) => {
  const setup = await installedSetup("workerd", {
    ...SERVER_GUIDE,
    "entry.js": ENTRY,
    "config.capnp": CONFIG,
  });
  await setup.run("npx actions-gen build && npx esbuild entry.js --bundle --format=esm --outfile=main.js");
  const server = setup.start("exec node_modules/.bin/workerd serve config.capnp --control-fd 3 3>&1");
  onTestFinished(server.stop);
  await poll(server.printed, { timeout: 60_000 }).toMatch(/"port":\d+/);
  const url = `http://127.0.0.1:${/"port":(\d+)/.exec(server.printed())![1]}/actions`;

  const post = (headers: object, action: string, input?: unknown) =>
    fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ version: 1, action, input, source: "ui" }),
    });
  const close = async (role: string, id: unknown) =>
    (await post({ "x-role": role }, "issues.close", { id })).json();
  const editor = { "x-role": "editor" };

  expect(
    await Promise.all([close("editor", 1), close("viewer", 1), close("editor", 2), close("editor", "1")]),
  ).toEqual([
    { version: 1, ok: true, value: { id: 1, state: "closed" } },
    ...[
      { reasons: [expect.objectContaining({ access: true })] },
      { declared: "notYours" },
      { code: "invalid-input" },
    ].map((error) => ({ version: 1, ok: false, error: expect.objectContaining(error) })),
  ]);
  // A body this long arrives in several pieces.
  expect(await close("editor", "x".repeat(500_000))).toMatchObject({ error: { code: "invalid-input" } });
  expect((await post({}, "issues.list")).status).toBe(401);
  expect((await post({ ...editor, origin: "https://other.example" }, "issues.list")).status).toBe(403);

  const aborted = await post({ ...editor, "x-hang": "1" }, "issues.list");
  expect(await aborted.json()).toMatchObject({ error: { code: "aborted" } });
  await poll(server.printed, { timeout: 15_000 }).toContain("The list was aborted");
});
