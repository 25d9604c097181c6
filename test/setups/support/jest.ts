import { expect } from "vitest";
import { filesOf } from "../../support/docs.js";
import type { Setup } from "./setup.js";

const STARTER_TEST = `import { expect, test } from "@jest/globals";
import { greet } from "./handlers";

test("greets", async () => expect(await greet("Ada")).toBe("Hello, Ada!"));
`;

/** Tests what `init` wrote, and then puts the Jest recipe in its place and tests that. */
export async function expectJestRuns(setup: Setup) {
  const jest = () => setup.run("npx jest --cacheDirectory node_modules/.cache/jest");
  setup.write({ "handlers.test.ts": STARTER_TEST });
  expect(await jest()).toMatch(/^Tests: +1 passed, 1 total$/m);
  setup.remove("handlers.test.ts");
  setup.remove("handlers.ts");

  const { "babel.config.js": _, ...recipe } = filesOf("docs/guides/jest.md");
  setup.write(recipe);
  await setup.run("npx actions-gen build");
  expect(await jest()).toMatch(/^Tests: +1 passed, 1 total$/m);
}
