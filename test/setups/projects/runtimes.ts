import { expect, test } from "vitest";
import { emptySetup, newFolder, pathWith } from "../support/setup.js";
import { greeter, GREETING } from "../support/starter.js";
import { TARBALL } from "../support/tarballs.js";
import { addWideManifest } from "../support/wide-manifest.js";

test.concurrent("Bun", async () => {
  const setup = emptySetup({ PATH: await pathWith("bun"), BUN_INSTALL_CACHE_DIR: newFolder() });
  setup.write({ "package.json": { name: "app", type: "module" }, "main.ts": greeter("./handlers") });
  await setup.run(`bun add "${TARBALL}"`);
  // Without --bun, a command that names Node in its first line is run by Node.
  await setup.init("bunx --bun actions-gen init");
  expect(await setup.run("bun main.ts")).toBe(GREETING);
});

test.concurrent("Deno, with deno check and deno lint", async () => {
  const setup = emptySetup({ PATH: await pathWith("deno"), DENO_DIR: newFolder() });
  setup.write({ "deno.json": {}, "package.json": { type: "module" }, "main.ts": greeter("./handlers.ts") });
  // Deno cannot install a tarball itself.
  await setup.run(`npm install "${TARBALL}"`);
  await setup.init("deno run -A npm:actions-gen init");
  expect(await setup.run("deno run main.ts")).toBe(GREETING);

  addWideManifest(setup);
  await setup.run("deno run -A npm:actions-gen build wide/actions.yaml");
  await setup.run("deno check main.ts wide/generated/index.ts && deno lint");
});
