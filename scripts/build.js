// Builds dist/. With --update-schema it also rewrites actions.schema.json.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { minifySync } from "rolldown/utils";
import { globSync } from "tinyglobby";
import { bundleGenerator } from "./bundle.js";
import { completeCommonJs } from "./commonjs.js";
import { ROOT } from "./entries.js";

process.chdir(ROOT);

rmSync("dist", { recursive: true, force: true });
for (const project of ["tsconfig.json", "tsconfig.commonjs.json"]) {
  const args = ["node_modules/typescript/bin/tsc", "--project", project];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

const { manifestSchema } = await import("../dist/schema/document.js");
const ajv = new Ajv({
  strict: true,
  allErrors: true,
  verbose: true,
  messages: false,
  code: { source: true },
});
const validator = standaloneCode(ajv, ajv.compile(manifestSchema));
if (validator.includes("require(")) throw new Error("The schema uses a keyword that needs ajv at run time");
writeFileSync("dist/validate.cjs", minifySync("validate.cjs", validator).code);

if (process.argv.includes("--update-schema")) {
  writeFileSync("actions.schema.json", `${JSON.stringify(manifestSchema, null, 2)}\n`);
}

await bundleGenerator();
await completeCommonJs();

const hash = createHash("sha256");
for (const file of globSync("dist/**/*.{js,cjs}").sort()) hash.update(readFileSync(file));
writeFileSync("dist/build-id", hash.digest("hex"));
