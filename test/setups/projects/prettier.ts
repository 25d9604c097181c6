import { test } from "vitest";
import { expectCurrentAndWorking, styledSetup, WRITTEN } from "../support/styled.js";

test.concurrent.for([
  ["2.8", "prettier-2.8", { singleQuote: true }],
  ["3.3", "prettier-3.3", { semi: false }],
  ["3.3 with an import-sorting plugin", "prettier-3.3", { plugins: ["@ianvs/prettier-plugin-sort-imports"] }],
] as const)("Prettier %s", async ([, tools, config]) => {
  const setup = await styledSetup(tools, { ".prettierrc": config });
  await setup.run(`npx prettier --check actions.yaml ${WRITTEN}`);
  await setup.run("npx prettier --write .");
  await expectCurrentAndWorking(setup);
});
