import { expect } from "vitest";
import { installedSetup, type Files, type Setup } from "./setup.js";
import { greeter, GREETING } from "./starter.js";
import { addWideManifest } from "./wide-manifest.js";

/** What `init` and `build` write in such a project. */
export const WRITTEN = "handlers.ts generated wide/generated";

/** An ES module project with a linter or a formatter, after `init` and a build of the wide manifest. */
export async function styledSetup(tools: string, files: Files) {
  const tsconfig = {
    compilerOptions: { module: "nodenext", target: "es2022", strict: true, outDir: "dist" },
  };
  const setup = await installedSetup(tools, { "tsconfig.json": tsconfig, ...files }, { type: "module" });
  await setup.init();
  addWideManifest(setup);
  await setup.run("npx actions-gen build wide/actions.yaml");
  return setup;
}

export async function expectCurrentAndWorking(setup: Setup) {
  await setup.run("npx actions-gen build --check && npx actions-gen build wide/actions.yaml --check");
  setup.write({ "main.ts": greeter("./handlers.js") });
  await setup.run("npx tsc");
  expect(await setup.run("node dist/main.js")).toBe(GREETING);
}
