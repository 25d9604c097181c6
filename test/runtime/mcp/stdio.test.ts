import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { createProject } from "../../support/project.js";
import { eventually } from "../../support/running.js";
import { INFO, textOf } from "./connect.js";

const project = createProject({
  "actions.yaml": `
features:
  notes:
    actions:
      open:
        input: { mode: { type: [view, edit], default: view } }
        output: { mode: string, shares: integer }
        tool: true
      enable: { tool: true }
      chatter: { tool: true }
  sharing:
    constraints: { flag: sharing }
    actions: { share: { tool: true } }
`,
  "server.ts": `
import { McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { consoleToStderr, serveTools } from "actions-gen/mcp";
import { memorySource } from "actions-gen/runtime";
import { createApp } from "./generated/index.js";

consoleToStderr();
let shares = 0;
const flags = memorySource({ sharing: false });
const app = createApp({
  handlers: {
    "notes.open": ({ input }) => ({ mode: input.mode, shares }),
    "notes.enable": () => flags.set("sharing", true),
    "notes.chatter": ({ logs }) => {
      logs.development?.info("said by the log");
      for (const method of ["log", "info", "debug", "dir", "dirxml", "count", "time", "timeEnd", "group"] as const) {
        console[method](\`said by \${method.replace("End", "")}\`);
      }
      console.table(["said by table"]);
    },
    "sharing.share": () => shares++,
  },
  gates: { flags },
  logging: { development: {} },
});
serveStdio(() => {
  const server = new McpServer({ name: "notes", version: "1.0.0" });
  serveTools(app, server);
  return server;
});
`,
});

async function compileServer() {
  project.link("@modelcontextprotocol/server", "@types/node");
  expect((await project.build()).diagnostics).toEqual([]);
  const options = { noEmit: false, outDir: "out", types: ["node"], skipLibCheck: true };
  expect(project.compile("7", options)).toBe("");
}
beforeAll(compileServer);

describe.each([
  ["2025", "legacy"],
  ["2026", { pin: "2026-07-28" }],
] as const)("over stdio, with the protocol of %s", (year, mode) => {
  const onChanged = vi.fn();
  const client = new Client(INFO, {
    versionNegotiation: { mode },
    listChanged: { tools: { onChanged, debounceMs: 0 } },
  });
  let stderr = "";

  beforeAll(async () => {
    const args = [project.path("out/server.js")];
    const transport = new StdioClientTransport({ command: process.execPath, args, stderr: "pipe" });
    transport.stderr!.on("data", (chunk) => (stderr += chunk));
    await client.connect(transport);
  });
  afterAll(() => client.close());

  test("a tool is named after its action's id", async () => {
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(["notes_open", "notes_enable", "notes_chatter"]);
    expect(client.getNegotiatedProtocolVersion()).toContain(year);
  });

  test("a call with no arguments gets the defaults", async () => {
    expect((await client.callTool({ name: "notes_open" })).structuredContent).toMatchObject({ mode: "view" });
  });

  test("a tool whose flag is off is refused, then appears and runs once it is on", async () => {
    const shares = async () => (await client.callTool({ name: "notes_open" })).structuredContent;
    const refused = await client.callTool({ name: "sharing_share" });
    expect(refused.isError).toBe(true);
    expect(textOf(refused)).toMatch(/^unavailable: .*\n- The sharing flag is off$/);
    expect(await shares()).toMatchObject({ shares: 0 });

    await client.callTool({ name: "notes_enable" });
    await eventually(() => expect(onChanged).toHaveBeenCalledOnce());
    expect(onChanged.mock.calls[0][1].at(-1).name).toBe("sharing_share");
    await client.callTool({ name: "sharing_share" });
    expect(await shares()).toMatchObject({ shares: 1 });
  });

  test("all that is printed goes to stderr", async () => {
    await client.callTool({ name: "notes_chatter" });
    await eventually(() => expect(stderr).toContain("said by table"));
    const speakers = [...stderr.matchAll(/said by (the log|\w+)/g)].map(([, speaker]) => speaker);
    expect(speakers.join()).toBe("the log,log,info,debug,dir,dirxml,count,time,group,table");
  });
});
