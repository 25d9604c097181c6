// Builds dist/. With --update-schema it also rewrites actions.schema.json.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { buildSync } from "esbuild";
import { globSync } from "tinyglobby";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

rmSync("dist", { recursive: true, force: true });
const tsc = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
if (tsc.status !== 0) process.exit(tsc.status ?? 1);

const { manifestSchema } = await import("../dist/schema/document.js");
const ajv = new Ajv({ strict: true, allErrors: true, verbose: true, code: { source: true, esm: true } });
const validator = standaloneCode(ajv, ajv.compile(manifestSchema));
if (validator.includes("require(")) throw new Error("The schema uses a keyword that needs ajv at run time");
writeFileSync("dist/schema/validate.js", validator);

if (process.argv.includes("--update-schema")) {
  writeFileSync("actions.schema.json", `${JSON.stringify(manifestSchema, null, 2)}\n`);
}

// Loading the generator's hundred small modules one by one would be a tenth of a build's time.
const { outputFiles } = buildSync({
  entryPoints: ["bin", "index", "vite", "task-thread"].map((name) => `dist/generator/${name}.js`),
  outdir: "dist/generator",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  write: false,
  allowOverwrite: true,
});
for (const file of globSync("dist/{generator,schema,templates}/**/*.js")) rmSync(file);
for (const { path, contents } of outputFiles) writeFileSync(path, contents);
chmodSync("dist/generator/bin.js", 0o755);

const hash = createHash("sha256");
for (const file of globSync("dist/**/*.js").sort()) hash.update(readFileSync(file));
writeFileSync("dist/build-id", hash.digest("hex"));
