import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { toYaml } from "./manifests.js";
import { inTurns, looping, printFigure, printRatio } from "./measure.js";
import { loadGenerated } from "./workspace.js";

const require = createRequire(new URL("peers/", import.meta.url));

const ROUNDS = 15;

const idleHandlers = (generated) =>
  Object.fromEntries(Object.keys(generated.actionsById).map((id) => [id, () => {}]));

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
