// Each of these gives the folder of an extension that is ready to run.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parse, parseDocument } from "yaml";
import { run } from "../../setups/support/shell.js";
import { bundle } from "../../support/browser.js";
import { filesOf } from "../../support/docs.js";
import { BIN, createProject, ROOT } from "../../support/project.js";

const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

const ABOUT = { publisher: "example", version: "0.0.1", engines: { vscode: "^1.100.0" } };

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

/** An extension as VS Code's own template makes it, which runs in Node, after the steps of the guide. */
export async function followGuide() {
  const guide = filesOf("docs/guides/vscode.md");
  const contributes = {
    commands: [
      { command: "words.count", title: "Count Words" },
      { command: "words.about", title: "About Words" },
    ],
    menus: { "explorer/context": [{ command: "words.count", when: "!explorerResourceIsFolder" }] },
  };
  const written = JSON.stringify({ name: "words", ...ABOUT, main: "./out/extension.js", contributes });
  const compilerOptions = { module: "node16", target: "es2022", rootDir: "src", outDir: "out", strict: true };
  const project = createProject({
    "package.json": written,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "src/extension.ts": guide["src/extension.ts"],
  });
  project.link("@types/vscode");
  await run(`node "${BIN}" import package.json && node "${BIN}" build`, project.dir);

  const { features } = parse(guide["actions.yaml"]);
  const manifest = parseDocument(project.read("actions.yaml"));
  manifest.setIn(["features", "words", "actions", "count", "input"], features.words.actions.count.input);
  expect(manifest.toJS().features).toEqual(features);
  project.write({ "actions.yaml": String(manifest) });
  await run(`node "${BIN}" build && node "${TSC}"`, project.dir);
  expect(project.read("package.json")).toBe(written);
  return project.dir;
}

/** Shows what a complaint about contributions looks like. */
export function faultyExtension() {
  const contributes = { menus: { "editor/title": [{ command: "faulty.missing" }] } };
  return createProject({ "package.json": JSON.stringify({ name: "faulty", ...ABOUT, contributes }) }).dir;
}
