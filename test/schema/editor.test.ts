import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node.js";
import { createProject, ROOT } from "../support/project.js";

const SCHEMA_LINE = "# yaml-language-server: $schema=./node_modules/actions-gen/actions.schema.json\n";
const ACTION = "features:\n  notes:\n    actions:\n      open:\n";

const project = createProject();
const server = spawn(process.execPath, [
  join(ROOT, "node_modules/yaml-language-server/bin/yaml-language-server"),
  "--stdio",
]);
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);
const awaited = new Map<string, (diagnostics: any[]) => void>();

beforeAll(async () => {
  // The schema store is off, so the server reaches for no network.
  const settings = { validate: true, completion: true, hover: true, schemaStore: { enable: false } };
  connection.onRequest("workspace/configuration", ({ items }: any) =>
    items.map(({ section }: any) => (section === "yaml" ? settings : {})),
  );
  connection.onRequest(() => null);
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }: any) =>
    awaited.get(uri)?.(diagnostics),
  );
  connection.listen();
  const rootUri = pathToFileURL(project.dir).href;
  await connection.sendRequest("initialize", {
    rootUri,
    capabilities: { workspace: { configuration: true } },
  });
  await connection.sendNotification("initialized", {});
});

afterAll(() => {
  connection.dispose();
  server.kill();
});

/** Opens a manifest with the cursor at `^`. */
async function open(body: string) {
  const text = SCHEMA_LINE + body;
  const uri = pathToFileURL(project.path(`actions-${awaited.size}.yaml`)).href;
  const before = text.split("^")[0].split("\n");
  const published = new Promise<any[]>((resolve) => awaited.set(uri, resolve));
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "yaml", version: 1, text: text.replace("^", "") },
  });
  const cursor = {
    textDocument: { uri },
    position: { line: before.length - 1, character: before.at(-1)!.length },
  };
  return {
    diagnostics: await published,
    ask: (method: string) => connection.sendRequest<any>(method, cursor),
  };
}

test.each([
  ["top-level keys", "version: 1\n^", ["features", "types", "include"]],
  ["an action's keys", `${ACTION}        title: Open\n        ^`, ["input", "urls", "whileRunning"]],
  ["an empty action's keys", `${ACTION}        ^`, ["title", "input"]],
  ["values", `${ACTION}        whileRunning: ^`, ["run", "skip", "restart"]],
  ["types", `${ACTION}        input:\n          id: ^`, ["string", "integer"]],
  [
    "the long form",
    `${ACTION}        input:\n          id:\n            type: string\n            ^`,
    ["maxLength", "sensitive"],
  ],
  ["a tool's keys", `${ACTION}        tool:\n          name: a\n          ^`, ["readOnly", "idempotent"]],
  ["constraints", "features:\n  notes:\n    constraints:\n      ^", ["flag", "purchase", "platforms"]],
])("the language server completes %s", async (_, body, expected) => {
  const { items } = await (await open(body)).ask("textDocument/completion");
  expect(items.map((item: any) => item.label)).toEqual(expect.arrayContaining(expected));
});

test("it shows a key's help on hover", async () => {
  const { contents } = await (await open(`${ACTION}        ne^eds: selection`)).ask("textDocument/hover");
  expect(contents.value).toContain("Context keys that must have a value");
});

test("it marks a misspelt key, and nothing in a good manifest", async () => {
  const { diagnostics } = await open(`${ACTION}        titel: Open`);
  expect(diagnostics).toMatchObject([
    { message: expect.stringContaining("titel"), range: { start: { line: 5 } } },
  ]);
  const good = await open(project.read("node_modules/actions-gen/fixtures/valid/everything/actions.yaml"));
  expect(good.diagnostics).toEqual([]);
});
