// Each of these gives the folder of an extension that is ready to run.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { run } from "../../setups/support/shell.js";
import { bundle } from "../../support/browser.js";
import { createProject, ROOT } from "../../support/project.js";

const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** It has a `browser` entry, and so runs in a worker. */
export async function buildFixture() {
  const project = createProject();
  cpSync(join(ROOT, "fixtures/extension"), project.dir, { recursive: true });
  project.link("@types/vscode");
  const { contributes, ...rest } = JSON.parse(project.read("package.json"));
  project.write({ "package.json": JSON.stringify(rest) });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(JSON.parse(project.read("package.json")).contributes).toEqual(contributes);
  await run(`node "${TSC}"`, project.dir);
  const code = await bundle(project.path("src/extension.ts"), { format: "cjs", external: ["vscode"] });
  project.write({ "dist/extension.js": code });
  return project.dir;
}

/** Shows what a complaint about contributions looks like. */
export function faultyExtension() {
  const contributes = { menus: { "editor/title": [{ command: "faulty.missing" }] } };
  const about = { name: "faulty", publisher: "example", version: "0.0.1", engines: { vscode: "^1.100.0" } };
  return createProject({ "package.json": JSON.stringify({ ...about, contributes }) }).dir;
}
