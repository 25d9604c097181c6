import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptySetup, installedSetup, pinned, setupWith } from "../support/setup.js";
import { greeter, GREETING } from "../support/starter.js";
import { RUNTIME_TARBALL, TARBALL } from "../support/tarballs.js";

const tsconfig = (module: string) => ({
  compilerOptions: { module, target: "es2022", strict: true, rootDir: "src", outDir: "dist" },
  include: ["src"],
});

test.concurrent("CommonJS with module node16", async () => {
  const setup = await installedSetup("typescript", {
    "tsconfig.json": tsconfig("node16"),
    "src/main.ts": greeter("./handlers"),
  });
  await setup.init();
  await setup.run("npx tsc");
  expect(setup.read("dist/generated/index.js")).toContain('require("actions-gen/codegen/v1")');
  // Node would otherwise load the ES modules for `require`, and hide a missing CommonJS build.
  expect(await setup.run("node --no-experimental-require-module dist/main.js")).toBe(GREETING);
});

test.concurrent.for([
  ["before", ["npx tsc --init"], "main.js"],
  ["after", [], "dist/main.js"],
] as const)("npm init -y, with tsc --init %s init", async ([, first, compiled]) => {
  const setup = emptySetup();
  await setup.run("npm init -y");
  await setup.run(`npm install "${TARBALL}" ${pinned("typescript", "typescript")}`);
  for (const command of first) await setup.run(command);
  await setup.init();
  setup.write({ "main.ts": greeter("./handlers.js") });
  await setup.run("npx tsc");
  expect(await setup.run(`node ${compiled}`)).toBe(GREETING);
});

test.concurrent("a production install with the runtime alone", async () => {
  const setup = setupWith("typescript", { type: "module" });
  setup.write({ "tsconfig.json": tsconfig("nodenext"), "src/main.ts": greeter("./handlers.js") });
  await setup.run(`npm install "${RUNTIME_TARBALL}"`);
  await setup.run(`npm install --save-dev "${TARBALL}"`);
  await setup.init();
  await setup.run("npx tsc");

  await setup.run("npm ci --omit=dev");
  const installed = readdirSync(join(setup.dir, "node_modules"), { recursive: true, encoding: "utf8" });
  const packages = installed.filter((path) => /^(@[^/]+\/)?[^/]+\/package\.json$/.test(path));
  expect(packages).toEqual(["actions-gen-runtime/package.json"]);
  expect(await setup.run("node dist/main.js")).toBe(GREETING);
});
