import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { eventually, startCli } from "../support/running.js";

test.each([
  ["style/shared.json", { ".prettierrc": '# Ours.\n"./style/shared.json"\n' }],
  ["node_modules/house-style/index.json", { "package.json": '{ "prettier": "house-style/index.json" }' }],
])("--watch follows %s, which the project's Prettier config names", async (shared, config) => {
  const project = createProject({
    "actions.yaml": "features: { notes: { title: Notes } }",
    [shared]: "{}",
    ...config,
  });
  await startCli(project, ["build", "--watch"]).readUntil("Watching for changes");
  expect(project.read("generated/notes.ts")).toContain('"Notes"');

  // Past the watcher's second look at its inputs.
  await pause(200);
  project.write({ [shared]: '{ "singleQuote": true }' });
  await eventually(() => expect(project.read("generated/notes.ts")).toContain("'Notes'"));
});
