import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { actionsOf, syntheticManifest, toYaml, withMenusAndErrors } from "./manifests.js";
import { inTurns, printFigure, printRatio } from "./measure.js";
import { BIN, createWorkspace, ROOT, timeProcess } from "./workspace.js";

const PEER = join(ROOT, "test/bench/peers/node_modules/openapi-typescript/bin/cli.js");
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

const withFormat = (manifest, format) => toYaml({ ...manifest, output: { format } });

function coldBuild(dir) {
  for (const name of ["generated", "node_modules/.cache"])
    rmSync(join(dir, name), { recursive: true, force: true });
  return timeProcess(dir, BIN, "build");
}

function withOneEdit(manifest, round) {
  const copy = structuredClone(manifest);
  const actions = actionsOf(copy);
  actions[Math.floor(actions.length / 2)].title = `Edited ${round}`;
  return copy;
}

const splitByFeature = ({ features, ...rest }) => ({
  "actions.yaml": withFormat({ ...rest, include: "features/*.yaml" }, false),
  ...Object.fromEntries(
    Object.keys(features).map((key) => [
      `features/${key}.yaml`,
      toYaml({ features: { [key]: features[key] } }),
    ]),
  ),
});

/** Times from saving one file until the watcher says that it has written the result. */
async function startWatching(manifest) {
  const files = splitByFeature(manifest);
  const dir = createWorkspace(files);
  const child = spawn(process.execPath, [BIN, "build", "--watch"], {
    cwd: dir,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const written = async () => {
    while (
      !String(await once(child.stdout, "data", { signal: AbortSignal.timeout(60_000) })).includes("Wrote")
    );
  };
  process.on("exit", () => child.kill());
  await written();
  await pause(2000);
  return {
    async edit(round) {
      const [name, text] = Object.entries(splitByFeature(withOneEdit(manifest, round))).find(
        ([key, now]) => files[key] !== now,
      );
      const start = performance.now();
      writeFileSync(join(dir, name), text);
      await written();
      const ms = performance.now() - start;
      await pause(200);
      return { ms };
    },
    stop: () => child.kill(),
  };
}

export async function benchBuilding({ manifest, openApi }) {
  const plain = createWorkspace({ "actions.yaml": withFormat(manifest, false), "api.json": openApi });
  const formatted = createWorkspace({ "actions.yaml": withFormat(manifest, true) });
  const tiny = createWorkspace({ "actions.yaml": withFormat(syntheticManifest(1, 1), false) });
  const watcher = await startWatching(manifest);
  const { peer, cold, small, pretty, unchanged, edited, watched } = await inTurns(7, {
    peer: () => timeProcess(plain, PEER, "api.json", "-o", "api.ts"),
    cold: () => coldBuild(plain),
    small: () => coldBuild(tiny),
    pretty: () => coldBuild(formatted),
    unchanged: () => timeProcess(plain, BIN, "build"),
    edited(round) {
      writeFileSync(join(plain, "actions.yaml"), withFormat(withOneEdit(manifest, round), false));
      return timeProcess(plain, BIN, "build");
    },
    watched: (round) => watcher.edit(round),
  }).finally(watcher.stop);

  const against = (work, { ms }, limit) => printRatio(work, "ms", ms, "openapi-typescript", peer.ms, limit);
  against("Cold build", cold, 0.6);
  printFigure("Cold build, peak memory", "MiB", cold.mib, 300);
  against("Cold build of one action", small, 0.35);
  against("Cold build with Prettier", pretty, 2);
  against("Build with nothing changed", unchanged, 0.1);
  against("Build after editing one action", edited, 0.5);
  against("The same under --watch, split by feature", watched, 0.046);
}

export async function benchScaling() {
  const tsconfig = JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", types: [], declaration: true, noEmit: true },
  });
  const use = `import { menuOf, type MenuItem } from "actions-gen/runtime";
    import { createApp, type App, type Handlers } from "./generated/index.js";
    export const start = (handlers: Handlers): App => createApp({ handlers: { ...handlers }, confirm: (call) => call.id.length > 0 });
    export const draw = (app: App): MenuItem[] => menuOf(app, "area-0");`;
  const contender = (actions, features) => {
    const manifest = withFormat(withMenusAndErrors(syntheticManifest(actions, features)), false);
    const dir = createWorkspace({ "actions.yaml": manifest, "tsconfig.json": tsconfig, "use.ts": use });
    return () => ({ ...coldBuild(dir), tsc: timeProcess(dir, TSC).ms });
  };
  for (const [layout, featuresFor] of Object.entries({
    "many features": (actions) => actions / 20,
    "one feature": () => 1,
  })) {
    const { small, large } = await inTurns(3, {
      small: contender(1000, featuresFor(1000)),
      large: contender(10_000, featuresFor(10_000)),
    });
    printRatio(`10,000 actions in ${layout}: build`, "ms", large.ms, "1,000 actions", small.ms, 11);
    printRatio(`10,000 actions in ${layout}: memory`, "MiB", large.mib, "1,000 actions", small.mib, 11);
    printRatio(`10,000 actions in ${layout}: tsc`, "ms", large.tsc, "1,000 actions", small.tsc, 11);
  }
}
