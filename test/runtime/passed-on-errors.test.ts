import { explain, intercept } from "actions-gen/runtime";
import { registerCommands } from "actions-gen/vscode";
import { expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { generate } from "../support/project.js";
import { createApi } from "./vscode/api.js";

const generated = await generate(`
features:
  notes:
    actions:
      move: { errors: { locked: The folder is locked } }
      any:
      same: { errors: { locked: Locked } }
      other: { errors: { full: The disk is full } }
      unlock: { input: { password: { type: string, sensitive: true } } }
`);

const start = (options = {}) =>
  startApp(generated, {
    handlers: {
      "notes.move": async ({ fail }: any) => fail("locked"),
      "notes.any": { delegate: () => "notes.move" },
      "notes.same": { delegate: () => "notes.move" },
      "notes.other": { delegate: () => "notes.any" },
    },
    ...options,
  });

test.each([false, true])(
  "a delegate warns of an error that its type rules out, with an interceptor: %s",
  async (isIntercepted) => {
    const { app, logs } = start();
    if (isIntercepted) intercept(app, (_, next) => next());
    for (const id of ["notes.any", "notes.same", "notes.other"])
      expect((await app.invoke(id)).error.declared).toBe("locked");
    expect(logs.map(({ level, message }) => [level, message])).toEqual([
      ["warn", "notes.other passes on the error locked of notes.move: add it to its own errors"],
    ]);
  },
);

test("a command that delegates words its target's error in the app's language", async () => {
  const { app } = start({ messages: { "notes.move.errors.locked": "Der Ordner ist gesperrt" } });
  const { vscode, execute } = createApi();
  registerCommands(app, vscode);
  await expect(execute("notes.any")).rejects.toThrow("Der Ordner ist gesperrt");
});

test("an issue whose path held a secret keeps its code, and so is translated", async () => {
  const { app } = start({ messages: { "issue:unknownField": "ist unbekannt" } });
  const { error } = await app.invoke("notes.unlock", { input: { password: "hunter2", hunter2: 1 } });
  expect(error.issues).toMatchObject([{ path: ["[masked]"], code: "unknownField" }]);
  expect(explain(app, error.issues[0])).toBe("ist unbekannt");
});
