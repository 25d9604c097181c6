import { memorySource, refresh } from "actions-gen/runtime";
import { registerCommands } from "actions-gen/vscode";
import { describe, expect, test } from "vitest";
import { settled, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";
import { createApi, Uri } from "./api.js";

const generated = await generate({
  "actions.yaml": `
app: { name: My Notes }
context:
  dirty: boolean
  count: { type: integer, default: 0, id: "notes:count" }
  folder: string
  tags: string[]
  extra: unknown
  language: { type: string, id: editorLangId, external: true }
  token: { type: string, sensitive: true }
  account: { name: string, keys: { type: "string[]", sensitive: true } }
  editor: ./types.js#Editor
  mode: ./types.js#Mode
  tab: { title: string, editor: ./types.js#Editor }
  views: { type: ./types.js#Editor, collect: true }
features:
  notes:
    actions: { edit: { when: "language == 'markdown'" } }
  sharing:
    constraints: { flag: sharing }
    features:
      links: { actions: { copy: } }
      teams: { constraints: { toggle: { default: true } }, actions: { invite: } }
`,
  "types.ts": "export interface Editor { text: string }\nexport type Mode = string;",
});

const SHARING = "My_20_Notes.available.sharing";
const TEAMS = `${SHARING}.teams`;

function start(state: Record<string, unknown> = {}, api = createApi()) {
  const flags = memorySource<boolean>();
  const handlers = { "notes.edit": () => void (state.dirty = true) };
  const { app, logs } = startApp(generated, { gates: { flags }, handlers });
  app.provide(() => state);
  const registration = registerCommands(app, api.vscode);
  const first = Object.fromEntries(api.sent());
  /** What is sent once the app has heard of a change. */
  async function sentAfter(change: () => unknown) {
    await change();
    await settled();
    return Object.fromEntries(api.sent());
  }
  const set = (values: object) => sentAfter(() => (Object.assign(state, values), refresh(app)));
  return { ...api, app, flags, logs, registration, first, sentAfter, set };
}

test("gates and the keys that have a value are sent at once, under their names in VS Code", () => {
  const expected = { [SHARING]: false, [TEAMS]: false, dirty: false, "notes:count": 0, views: [] };
  expect(start({ dirty: false }).first).toStrictEqual(expected);
});

test("a gate's key follows the features above it", async () => {
  const { app, flags, sentAfter } = start();
  expect(await sentAfter(() => flags.set("sharing", true))).toEqual({ [SHARING]: true, [TEAMS]: true });
  expect(await sentAfter(() => app.toggles.set("sharing.teams", false))).toEqual({ [TEAMS]: false });
});

test("only what changed is sent: by a command, a provider or a refresh", async () => {
  const tags = ["a"];
  const { app, execute, sentAfter, set } = start({ tags, folder: "in" });
  expect(await sentAfter(() => execute("notes.edit"))).toStrictEqual({ dirty: true });
  expect(await sentAfter(() => app.provide(() => ({ count: 2 })))).toStrictEqual({ "notes:count": 2 });
  expect(await sentAfter(() => (tags.push("b"), refresh(app)))).toStrictEqual({ tags: ["a", "b"] });
  expect(await set({ tags: ["a", "b"] })).toStrictEqual({});
  expect(await set({ folder: null })).toStrictEqual({ folder: undefined });
});

test("a default that a provider hides is told apart from one that is not yet sent", async () => {
  const { first, set } = start({ count: undefined });
  expect(first).toMatchObject({ "notes:count.withheld": true });
  expect(await set({ count: 1 })).toStrictEqual({ "notes:count": 1, "notes:count.withheld": undefined });
  expect(await set({ count: null })).toStrictEqual({
    "notes:count": undefined,
    "notes:count.withheld": true,
  });
});

test("disposing clears what it set, and nothing that the extension set itself", async () => {
  const { execute, registration, keys, set } = start({ dirty: true });
  await execute("setContext", "folder", "mine");
  await set({ dirty: false });
  registration.dispose();
  await set({ dirty: true });
  expect(keys()).toEqual({ folder: "mine" });
});

describe("VS Code is never told", () => {
  test("of a key that is its own to judge, whatever a provider says", () => {
    expect(start({ language: "yaml" }).first).toStrictEqual(start().first);
  });

  test("of a sensitive key, of one with a secret inside, or of a secret that another repeats", async () => {
    const account = { name: "Ada", keys: ["swordfish"] };
    const { first, set } = start({
      token: "hunter2",
      account,
      folder: "a?t=hunter2",
      tags: ["swordfish", "b"],
    });
    expect(Object.keys(first)).toEqual([SHARING, TEAMS, "notes:count", "folder", "tags", "views"]);
    expect(JSON.stringify(first)).not.toMatch(/hunter2|swordfish|Ada/);
    expect(first.tags).toContain("b");
    expect(await set({ token: "hunter3", folder: "a?t=hunter3" })).toEqual({});
  });

  test("more of the app's own objects than that they are there", () => {
    const editor = { text: "private" };
    const { first } = start({
      editor,
      views: editor,
      tab: { title: "A", editor },
      mode: "draft",
      extra: new Uri("/a"),
    });
    expect(first).toMatchObject({
      editor: true,
      views: [true],
      tab: { title: "A", editor: true },
      extra: true,
    });
    expect(first.mode).toBe("draft");
  });
});

describe("trouble", () => {
  test("a value that JSON cannot hold is sent as far as it can be", () => {
    const extra = Object.assign(JSON.parse('{ "__proto__": 1 }'), { big: 1n, run() {} });
    extra.self = extra;
    expect(JSON.stringify(start({ extra }).first.extra)).toBe(
      '{"__proto__":1,"big":true,"run":true,"self":true}',
    );
  });

  test("a value that cannot be read costs only its own key", async () => {
    const { set, logs } = start({ extra: 1 });
    const extra = Object.defineProperty({}, "lost", { enumerable: true, get: expect.unreachable });
    expect(await set({ extra, dirty: true })).toStrictEqual({ extra: undefined, dirty: true });
    expect(logs).toHaveLength(1);
  });

  test("while a provider throws, the context's keys are unset and the gates stay", async () => {
    const { app, keys, logs } = start({ dirty: true });
    const stop = app.provide(expect.unreachable);
    await settled();
    expect([Object.keys(keys()), logs.length]).toEqual([[SHARING, TEAMS, "notes:count.withheld"], 1]);
    stop();
    await settled();
    expect(keys().dirty).toBe(true);
  });

  test("a setContext that rejects is logged, but not while the extension is ending", async () => {
    const api = createApi();
    api.vscode.commands.executeCommand = () => Promise.reject(new Error("Canceled"));
    const { logs, registration } = start({}, api);
    await settled();
    expect(logs).toHaveLength(4);
    registration();
    await settled();
    expect(logs).toHaveLength(4);
  });
});
