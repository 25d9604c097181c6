import { handle } from "actions-gen/runtime";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";
import { eventually } from "../../support/running.js";
import { connect, textOf } from "./connect.js";

const generated = await generate(`
types:
  Mode: { $type: [copy, move], description: How to file it, labels: { copy: Keep the original } }
  Day: { $type: string, format: date }
  Dated: { at: Day, note: string | null }
  Named: { at: string, note?: string, size?: integer }
context: { editing: boolean }
features:
  notes:
    actions:
      move:
        description: Moves a note.
        input:
          folder: { type: string, title: Folder }
          due?: Day
          mode?: { type: Mode, description: What to leave behind }
          rank?: { type: [1, 2], labels: { 1: First, 2: Second } }
          tags?: { type: "string[]", uniqueItems: true }
        errors:
          locked: The folder is locked
          taken: { message: That name is taken, field: folder }
        tool: true
      due:
        output: { day: { type: string, format: date, title: Deadline }, tags: { type: "string[]", uniqueItems: true } }
        tool: true
      file: { input: { entry: Dated | Named }, tool: true }
      again: { tool: true }
      bold: { late: true, tool: true }
      paste: { visible: editing, tool: true }
`);

async function start(handlers = {}) {
  const started = startApp(generated, { handlers: { "notes.bold": undefined, ...handlers } });
  const connected = await connect(started.app);
  const { tools } = await connected.client.listTools();
  return { ...started, ...connected, tools: Object.fromEntries(tools.map((tool) => [tool.name, tool])) };
}

describe("a schema", () => {
  test("of input has titles, labels, formats and uniqueItems, and takes what the action takes", async () => {
    const { tools, call } = await start();
    const { inputSchema } = tools.notes_move;
    expect(inputSchema.properties).toEqual({
      folder: { type: "string", title: "Folder" },
      due: { type: "string", format: "date" },
      mode: {
        type: "string",
        enum: ["copy", "move"],
        description: "What to leave behind\n- copy: Keep the original",
      },
      rank: { type: "integer", minimum: 1, maximum: 2, description: "- 1: First\n- 2: Second" },
      tags: { type: "array", items: { type: "string" }, uniqueItems: true },
    });
    const validate = addFormats.default(new Ajv2020()).compile(inputSchema);
    const fields = [{ due: "2026-02-28", tags: ["a", "b"] }, { due: "2026-02-29" }, { tags: ["a", "a"] }];
    for (const [index, more] of fields.entries()) {
      const input = { folder: "a", ...more };
      expect([validate(input), !(await call("notes_move", input)).isError]).toEqual([!index, !index]);
    }
  });

  test("of output promises nothing that a handler is not held to", async () => {
    const { tools } = await start();
    expect(tools.notes_due.outputSchema?.properties).toEqual({
      day: { type: "string", title: "Deadline" },
      tags: { type: "array", items: { type: "string" } },
    });
  });
});

test("a format counts when a union's nulls are left out", async () => {
  const { call, calls } = await start();
  await call("notes_file", { entry: { at: "2026-01-31", note: null } });
  await call("notes_file", { entry: { at: "home", note: null } });
  expect(calls.map(({ input }) => input.entry.note)).toEqual([null, undefined]);
});

describe("a declared error", () => {
  const handlers = {
    "notes.move": ({ input, fail }: any) => fail(input.folder),
    "notes.again": { delegate: () => "notes.move(folder: locked)" },
  };

  test("is foretold by the description", async () => {
    expect((await start()).tools.notes_move.description).toBe(
      "Moves a note.\n\nMay fail with:\n- locked: The folder is locked\n- taken (field folder): That name is taken",
    );
  });

  test.each([
    ["notes_move", { folder: "taken" }, "failed: That name is taken\n- Error: taken\n- Field: folder"],
    ["notes_move", { folder: "locked" }, "failed: The folder is locked\n- Error: locked"],
    ["notes_again", {}, "failed: The folder is locked\n- Error: locked"],
  ])("from %s with %j is read by the agent, and not logged", async (name, input, text) => {
    const { call, logs } = await start(handlers);
    expect([await call(name, input), logs]).toEqual([
      { isError: true, content: [{ type: "text", text }] },
      [],
    ]);
  });
});

test("a late tool is listed while it has a handler, and the client hears of each change", async () => {
  const { app, names, call, notices } = await start();
  expect(await names()).not.toContain("notes_bold");
  expect(textOf(await call("notes_bold"))).toMatch(/^inactive: /);
  const remove = handle(app, generated.actions.notes.bold, () => {});
  await eventually(() => expect(notices).toHaveLength(1));
  expect([await names(), textOf(await call("notes_bold"))]).toEqual([
    expect.arrayContaining(["notes_bold"]),
    "Done.",
  ]);
  remove();
  await eventually(() => expect(notices).toHaveLength(2));
  expect(await names()).not.toContain("notes_bold");
});

test("a tool that is not visible stays listed, and is refused with its condition", async () => {
  const { app, names, call, calls } = await start();
  expect(await names()).toContain("notes_paste");
  expect([textOf(await call("notes_paste")), calls]).toEqual([
    expect.stringMatching(/^inactive: .*when editing/),
    [],
  ]);
  app.provide(() => ({ editing: true }));
  expect(textOf(await call("notes_paste"))).toBe("Done.");
});
