import { test } from "vitest";
import { filesOf } from "../../support/docs.js";
import { installedSetup } from "../support/setup.js";
import { expectJestRuns } from "../support/jest.js";

const { "babel.config.js": babelConfig } = filesOf("docs/guides/jest.md");

test.concurrent("Jest with ts-jest", async () => {
  const setup = await installedSetup("jest", {
    "tsconfig.json": { compilerOptions: { module: "commonjs", target: "es2022", strict: true } },
  });
  await setup.run("npx ts-jest config:init");
  await setup.init();
  await expectJestRuns(setup);
});

test.concurrent("Jest with babel-jest", async () => {
  const setup = await installedSetup("jest", { "babel.config.js": babelConfig });
  await setup.init();
  await expectJestRuns(setup);
});
