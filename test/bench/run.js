// npm run bench -- [MANIFEST] [--extension PACKAGE_JSON] [--only building,scaling,performing,matching,menus,searching,serving,plugins,logging,starting,size]

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { parse } from "yaml";
import { benchBuilding, benchScaling } from "./building.js";
import { syntheticManifest, toOpenApi } from "./manifests.js";
import { benchPerforming } from "./performing.js";
import { benchLogging, benchMatching, benchStarting } from "./running.js";

const BENCHMARKS = {
  building: benchBuilding,
  scaling: benchScaling,
  performing: benchPerforming,
  matching: benchMatching,
  menus: async (given) => (await import("./menus.js")).benchMenus(given),
  searching: async (given) => (await import("./searching.js")).benchSearching(given),
  plugins: async (given) => (await import("./plugins.js")).benchPlugins(given),
  serving: async () => (await import("./serving.js")).benchServing(),
  logging: benchLogging,
  starting: benchStarting,
  size: () => import("./size.js").then(() => import("./peer-sizes.js")),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, extension: { type: "string" } },
});
const names = values.only?.split(",") ?? Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);

const [path] = positionals;

async function run(benchmark) {
  const manifest = path ? parse(readFileSync(path, "utf8"), { merge: true }) : syntheticManifest(1200, 40);
  if (manifest.include) throw new Error("The benchmarks take a manifest that is one file, without include.");
  const beside = path?.replace(/\.\w+$/, ".openapi.json");
  const openApi =
    beside && existsSync(beside) ? readFileSync(beside, "utf8") : JSON.stringify(toOpenApi(manifest));
  await benchmark({ manifest, openApi, extension: values.extension });
}

if (names.length === 1) await run(BENCHMARKS[names[0]]);
else {
  console.log(
    `${path ?? "A synthetic manifest"}; Node ${process.version}; ${availableParallelism()} × ${cpus()[0].model}\n`,
  );
  // Each in a process of its own, so that none inherits another's heap or optimised code.
  for (const name of names) {
    execFileSync(process.execPath, [...process.argv.slice(1), "--only", name], { stdio: "inherit" });
  }
}
