// Packs the runtime in dist/ as a package of its own. Arguments go to `npm pack`, such as --pack-destination.

import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { declarationsOf, PACKAGE, ROOT, RUNTIME_ENTRIES, write, writeJson } from "./entries.js";
import { addEntryFolders } from "./entry-folders.js";

const NAME = `${PACKAGE.name}-runtime`;
const DESCRIPTION = "Performs the actions that a manifest declares. It has no dependencies.";

const pick = (object, keys) => Object.fromEntries(keys.map((key) => [key, object[key]]));
const names = RUNTIME_ENTRIES.map(({ name }) => name);

function stage() {
  const files = [
    "LICENSE",
    "dist/cjs/package.json",
    ...globSync(["dist/runtime/**/*.js", "dist/cjs/runtime/**"], { cwd: ROOT }),
    ...RUNTIME_ENTRIES.map(({ esm }) => declarationsOf(esm)),
  ];
  for (const file of files) cpSync(join(ROOT, file), file);
  addEntryFolders(RUNTIME_ENTRIES);
  writeJson("package.json", {
    name: NAME,
    description: DESCRIPTION,
    ...pick(PACKAGE, ["version", "license", "type", "sideEffects", "engines"]),
    exports: pick(PACKAGE.exports, [...names, "./package.json"]),
    peerDependencies: pick(PACKAGE.peerDependencies, ["react"]),
    peerDependenciesMeta: pick(PACKAGE.peerDependenciesMeta, ["react"]),
  });
  write(
    "README.md",
    [
      `# ${NAME}`,
      DESCRIPTION,
      `Set \`output.runtime: ${NAME}\` in the manifest, and generated code imports this package. Its entries:`,
      names.map((name) => `- \`${NAME}${name.slice(1)}\``).join("\n"),
    ].join("\n\n"),
  );
}

const folder = mkdtempSync(join(tmpdir(), `${NAME}-`));
try {
  process.chdir(folder);
  stage();
  // Windows cannot start npm's own command without a shell.
  const { npm_execpath: npm = "" } = process.env;
  const [command, ...first] = npm.endsWith("npm-cli.js") ? [process.execPath, npm] : ["npm"];
  const args = [...first, "pack", folder, "--loglevel", "warn", ...process.argv.slice(2)];
  process.exitCode = spawnSync(command, args, { cwd: ROOT, stdio: "inherit" }).status ?? 1;
} finally {
  process.chdir(ROOT);
  rmSync(folder, { recursive: true, force: true });
}
