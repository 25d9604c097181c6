// Arguments as Windows' shells pass them on, with their globs unexpanded.

import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

const MANIFEST = "features: { notes: { actions: { open: } } }";
const project = createProject({
  "apps/web/actions.yaml": MANIFEST,
  "apps/web/old.yml": MANIFEST,
  "apps/cli/old.yml": MANIFEST,
  "extension/package.json":
    '{ "name": "a", "contributes": { "commands": [{ "command": "a.b", "title": "B" }] } }',
});
const ONE = "apps/*/actions.yaml";
const texts = (await project.run(["messages", ONE])).stdout;
project.write({ "l/de.json": texts, "l/en.json": texts, "[l]/de.json": texts });

test.each([
  [["l/*.json"], "2 files"],
  [["l\\*.json"], "2 files"],
  [["l/{de,en}.json", "l/de.json"], "2 files"],
  [[project.path("l/d?.json")], "1 file"],
  [["[l]/de.json"], "1 file"],
])("messages --check %j checks %s", async (globs, count) => {
  const { status, stdout } = await project.run(["messages", ONE, "--check", ...globs]);
  expect([status, stdout]).toEqual([0, expect.stringContaining(`Checked ${count} `)]);
});

test.each([
  ["build", ONE],
  ["check", ONE],
  ["docs", ONE],
  ["diff", "apps/w*/old.yml", ONE],
  ["import", "ext*/package.json"],
])("%s takes a glob that matches one file", async (...args) => {
  expect(await project.run(args)).toMatchObject({ status: 0 });
});

test.each([
  [["check", "apps/*/old.yml"], "matches 2 files, and this command takes one"],
  [["messages", ONE, "--check", "l/*.json", "none/*.json"], 'No file matches "none/*.json"'],
  [["check", "[id]/actions.yaml"], "there is no such file"],
])("%j is refused", async (args, cause) => {
  expect(await project.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
