import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/project.js";
import { emptySetup, newFolder, pathWith, pinned } from "../support/setup.js";
import { run } from "../support/shell.js";
import { greeter, GREETING } from "../support/starter.js";
import { TARBALL } from "../support/tarballs.js";

const TSCONFIG = {
  compilerOptions: {
    module: "nodenext",
    target: "es2022",
    strict: true,
    declaration: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};

test.concurrent("a pnpm monorepo", async () => {
  const variables = { PATH: await pathWith("pnpm"), npm_config_store_dir: newFolder() };
  const root = emptySetup(variables);
  root.write({
    "package.json": { private: true },
    "pnpm-workspace.yaml": "packages: [packages/*]\n",
    "packages/actions/package.json": { name: "actions", type: "module", exports: "./dist/handlers.js" },
    "packages/actions/tsconfig.json": TSCONFIG,
    // This package does not depend on ours, so pnpm keeps ours out of its reach.
    "packages/app/package.json": { name: "app", type: "module", dependencies: { actions: "workspace:*" } },
    "packages/app/tsconfig.json": TSCONFIG,
    "packages/app/src/main.ts": greeter("actions"),
  });
  await root.run(`pnpm add --workspace-root --save-dev ${pinned("typescript", "typescript")}`);
  const actions = emptySetup(variables, join(root.dir, "packages/actions"));
  await actions.run(`pnpm add "${TARBALL}" && pnpm install`);
  await actions.init("pnpm exec actions-gen init");
  await root.run("pnpm --recursive exec tsc");
  expect(await root.run("node packages/app/dist/main.js")).toBe(GREETING);
});

test.concurrent("Yarn with Plug'n'Play", async () => {
  const setup = emptySetup({
    PATH: await pathWith("yarn"),
    YARN_GLOBAL_FOLDER: newFolder(),
    YARN_NPM_REGISTRY_SERVER: (await run("npm config get registry", ROOT)).trim().replace(/\/$/, ""),
  });
  setup.write({
    "package.json": { name: "app", type: "module" },
    "tsconfig.json": TSCONFIG,
    "src/main.ts": greeter("./handlers.js"),
  });
  // Yarn patches this compiler to read its archives; the native one cannot.
  await setup.run(`yarn add "actions-gen@file:${TARBALL}" ${pinned("webpack", "typescript")}`);
  expect(await setup.init("yarn actions-gen init")).not.toContain("node_modules");
  const [, schema] = /\$schema=(.*)/.exec(setup.read("actions.yaml"))!;
  expect(JSON.parse(setup.read(schema))).toHaveProperty("properties.features");
  await setup.run("yarn tsc");
  expect(existsSync(join(setup.dir, ".pnp.cjs"))).toBe(true);
  expect(await setup.run("yarn node dist/main.js")).toBe(GREETING);
});
