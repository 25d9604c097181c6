import { expect, test } from "vitest";
import { expectCurrentAndWorking, styledSetup, WRITTEN } from "../support/styled.js";

const ESLINT_CONFIG = `import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(js.configs.recommended, tseslint.configs.strict);
`;

test.concurrent("ESLint with typescript-eslint strict", async () => {
  const setup = await styledSetup("eslint", { "eslint.config.js": ESLINT_CONFIG });
  const files: { suppressedMessages: { ruleId: string }[] }[] = JSON.parse(
    await setup.run(`npx eslint --max-warnings 0 --format json ${WRITTEN}`),
  );
  // Only a namespace can declare `Layer.Input`. No other rule may be switched off by a comment.
  const suppressed = files.flatMap((file) => file.suppressedMessages.map(({ ruleId }) => ruleId));
  expect(suppressed).toEqual(["@typescript-eslint/no-namespace"]);
  await expectCurrentAndWorking(setup);
});

test.concurrent("Biome", async () => {
  const setup = await styledSetup("biome", { "biome.json": {} });
  await setup.run(`npx biome check --error-on-warnings ${WRITTEN}`);
  await setup.run("npx biome check --write");
  await expectCurrentAndWorking(setup);
});
