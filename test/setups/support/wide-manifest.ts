import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { ROOT } from "../../support/project.js";
import type { Setup } from "./setup.js";

const FIXTURE = join(ROOT, "fixtures/valid/everything");

/**
 * The starter's output is too small to try a linter or a formatter. This adds `wide/actions.yaml`,
 * which uses every key. Its imports, and those of its own types, have the extension that `init` chose.
 */
export function addWideManifest(setup: Setup) {
  const [, extension] = /importExtension: (js|ts)/.exec(setup.read("actions.yaml"))!;
  for (const name of globSync(["**/*.yaml", "src/**"], { cwd: FIXTURE })) {
    const text = readFileSync(join(FIXTURE, name), "utf8")
      .replace(/^output: .*/m, `output: { importExtension: ${extension} }`)
      .replaceAll(".js#", `.${extension}#`);
    setup.write({ [`wide/${name}`]: text });
  }
}
