import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { INFO, textOf } from "./runtime/mcp/connect.js";
import { ROOT } from "./support/project.js";

function start() {
  const { status, stdout, stderr } = spawnSync("npm start --silent", {
    cwd: ROOT,
    encoding: "utf8",
    shell: true,
  });
  expect({ status, stderr, stdout }).toMatchObject({ status: 0, stderr: "" });
  return stdout;
}

let tour: string;
beforeAll(() => {
  tour = start();
});

test("the tour shows the gate, the contextual log and the timeline", () => {
  expect(tour).toMatch(/Requires Notes Pro\n.*\n-> unavailable.*\n-> ok "https:\/\/notes.example\/notes\/1"/);
  expect(tour).toContain('notes.edit: Started input={"title":"Shopping","body":"[masked]"} (notes.open)');
  expect(tour).toMatch(/^notes.create +app +ok\n {2}notes.open +app +ok$/m);
});

async function connect(...flags: string[]) {
  const client = new Client(INFO);
  const args = [join(ROOT, "fixtures/notes/dist/src/mcp.js"), ...flags];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, stderr: "ignore" }));
  onTestFinished(() => client.close());
  return {
    names: (await client.listTools()).tools.map(({ name }) => name),
    call: async (name: string, input = {}) => textOf(await client.callTool({ name, arguments: input })),
  };
}

test("an agent finds, opens and edits a note, but may not share or delete it", async () => {
  const { names, call } = await connect();
  expect(names.join(" ")).toBe(
    "notes_create notes_search notes_open notes_edit notes_pin notes_schedule notes_delete",
  );
  const [{ id }] = JSON.parse(await call("notes_search", { query: "tides" }));
  expect(await call("notes_pin")).toContain("Needs selection");
  expect(await call("notes_open", { id: "99" })).toContain("There is no such note");
  await call("notes_open", { id });
  await call("notes_edit", { title: "Coast" });
  expect(JSON.parse(await call("notes_search", { query: "tides" }))).toMatchObject([{ id, title: "Coast" }]);
  expect(await call("notes_sharing_copyLink")).toContain("Requires Notes Pro");
  expect(await call("notes_delete")).toMatch(/^not-confirmed/);
});

test("the server's flags allow both", async () => {
  const { names, call } = await connect("--pro", "--allow-delete");
  expect(names).toContain("notes_sharing_copyLink");
  await call("notes_open", { id: "4" });
  expect(await call("notes_sharing_copyLink")).toBe("https://notes.example/notes/4");
  await call("notes_delete");
  expect(await call("notes_search", { query: "tides" })).toBe("[]");
});

test("an agent that schedules a note is told of a bad date and of a past one", async () => {
  const { call } = await connect();
  await call("notes_open", { id: "2" });
  expect(await call("notes_schedule", { due: "soon" })).toMatch(/^invalid-input.*due must be a date/s);
  expect(await call("notes_schedule", { due: "2001-05-04" })).toContain("That day has passed");
  await call("notes_schedule", { due: "2999-05-04", project: "Cooking" });
  const found = JSON.parse(await call("notes_search", { query: "oats" }));
  expect(found).toMatchObject([{ due: "2999-05-04", project: "Cooking" }]);
});

test("the German has every text of the manifest and the runtime", () => {
  const args = [join(ROOT, "dist/command/bin.js"), "messages", "--check", "src/texts/actions.de.json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: join(ROOT, "fixtures/notes"),
    encoding: "utf8",
  });
  expect(stdout + stderr).toMatch(/^Checked 1 file with all \d+ texts/);
  expect(status).toBe(0);
});
