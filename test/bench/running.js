import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { toYaml } from "./manifests.js";
import { inTurns, looping, printFigure, printRatio } from "./measure.js";
import { loadGenerated } from "./workspace.js";

// Redux Toolkit picks its production build by this.
process.env.NODE_ENV = "production";
const require = createRequire(new URL("peers/", import.meta.url));

const ROUNDS = 15;
const ACTIONS = 1000;

const idleHandlers = (generated) =>
  Object.fromEntries(Object.keys(generated.actionsById).map((id) => [id, () => {}]));

export async function benchPerforming() {
  // Lumino looks at the browser when it loads.
  globalThis.navigator ??= { platform: "", userAgent: "" };
  globalThis.Element ??= class {};
  globalThis.document ??= { createElement: () => ({}) };
  const { CommandRegistry } = require("@lumino/commands");
  const { configureStore, createSlice } = require("@reduxjs/toolkit");

  const names = Array.from({ length: ACTIONS }, (_, index) => `a${index}`);
  const actions = Object.fromEntries(
    names.map((name) => [name, { input: { id: "string", count: "integer" } }]),
  );
  const generated = await loadGenerated(toYaml({ features: { f: { actions } } }));
  let total = 0;
  const add = ({ count }) => (total += count);

  const app = generated.createApp({
    handlers: Object.fromEntries(names.map((name) => [`f.${name}`, ({ input }) => add(input)])),
  });
  const bindings = names.map((name) => generated.actions.f[name]);
  const commands = new CommandRegistry();
  for (const name of names) commands.addCommand(name, { execute: (input) => add(input) });
  const reducers = Object.fromEntries(
    names.map((name) => [name, (state, { payload }) => void (state.total += payload.count)]),
  );
  const slice = createSlice({ name: "f", initialState: { total: 0 }, reducers });
  const store = configureStore({ reducer: slice.reducer });
  const creators = names.map((name) => slice.actions[name]);

  const calls = 200_000;
  const { ours, lumino, redux } = await inTurns(ROUNDS, {
    ours: looping(calls, (count) => {
      for (let index = 0; index < count; index++)
        void app.perform(bindings[index % ACTIONS], { id: "7", count: 1 });
    }),
    lumino: looping(calls, (count) => {
      for (let index = 0; index < count; index++)
        void commands.execute(names[index % ACTIONS], { id: "7", count: 1 });
    }),
    redux: looping(calls, (count) => {
      for (let index = 0; index < count; index++)
        store.dispatch(creators[index % ACTIONS]({ id: "7", count: 1 }));
    }),
  });
  assert.equal(total + store.getState().total, 3 * calls * (ROUNDS + 1));
  printRatio("perform with a two-field check", "ns", ours.ns, "Lumino's execute", lumino.ns, 5);
  printRatio("perform with a two-field check", "ns", ours.ns, "Redux Toolkit's dispatch", redux.ns, 0.2);
}

export async function benchMatching({ manifest }) {
  const generated = await loadGenerated(toYaml(manifest));
  const app = generated.createApp({ handlers: idleHandlers(generated) });
  const router = require("find-my-way")({ ignoreTrailingSlash: true });
  const paths = [];
  for (const action of Object.values(generated.actionsById)) {
    const fields = action.input?.fields ?? {};
    const sample = (name) =>
      fields[name]?.enum?.[0] ?? { integer: 42, number: 1.5, boolean: true }[fields[name]] ?? "sample";
    const spell = (path, capture) =>
      `/${path.map((part) => (Array.isArray(part) ? part.map((text, at) => (at % 2 ? capture(text) : text)).join("") : part.replace(/^:(\w+).?/, (_, name) => capture(name)))).join("/")}`;
    for (const { path } of action.urls ?? []) {
      // A route with a required query has no path that opens it.
      if (app.match(spell(path, sample)).action !== action) continue;
      router.on(
        "GET",
        spell(path, (name) => `:${name}`),
        () => {},
      );
      paths.push(spell(path, sample));
    }
  }
  if (paths.length === 0) return;

  let found = 0;
  const calls = 100_000;
  const { ours, peer } = await inTurns(ROUNDS, {
    ours: looping(calls, (count) => {
      for (let index = 0; index < count; index++) if (app.match(paths[index % paths.length]).ok) found++;
    }),
    peer: looping(calls, (count) => {
      for (let index = 0; index < count; index++)
        if (router.find("GET", paths[index % paths.length])) found++;
    }),
  });
  assert.equal(found, 2 * calls * (ROUNDS + 1));
  printRatio(`match over ${paths.length} routes`, "ns", ours.ns, "find-my-way", peer.ns, 1);
}

export async function benchLogging() {
  const generated = await loadGenerated("features: { f: }");
  const logs = generated.createApp({ handlers: {} }).logs("f");
  const pino = require("pino")({ level: "warn" });
  const calls = 20_000_000;
  const { ours, peer } = await inTurns(ROUNDS, {
    ours: looping(calls, (count) => {
      for (let index = 0; index < count; index++) logs.production?.debug("Saved", { index });
    }),
    peer: looping(calls, (count) => {
      for (let index = 0; index < count; index++) pino.debug({ index }, "Saved");
    }),
  });
  printRatio("A log call below its level", "ns", ours.ns, "pino", peer.ns, 1);
}

export async function benchStarting({ manifest }) {
  const generated = await loadGenerated(toYaml(manifest));
  const handlers = idleHandlers(generated);
  const app = generated.createApp({ handlers });
  const { create, first, later } = await inTurns(ROUNDS, {
    create: looping(1000, (count) => {
      for (let index = 0; index < count; index++) generated.createApp({ handlers });
    }),
    first: looping(1, () => generated.createApp({ handlers }).list()),
    later: looping(1, () => app.list()),
  });
  printFigure(`createApp with ${Object.keys(handlers).length} actions`, "µs", create.ns / 1e3);
  printFigure("An app's first list()", "ms", first.ns / 1e6);
  printFigure("A later list()", "ms", later.ns / 1e6);
}
