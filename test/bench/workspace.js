import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "actions-gen";
import { buildSync } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "dist/command/bin.js");

const scratch = mkdtempSync(join(tmpdir(), "actions-gen-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A project outside the checkout, with the package installed. */
export function createWorkspace(files) {
  const dir = mkdtempSync(join(scratch, "p-"));
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(ROOT, join(dir, "node_modules/actions-gen"));
  for (const [name, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
  return dir;
}

export async function generateIn(dir) {
  const { ok, diagnostics } = await build({ cwd: dir, out: "generated" });
  if (!ok) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
}

/** Generates a manifest's code and imports it, on the built package. */
export const loadGenerated = (manifest) => loadGeneratedIn(createWorkspace({ "actions.yaml": manifest }));

export async function loadGeneratedIn(dir) {
  await generateIn(dir);
  const outfile = join(dir, "app.mjs");
  buildSync({
    entryPoints: [join(dir, "generated/index.ts")],
    bundle: true,
    packages: "external",
    format: "esm",
    outfile,
  });
  return import(pathToFileURL(outfile));
}

const REPORT_PEAK = join(scratch, "peak.cjs");
writeFileSync(
  REPORT_PEAK,
  `if (require("node:worker_threads").isMainThread)
    process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));`,
);

/** Runs a Node script to its end, and gives its wall time and peak memory. */
export function timeProcess(cwd, ...args) {
  const start = performance.now();
  const run = spawnSync(process.execPath, ["-r", REPORT_PEAK, ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    // Where this is set, Node parses certificates at every start, which can take longer than a build with nothing to do.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  const ms = performance.now() - start;
  if (run.status !== 0) throw new Error(`${args.join(" ")} failed:\n${run.output.join("")}`);
  return { ms, mib: Number(run.output[3]) / 1024 };
}
