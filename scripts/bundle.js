// Bundles the compiled generator, whose hundreds of small modules would take longer to load than a small build takes.

import { chmodSync, rmSync } from "node:fs";
import { basename, isAbsolute, relative } from "node:path";
import { rolldown } from "rolldown";
import { globSync } from "tinyglobby";
import { GENERATOR_ENTRIES, PACKAGE, write, writeJson } from "./entries.js";

const BIN = PACKAGE.bin["actions-gen"];

const isPackage = (id) => !id.startsWith(".") && !isAbsolute(id);

/** Gives each file's text by its path. Nothing is written, since the output takes the place of the input. */
async function bundle(entries, dir, format) {
  const input = Object.fromEntries(
    entries.map((path) => [relative("dist/generator", path).replace(/\.js$/, ""), path]),
  );
  const graph = await rolldown({ input, platform: "node", external: isPackage });
  const { output } = await graph.generate({ format });
  return output.map(({ fileName, code }) => [`${dir}/${fileName}`, code]);
}

export async function bundleGenerator() {
  const library = GENERATOR_ENTRIES.map(({ esm }) => esm);
  // With cli.js as an entry, no shared code lands in bin.js, which runs the command wherever it is loaded.
  const command = ["bin", "cli", "task-thread"].map((name) => `./dist/generator/${name}.js`);
  const files = [
    ...(await bundle(library, "dist/generator", "esm")),
    // Node loads CommonJS in half the time, and a command starts anew for every build.
    ...(await bundle(command, "dist/command", "cjs")),
  ];
  for (const file of globSync("dist/{generator,schema,templates}/**/*.js")) rmSync(file);
  for (const [path, code] of files) write(path, code);
  writeJson("dist/command/package.json", { type: "commonjs" });
  // Scripts may name the command by the path that it was released under.
  write("dist/generator/bin.js", `#!/usr/bin/env node\nimport "../command/${basename(BIN)}";`);
  for (const path of [BIN, "dist/generator/bin.js"]) chmodSync(path, 0o755);
}
