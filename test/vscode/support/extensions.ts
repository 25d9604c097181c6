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

const MOVED_CODE = `import { registerCommands } from "actions-gen/vscode";
import * as vscode from "vscode";
import { createApp } from "./generated/index";

export function activate({ subscriptions }: vscode.ExtensionContext) {
  const say = (text: string) => void vscode.window.showInformationMessage(text);
  const handlers = {
    "moved.type": ({ input }) => say("Typed " + JSON.stringify(input)),
    "moved.jump": ({ input }) => say("Jumped " + JSON.stringify(input)),
    "moved.greet": () => say("Greeted"),
    "moved.inbox": () => say("Went to the inbox"),
    "moved.discard": ({ fail }) => fail("gone"),
  };
  const rows = { getChildren: () => [{ name: "A row" }], getTreeItem: ({ name }) => new vscode.TreeItem(name) };
  subscriptions.push(
    registerCommands(createApp({ handlers }), vscode),
    vscode.window.registerTreeDataProvider("moved.rows", rows),
  );
}`;

/** An imported extension whose commands have all moved. Nothing activates it but its commands and its view. */
export async function movedExtension() {
  const discard = [{ command: "moved.discard" }];
  const contributes = {
    commands: ["type", "jump", "greet", "inbox", "discard"].map((name) => ({
      command: `moved.${name}`,
      title: `Moved ${name}`,
    })),
    keybindings: [
      { command: "moved.type", key: "ctrl+alt+1", args: "<BS>" },
      { command: "moved.jump", key: "ctrl+alt+2", args: { lines: 2 } },
    ],
    views: { explorer: [{ id: "moved.rows", name: "Moved Rows", visibility: "collapsed" }] },
    menus: {
      "editor/title": [{ command: "moved.discard", group: "navigation" }],
      "editor/title/context": discard,
      "view/item/context": discard,
    },
  };
  const project = createProject({
    "package.json": JSON.stringify({ name: "moved", ...ABOUT, main: "./extension.js", contributes }),
    "src/extension.ts": MOVED_CODE,
  });
  await run(`node "${BIN}" import package.json`, project.dir);
  const manifest = parseDocument(project.read("actions.yaml"));
  const set = (action: string, key: string, value: unknown) =>
    manifest.setIn(["features", "moved", "actions", action, key], value);
  set("greet", "aliases", "moved.hello");
  set("inbox", "keys", { key: "G I", whileTyping: false });
  set("discard", "errors", { gone: "It is gone" });
  set("discard", "icon", "$(trash)");
  project.write({ "actions.yaml": String(manifest) });
  expect((await project.build()).diagnostics).toEqual([]);
  project.write({
    "extension.js": await bundle(project.path("src/extension.ts"), { format: "cjs", external: ["vscode"] }),
  });
  return project.dir;
}

/** Stands for a user's keybindings.json, which this editor keeps in the browser. */
export function usersKeys() {
  const keybindings = [
    { command: "moved.hello", key: "ctrl+alt+3" },
    { command: "moved.jump", key: "ctrl+alt+4", args: { lines: "all", select: true } },
  ];
  return createProject({
    "package.json": JSON.stringify({ name: "keys", ...ABOUT, contributes: { keybindings } }),
  }).dir;
}
