import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { handle, memorySource, refresh } from "actions-gen/runtime";
import { registerCommands } from "actions-gen/vscode";
import { describe, expect, test, vi } from "vitest";
import { deferred, settled, startApp } from "../../support/apps.js";
import { createProject } from "../../support/project.js";
import { createApi, Uri } from "./api.js";

const project = createProject({
  "actions.yaml": `
context: { dirty: boolean }
features:
  notes:
    actions:
      sync: { aliases: [notes.refresh], output: integer }
      open: { input: { path: string, line?: integer }, errors: { gone: The note was deleted } }
      list: { input: { limit: { type: integer, default: 20 } } }
      reveal: { input: ./place.js#Place }
      save: { when: dirty, reason: Nothing has changed }
      unlock: { input: { password: { type: string, sensitive: true } } }
      wipe: { destructive: true }
      tidy:
      search: { whileRunning: restart }
      upload: { whileRunning: skip }
      print: { late: true, aliases: [notes.printOut] }
      odd: { command: "Notes (odd one)" }
      inherited: { id: constructor }
  sharing:
    constraints: { flag: sharing }
    actions: { send: { id: "notes.send:views" } }
`,
  "place.ts": "export interface Place { path: string }",
});
const generated = await project.load();
const { print } = generated.actions.notes;

function start(appOptions: object = {}, options?: any) {
  const api = createApi();
  const flags = memorySource<boolean>({ sharing: false });
  const handlers = { "notes.print": undefined, ...(appOptions as any).handlers };
  const started = startApp(generated, { gates: { flags }, ...appOptions, handlers });
  return { ...api, ...started, flags, registration: registerCommands(started.app, api.vscode, options) };
}

const rejectionOf = (promise: Promise<unknown>) => promise.then(expect.unreachable, (error) => error);

describe("a command", () => {
  test("gives its handler's value, under its id and its aliases, as the user's own call", async () => {
    const sync = vi.fn(async () => 3);
    const { execute } = start({ handlers: { "notes.sync": sync } });
    const result = execute("notes.sync");
    expect(sync).toHaveBeenCalledWith(expect.objectContaining({ source: "ui", userInitiated: true }));
    expect([await result, await execute("notes.refresh")]).toEqual([3, 3]);
  });

  test("may have any id", async () => {
    const { execute, flags, calls } = start({}, { input: {} });
    flags.set("sharing", true);
    await execute("notes.send:views");
    await execute("constructor", 1);
    await execute("Notes (odd one)");
    expect(calls.map(({ id }) => id)).toEqual(["notes.send:views", "constructor", "notes.odd"]);
  });

  test.each([
    ["notes.send:views", [], "unavailable", "Send: The sharing flag is off"],
    ["notes.save", [], "inactive", "Save: Nothing has changed"],
    ["notes.open", [], "invalid-input", "Open: Path is required"],
    ["notes.list", ["ten"], "invalid-input", expect.stringMatching(/^List: .* must be an object$/)],
    ["notes.wipe", [], "not-confirmed", "Wipe: That was not confirmed"],
  ])("%s %j is refused as %s, in words for a user", async (id, args, code, message) => {
    const { execute, calls } = start();
    const error = await rejectionOf(execute(id, ...args));
    expect(error).toBeInstanceOf(Error);
    expect([error.code, error.message, calls]).toEqual([code, message, []]);
  });

  test("is refused in the app's language", async () => {
    const { execute } = start({
      messages: { "notes.save.title": "Sichern", "notes.save.reason": "Nichts Neues" },
    });
    await expect(execute("notes.save")).rejects.toThrow("Sichern: Nichts Neues");
  });

  test("shows its error itself only when it comes from a menu, where VS Code would not", async () => {
    const { execute, shown } = start();
    await rejectionOf(execute("notes.save"));
    await rejectionOf(execute("notes.open", { line: 1 }));
    expect(shown).toEqual([]);
    await rejectionOf(execute("notes.save", new Uri("/a")));
    await rejectionOf(execute("notes.wipe", { label: "A tree's element" }));
    expect(shown).toEqual(["Save: Nothing has changed", "Wipe: That was not confirmed"]);
  });

  test("that is running and skips says so", async () => {
    const { execute } = start({ handlers: { "notes.upload": () => deferred().promise } });
    void execute("notes.upload");
    await expect(execute("notes.upload")).rejects.toMatchObject({ code: "busy" });
  });

  test("that is restarted ends quietly", async () => {
    const { execute } = start({ handlers: { "notes.search": () => settled().then(() => "found") } });
    expect(await Promise.all([execute("notes.search"), execute("notes.search")])).toEqual([
      undefined,
      "found",
    ]);
  });

  test("passes on a declared error", async () => {
    const { execute } = start({ handlers: { "notes.open": ({ fail }: any) => fail("gone") } });
    const expected = { code: "failed", declared: "gone", message: "The note was deleted" };
    await expect(execute("notes.open", { path: "a" })).rejects.toMatchObject(expected);
  });

  test.each([false, true])(
    "logs what its handler threw, and never passes it on (rethrow: %s)",
    async (claims) => {
      const unlock = ({ input }: any) => Promise.reject(new Error(`The vault refused ${input.password}`));
      const { execute, logs } = start({ handlers: { "notes.unlock": unlock }, rethrow: () => claims });
      const error = await rejectionOf(execute("notes.unlock", { password: "hunter2" }));
      expect(error.message).toBe("Unlock: That did not work");
      expect(inspect(error, { showHidden: true })).not.toMatch(/hunter2|The vault/);
      expect(JSON.stringify(logs)).toContain("The vault refused");
      expect(JSON.stringify(logs)).not.toContain("hunter2");
    },
  );

  test("shows a reason without its secrets, and makes no link of it", async () => {
    const validate = ({ input }: any) => ({
      state: "inactive",
      reason: `${input.password} does not open [a](command:notes.wipe)`,
    });
    const { execute } = start({ handlers: { "notes.unlock": { validate, perform() {} } } });
    const { message } = await rejectionOf(execute("notes.unlock", { password: "hunter2" }));
    expect(message).not.toContain("hunter2");
    expect(message).toContain(" does not open [a] (command:notes.wipe)");
  });
});

describe("a destructive action", () => {
  const handlers = { "notes.tidy": { delegate: () => "notes.wipe" } };

  test.each(["notes.wipe", "notes.tidy"])("runs through %s only once confirmed", async (id) => {
    const confirm = vi.fn().mockResolvedValueOnce(false).mockResolvedValueOnce(true);
    const { execute, calls } = start({ confirm, handlers });
    expect([await execute(id), calls]).toEqual([undefined, []]);
    await execute(id);
    expect(calls.map((call) => call.id)).toEqual(["notes.wipe"]);
    expect(confirm).toHaveBeenCalledTimes(2);
  });

  test("tells the developer of an app that has no confirm", async () => {
    const { execute, logs } = start();
    await rejectionOf(execute("notes.wipe"));
    expect(JSON.stringify(logs)).toContain("Give createApp a confirm");
  });
});

describe("arguments", () => {
  const uri = new Uri("/a.md");

  test.each([
    ["a keybinding's are input", "notes.open", [{ path: "a", line: 2 }], { path: "a", line: 2 }],
    ["also from another realm", "notes.list", [runInNewContext("({ limit: 2 })")], { limit: 2 }],
    [
      "also with no prototype",
      "notes.list",
      [Object.assign(Object.create(null), { limit: 2 })],
      { limit: 2 },
    ],
    ["an action without input ignores a Uri", "notes.tidy", [uri, [uri]], undefined],
    ["and a tree's plain element", "notes.tidy", [{ label: "a" }], undefined],
    ["one with defaults ignores a Uri too", "notes.list", [uri, { groupId: 0 }], { limit: 20 }],
    ["and null", "notes.list", [null], { limit: 20 }],
    ["one of the app's own type takes an instance", "notes.reveal", [uri], uri],
  ])("%s", async (_, id, args, input) => {
    expect(await start().execute(id, ...args)).toEqual(input);
  });

  test("go through the action's function, unless that gives nothing", async () => {
    const open = (file: unknown, line: unknown) =>
      file instanceof Uri ? { path: file.path, line } : undefined;
    const { execute } = start({}, { input: { "notes.open": open } });
    expect(await execute("notes.open", uri, 3)).toEqual({ path: "/a.md", line: 3 });
    expect(await execute("notes.open", { path: "b" })).toEqual({ path: "b" });
    await expect(execute("notes.open", uri, "3")).rejects.toThrow("Line must be a whole number");
  });

  test("from a tree's plain element are refused like a mistyped keybinding's, unless a function drops them", async () => {
    await expect(start().execute("notes.list", { label: "a" })).rejects.toThrow("not a known field");
    const { execute } = start({}, { input: { "notes.list": () => ({}) } });
    expect(await execute("notes.list", { label: "a" })).toEqual({ limit: 20 });
  });

  test("that the function cannot read are refused, and the cause is logged unless it may be a secret", async () => {
    const input = {
      "notes.open": (file: Uri) => ({ path: file.path }),
      "notes.list": async () => ({}),
      "notes.unlock": (text: string) => JSON.parse(text),
    };
    const { execute, logs, calls } = start({}, { input });
    for (const [id, ...args] of [["notes.open"], ["notes.list"], ["notes.unlock", "hunter2"]]) {
      await expect(execute(id, ...args)).rejects.toThrow(/^\w+: That did not work$/);
    }
    const [open, list, unlock] = logs.map((event) => JSON.stringify(event));
    expect(open).toMatch(/The arguments of notes.open could not be turned into input.*reading 'path'/);
    expect(list).toContain("must be synchronous");
    expect(unlock).not.toContain("hunter2");
    expect(calls).toEqual([]);
  });
});

describe("a late action", () => {
  test("is left to the extension's own command until it has a handler, and again after", async () => {
    const { app, vscode, execute, names, logs } = start();
    const old = vscode.commands.registerCommand("notes.print", () => "old");
    expect(await execute("notes.print")).toBe("old");
    old.dispose();

    const undo = handle(app, print, () => "new");
    await settled();
    expect([await execute("notes.print"), await execute("notes.printOut")]).toEqual(["new", "new"]);

    undo();
    await settled();
    expect(names().filter((name) => name.includes("print"))).toEqual([]);
    expect(logs).toEqual([]);
  });

  test("is registered at once with a handler from createApp, but not with only a validate", () => {
    expect(start({ handlers: { "notes.print": () => {} } }).names()).toContain("notes.print");
    expect(start({ handlers: { "notes.print": { validate() {} } } }).names()).not.toContain("notes.print");
  });

  test("whose name is taken is reported once, and registered when it is free", async () => {
    const { app, vscode, execute, logs } = start();
    const old = vscode.commands.registerCommand("notes.print", () => "old");
    handle(app, print, () => "new");
    await settled();
    await execute("notes.tidy");
    await settled();
    expect(await execute("notes.print")).toBe("old");
    expect(logs).toHaveLength(1);
    expect(JSON.stringify(logs)).toContain("The command notes.print could not be registered");

    old.dispose();
    refresh(app);
    await settled();
    expect(await execute("notes.print")).toBe("new");
  });
});

describe("the registration", () => {
  test.each([
    ["is called", ({ registration }: any) => registration()],
    ["is disposed", ({ registration }: any) => registration.dispose()],
    ["loses its session", ({ app }: any) => app.close()],
  ])("leaves nothing when it %s", async (_, end) => {
    const started = start();
    expect(Object.keys(started.keys())).toHaveLength(1);
    handle(started.app, print, () => {});
    started.flags.set("sharing", true);
    end(started);
    await settled();
    expect([started.names(), started.keys()]).toEqual([[], {}]);
  });

  test("does not touch its successor when it is disposed again", () => {
    const { app, vscode, registration, names, keys } = start();
    const before = [names(), keys()];
    registration();
    registerCommands(app, vscode);
    registration();
    expect([names(), keys()]).toEqual(before);
  });

  test("is all or nothing, and names the command that is taken", async () => {
    const { vscode, names, sent } = createApi();
    vscode.commands.registerCommand("notes.save", () => {});
    expect(() => registerCommands(startApp(generated).app, vscode)).toThrow(
      "The command notes.save could not be registered: remove the extension's own registerCommand",
    );
    await settled();
    expect([names(), sent()]).toEqual([["notes.save"], []]);
  });

  test("names what is wrong with its arguments", () => {
    const { app } = startApp(generated);
    const { vscode, names } = createApi();
    const register = registerCommands as (...args: unknown[]) => unknown;
    const withInput = (input: unknown) => () => register(app, vscode, { input });
    expect(() => register(vscode, app)).toThrow("Expected an app");
    expect(() => register(app)).toThrow("needs the whole API");
    expect(() => register(app, vscode.commands)).toThrow("needs the whole API");
    expect(withInput(() => ({}))).toThrow("must hold functions, by action id");
    expect(withInput({ "notes.opn": () => ({}) })).toThrow("notes.opn, which is not the id of an action");
    expect(withInput({ "notes.tidy": () => ({}) })).toThrow("notes.tidy, which has no input");
    expect(withInput({ "notes.open": "path" })).toThrow("needs a function for notes.open");
    app.close();
    expect(() => register(app, vscode)).toThrow("a session that is closed");
    expect(names()).toEqual([]);
  });
});

test.each(["7", "5.9"] as const)(
  "TypeScript %s takes the real API, and types each function by its action",
  (version) => {
    if (!project.exists("use.ts")) project.link("@types/vscode");
    project.write({
      "use.ts": `
import { registerCommands } from "actions-gen/vscode";
import * as vscode from "vscode";
import type { App } from "./generated/index.js";

export function activate(app: App, context: vscode.ExtensionContext): () => void {
  context.subscriptions.push(registerCommands(app, vscode), vscode.Disposable.from(registerCommands(app, vscode)));
  // @ts-expect-error: not the whole API
  registerCommands(app, vscode.commands);
  // @ts-expect-error: no such action
  registerCommands(app, vscode, { input: { "notes.opn": () => ({ path: "a" }) } });
  // @ts-expect-error: it has no input
  registerCommands(app, vscode, { input: { "notes.tidy": () => ({}) } });
  // @ts-expect-error: a path is text
  registerCommands(app, vscode, { input: { "notes.open": (uri: vscode.Uri) => ({ path: uri }) } });
  // @ts-expect-error: an argument is unknown until declared
  registerCommands(app, vscode, { input: { "notes.open": (uri) => ({ path: uri.path }) } });
  // @ts-expect-error: it must answer at once
  registerCommands(app, vscode, { input: { "notes.list": async () => ({ limit: 1 }) } });
  return registerCommands(app, vscode, {
    input: {
      "notes.open": (uri?: vscode.Uri, line?: number) => uri && { path: uri.path, line: line ?? 1 },
      "notes.list": (limit) => (typeof limit === "number" ? { limit } : undefined),
    },
  });
}`,
    });
    expect(project.compile(version, { skipLibCheck: true })).toBe("");
  },
);
