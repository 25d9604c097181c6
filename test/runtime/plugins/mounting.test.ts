import { cpSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { attachDebug } from "actions-gen/debug";
import { toolsOf } from "actions-gen/mcp";
import { mount } from "actions-gen/plugins";
import { handle, intercept, keymapOf, memorySource, menuOf, watch } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { searchActions } from "actions-gen/ui";
import { createHistory } from "actions-gen/undo";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { codeOf, deferred, settled, startApp } from "../../support/apps.js";
import { createProject, generate, ROOT } from "../../support/project.js";
import { connect } from "../mcp/connect.js";

const HOST = `
types: { Item: { text: string } }
products: { pro: { id: host.pro } }
context: { note: { id: string, body?: string } }
features:
  notes:
    actions:
      delete: { keys: [Mod+D, G], aliases: remove, tool: { name: erase }, description: Deletes. }
      add: { input: Item }
      open: { input: { id: string }, urls: /notes/:id }
      page: { input: { number: integer }, urls: /pages/:number }
  paid:
    constraints: { purchase: pro }
    actions: { use: }
menus:
  note: [{ action: notes.add, group: edit }, { action: notes.delete, group: danger }]
  all: [{ include: note }]`;

const PLUGIN = `
app: { name: Acme }
types: { Item: { count: integer }, Box: { items: "Item[]" } }
products: { pro: { id: acme.pro } }
context: { note: { id: string, body?: { type: string, sensitive: true } }, words: { type: integer, default: 3 } }
features:
  acme:
    features:
      notes:
        actions:
          delete: { keys: [{ key: Mod+D, priority: 9 }, G I, Mod+J], tool: true, description: Deletes. }
          fill: { input: Box }
          wait: { queue: disk, urls: [/notes/new, /pages/last], activity: false }
          ask: { destructive: true }
          later: { late: true }
  extra:
    constraints: { purchase: pro }
    actions: { use: }
menus:
  note: [{ action: extra.use, group: more }, { action: acme.notes.fill, group: edit }]
  own: [acme.notes.wait]`;

const host = await generate(HOST);
const plugin = await generate(PLUGIN);
const { notes } = host.actions;
const acme = plugin.actions.acme.notes;

function start(handlers = {}, options = {}) {
  const gates = { purchases: memorySource({ "host.pro": true, "acme.pro": false }) };
  const started = startApp(host, { gates, ...options });
  const ids = Object.keys(plugin.actionsById).filter((id) => !id.endsWith("later"));
  const given = { ...Object.fromEntries(ids.map((id) => [id, ({ context }: any) => context])), ...handlers };
  const again = (more = {}) => mount(started.app, plugin.registry, { handlers: given, ...more } as any);
  return { ...started, again };
}

const titlesOf = (items: any[]) => items.map((item) => item.title ?? "-");

test("its actions go through the host's pipeline, in sessions made before and after", async () => {
  const { app, again } = start();
  const before = app.session("before");
  const seen: string[] = [];
  intercept(app, ({ id }: any, next) => (seen.push(id), next()));
  const debug = attachDebug(app);
  expect(again().app).toBe(app);
  for (const session of [app, before, app.session("after", { gates: {} })])
    expect(await session.perform(acme.delete)).toEqual({ ok: true, value: { words: 3 } });
  expect(codeOf(await app.perform(acme.ask, undefined, { source: "url" }))).toBe("not-confirmed");
  expect(seen).toHaveLength(3);
  expect(debug.report().features.map(({ id }) => id)).toContain("acme.notes");
});

test("its types and products are its own", async () => {
  const { app, again } = start();
  again();
  const outcomes = [
    await app.perform(notes.add, { text: "a" }),
    await app.perform(acme.fill, { items: [{ count: 1 }] }),
    await app.perform(acme.fill, { items: [{ text: "a" }] }),
    await app.invoke("paid.use"),
    await app.invoke("extra.use"),
  ];
  expect(outcomes.map(codeOf)).toEqual(["ok", "ok", "invalid-input", "ok", "unavailable"]);
  expect(app.resolve("acme.notes.delete").action).toBe(acme.delete);
});

test("what the plugin calls sensitive is masked in the host's calls too", async () => {
  const fail = ({ context }: any) => Promise.reject(new Error(context.note.body));
  const { app, again, logs } = start({}, { handlers: { "notes.delete": fail } });
  app.provide(() => ({ note: { id: "1", body: "private words" } }));
  again();
  await app.perform(notes.delete);
  expect(logs[0].fields.cause.message).toBe("[masked]");
});

test("its menus join the host's by group, and its translations cover only what the host's do not", () => {
  const { app, again } = start({}, { messages: { "extra.use.title": "Vom Wirt" } });
  const messages = {
    "acme.notes.fill.title": "Füllen",
    "extra.use.title": "Nutzen",
    "reason:purchase": "Kaufen",
  };
  const { unmount } = again({ messages });
  expect(titlesOf(menuOf(app, "all"))).toEqual(["Add", "Füllen", "-", "Delete", "-", "Vom Wirt"]);
  expect(menuOf(app, "note").at(-1)).toMatchObject({ reason: "Requires Pro" });
  expect(searchActions(app, "füllen")).toMatchObject([{ identifier: "acme.notes.fill" }]);
  unmount();
  expect(titlesOf(menuOf(app, "all"))).toEqual(["Add", "-", "Delete"]);
  expect(() => menuOf(app, "own")).toThrow("No menu is called");
});

test("its translations word its own product, and not the host's of the same name", () => {
  const gates = { purchases: memorySource({ "host.pro": false, "acme.pro": false }) };
  const { app, again } = start({}, { gates });
  again({ messages: { "product:pro.title": "Acme Plus" } });
  const reasons = searchActions(app, "use").map(({ identifier, reason }) => [identifier, reason]);
  expect(Object.fromEntries(reasons)).toEqual({
    "paid.use": "Requires Pro",
    "extra.use": "Requires Acme Plus",
  });
});

test("a test app answers for its gates, and lets a test set them", async () => {
  const { app, purchases } = createTestApp<any>(host.registry, { unlocked: true });
  const { unmount } = mount(app, plugin.registry, { handlers: { "extra.use": () => {} } } as any);
  expect(codeOf(await app.invoke("extra.use"))).toBe("ok");
  purchases.set("acme.pro", false);
  expect(codeOf(await app.invoke("extra.use"))).toBe("unavailable");
  unmount();
  expect(() => purchases.set("acme.pro", true)).toThrow("The manifest has no product");
});

test("a URL or a key that the host answers keeps its meaning", () => {
  const { app, again } = start();
  again();
  expect(["/notes/new", "/pages/2", "/pages/last"].map((url) => app.match(url).action.id)).toEqual([
    "notes.open",
    "notes.page",
    "acme.notes.wait",
  ]);
  const holders = (key: string) => keymapOf(app).conflicts("none", key, "linux");
  expect([holders("Mod+D"), holders("G")]).toEqual([["notes.delete", "acme.notes.delete"], ["notes.delete"]]);
});

describe("a mount that fails says why, and changes nothing", () => {
  test.each([
    ["features: { x: { actions: { a: { id: notes.add } } } }", "the id notes.add is taken"],
    ["features: { x: { actions: { a: { id: remove } } } }", "the id remove is taken"],
    ["features: { x: { actions: { a: { aliases: acme.notes.ask } } } }", "the alias acme.notes.ask is taken"],
    ["features: { notes: { actions: { a: } } }", "the feature notes is taken"],
    [
      "features: { x: { actions: { a: { tool: { name: erase } } } } }",
      "the tool name erase is taken by notes.delete",
    ],
    ["features: { x: { actions: { a: { remote: true } } } }", "x.a is remote"],
    [
      "features: { x: { actions: { a: } } }\nmenus: { note: [{ include: all }], all: [x.a] }",
      "the menu note would be inside itself",
    ],
    [
      "features: { x: { actions: { a: { input: { q: string }, urls: [{ path: /q, fragment: true }] } } } }",
      "fragment: true",
    ],
  ])("%s", async (manifest, message) => {
    const { app, again } = start({}, { base: "#" });
    again();
    const stateOf = () =>
      structuredClone([
        app.list(),
        menuOf(app, "all"),
        app.match("/#/pages/last"),
        app.resolve("x.a.remove"),
      ]);
    const before = stateOf();
    const { registry } = await generate(manifest);
    expect(() => mount(app, registry, { handlers: {} })).toThrow(message);
    expect(stateOf()).toEqual(before);
  });

  test("as does a mistake in the arguments", () => {
    const { app, again } = start();
    expect(() => mount(app, plugin, { handlers: {} })).toThrow("the `registry` export");
    expect(() => (mount as any)(app, plugin.registry)).toThrow("needs the plugin's handlers");
    again();
    expect(again).toThrow("The plugin Acme cannot be mounted: the id acme.notes.delete is taken");
  });
});

describe("unmount", () => {
  test("makes its ids unknown, though they end in one of the host's, until it is mounted again", async () => {
    const { app, again, calls } = start();
    const first = again();
    handle(app, acme.later, () => {});
    first.unmount();
    for (const outcome of [
      app.invoke("acme.notes.delete"),
      app.invoke("bar.acme.notes.delete"),
      app.perform(acme.delete),
    ])
      expect(codeOf(await outcome)).toBe("unknown-action");
    expect(calls).toEqual([]);
    again();
    first.unmount();
    expect([codeOf(await app.invoke("acme.notes.delete")), codeOf(await app.perform(acme.later))]).toEqual([
      "ok",
      "inactive",
    ]);
  });

  test("aborts its calls in every session, waiting ones too, closes its stacks, and leaves the host's", async () => {
    const work = deferred();
    const { app, again } = start(
      { "acme.notes.wait": () => work.promise },
      { confirm: () => work.promise, handlers: { "notes.delete": () => work.promise } },
    );
    const { unmount } = again();
    const other = app.session("other", { gates: {} });
    const outcomes = [
      app.perform(acme.wait),
      app.perform(acme.wait),
      other.perform(acme.ask, undefined, { source: "url" }),
      other.perform(notes.delete),
    ];
    unmount();
    expect((await Promise.all(outcomes.slice(0, 3))).map(codeOf)).toEqual(["aborted", "aborted", "aborted"]);
    expect([app.stacks(), other.stacks().length]).toEqual([[], 1]);
    work.resolve(true);
    expect(codeOf(await outcomes[3])).toBe("ok");
  });

  test("removes its undo steps, even one that an aborted call makes later", async () => {
    const undone: string[] = [];
    const work = deferred();
    const step = ({ id, onUndo }: any) => onUndo(() => undone.push(id));
    const { app, again } = start(
      { "acme.notes.delete": step, "acme.notes.wait": (call: any) => work.promise.then(() => step(call)) },
      { handlers: { "notes.delete": step } },
    );
    const session = app.session("window");
    const history = createHistory(session);
    const { unmount } = again();
    for (const action of [notes.delete, acme.delete, acme.delete]) await session.perform(action);
    await history.undo();
    void session.perform(acme.wait);
    unmount();
    work.resolve();
    await settled();
    expect([
      codeOf(await history.redo()),
      codeOf(await history.undo()),
      codeOf(await history.undo()),
    ]).toEqual(["inactive", "ok", "inactive"]);
    expect(undone).toEqual(["acme.notes.delete", "notes.delete"]);
  });

  test.each([
    ["the host's", notes.delete, { redo: "Delete" }],
    ["its own", acme.delete, {}],
  ])("while %s step is being undone, leaves only the host's to redo", async (_, action, next) => {
    const work = deferred();
    const step = ({ onUndo }: any) => onUndo(() => work.promise);
    const { app, again } = start({ "acme.notes.delete": step }, { handlers: { "notes.delete": step } });
    const history = createHistory(app);
    const { unmount } = again();
    await app.perform(action);
    const undo = history.undo();
    unmount();
    work.resolve();
    expect([codeOf(await undo), history.next()]).toEqual(["ok", next]);
  });

  test("keeps the keys that were saved for it, which hold whenever it is mounted", () => {
    const { app, again } = start();
    const keymap = keymapOf(app.session("window"));
    const saved = { version: 1, keys: { "acme.notes.delete": ["F2"] } };
    keymap.load(saved);
    for (let round = 0; round < 2; round++) {
      expect([keymap.conflicts("none", "F2", "mac"), keymap.save()]).toEqual([[], saved]);
      const { unmount } = again();
      expect([keymap.get(acme.delete, "mac"), keymap.get(notes.delete, "mac")]).toEqual([
        ["F2"],
        ["Mod+D", "G"],
      ]);
      unmount();
    }
  });

  test("lets the plugin be collected", async () => {
    setFlagsFromString("--expose-gc");
    const { app } = start();
    const history = createHistory(app);
    const { names } = await connect(app);
    async function useOnce() {
      const registry = { ...plugin.registry, actions: structuredClone({ ...plugin.registry.actions }) };
      const action = registry.actions["acme.notes.delete"];
      const handlers = { [action.id]: ({ onUndo }: any) => onUndo(() => {}) };
      const { unmount } = mount(app, registry, { handlers });
      await app.perform(action);
      keymapOf(app).set(action, "F2");
      // Each of these fills a cache.
      expect([
        await names(),
        menuOf(app, "all"),
        searchActions(app, "d"),
        app.match("/pages/last"),
      ]).not.toContainEqual([]);
      unmount();
      return {
        unmount,
        references: [registry, action, handlers, handlers[action.id]].map((each) => new WeakRef(each)),
      };
    }
    const { unmount, references } = await useOnce();
    await expect
      .poll(() => (runInNewContext("gc")(), references.map((each) => !!each.deref())))
      .toEqual([false, false, false, false]);
    unmount();
    expect(history.next()).toEqual({});
  });
});

test("watchers and MCP clients follow at once", async () => {
  const { app, again } = start();
  let changes = 0;
  watch(app.session("window", { gates: {} }), () => changes++);
  const { names, notices } = await connect(app.session("agent", { gates: {} }));
  expect(await names()).toEqual(["erase"]);
  const { unmount } = again();
  await expect.poll(() => [changes, notices.length]).toEqual([1, 1]);
  expect(await names()).toEqual(["erase", "acme_notes_delete"]);
  const held = toolsOf(app)["acme_notes_delete"]!;
  unmount();
  await expect.poll(() => [changes, notices.length]).toEqual([2, 2]);
  expect([await names(), await held.execute({})]).toEqual([
    ["erase"],
    { error: expect.stringContaining("unknown-action") },
  ]);
});

test.each(["v1", "d28cf05/studio"])(
  "the code that a release generated in %s can be a host or a plugin",
  async (folder) => {
    const project = createProject();
    cpSync(`${ROOT}/fixtures/released/${folder}`, project.dir, { recursive: true });
    const released = await import(/* @vite-ignore */ project.path("generated/index.ts"));
    const small = await generate(
      "features: { small: { actions: { a: { input: { n: integer }, urls: /small/:n } } } }",
    );
    const statesOf = (app: any) =>
      Object.values(released.actionsById).map((action) => app.validate(action).state);
    const alone = startApp(released, { gates: {} }).app;
    const expected = statesOf(alone);

    mount(alone, small.registry, { handlers: { "small.a": ({ input }: any) => input.n } });
    expect([await alone.open("/small/3"), statesOf(alone)]).toEqual([{ ok: true, value: 3 }, expected]);
    const { app } = startApp(small);
    mount(app, released.registry, {
      handlers: Object.fromEntries(Object.keys(released.actionsById).map((id) => [id, () => {}])),
    });
    expect(statesOf(app)).toEqual(expected);
    expect(expected).toContain("active");
  },
);

test("an app that does not import the entry bundles none of it", async () => {
  const project = createProject(HOST);
  await project.build();
  function pluginFilesIn(more: string) {
    const contents = `export * from "./generated/index.js"; export * from "actions-gen/runtime"; ${more}`;
    const { metafile } = buildSync({
      stdin: { contents, resolveDir: project.dir },
      bundle: true,
      format: "esm",
      write: false,
      metafile: true,
    });
    const { inputs } = Object.values(metafile.outputs)[0]!;
    return Object.keys(inputs).filter((file) => /runtime\/.*(plugins|joining)/.test(file));
  }
  expect(pluginFilesIn("")).toEqual([]);
  expect(pluginFilesIn('export * from "actions-gen/plugins";')).not.toEqual([]);
});
