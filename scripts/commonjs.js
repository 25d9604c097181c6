// Completes dist/cjs/, where the compiler has put the runtime as CommonJS.

import { cpSync } from "node:fs";
import { posix } from "node:path";
import { pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import {
  declarationsOf,
  GENERATOR_ENTRIES,
  RUNTIME_ENTRIES,
  specifier,
  write,
  writeJson,
} from "./entries.js";

/**
 * Two sets of declarations would have brands that do not match, and would each declare our element. So the
 * ES entries re-export the CommonJS set, which is the one that both kinds of module may import.
 */
function shareDeclarations() {
  for (const file of globSync("runtime/**/*.d.ts", { cwd: "dist" })) {
    cpSync(`dist/${file}`, `dist/cjs/${file}`);
  }
  const main = RUNTIME_ENTRIES.find(({ name }) => name === "./runtime");
  for (const { esm, cjs } of RUNTIME_ENTRIES) {
    const lines = [`export * from "${specifier(esm, cjs)}";`];
    // The compiler can name an app's inferred types only through an entry that it has loaded.
    if (esm !== main.esm) lines.push(`import type {} from "${specifier(esm, main.esm)}";`);
    write(declarationsOf(esm), lines.join("\n"));
  }
}

/** The generator and its libraries are ES modules, which every Node that we support can `require`. */
async function forwardToGenerator({ esm, cjs }) {
  const from = JSON.stringify(specifier(cjs, esm));
  const exported = await import(pathToFileURL(posix.normalize(esm)).href);
  const types = `import type * as entry from ${from} with { "resolution-mode": "import" };`;
  if ("default" in exported) {
    // A configuration file may call what it requires, or take either export from it.
    write(
      cjs,
      `const entry = require(${from});
module.exports = (options) => entry.actionsGen(options);
module.exports.actionsGen = module.exports;
module.exports.default = module.exports;`,
    );
    write(
      declarationsOf(cjs),
      `${types}
declare function actionsGen(options?: entry.ActionsGenOptions): ReturnType<typeof entry.actionsGen>;
declare namespace actionsGen {
  type ActionsGenOptions = entry.ActionsGenOptions;
  export { actionsGen, actionsGen as default, ActionsGenOptions };
}
export = actionsGen;`,
    );
    return;
  }
  const names = Object.keys(exported);
  write(
    cjs,
    [`const entry = require(${from});`, ...names.map((name) => `exports.${name} = entry.${name};`)].join(
      "\n",
    ),
  );
  write(
    declarationsOf(cjs),
    [
      types,
      `export type * from ${from} with { "resolution-mode": "import" };`,
      ...names.map((name) => `export declare const ${name}: typeof entry.${name};`),
    ].join("\n"),
  );
}

export async function completeCommonJs() {
  writeJson("dist/cjs/package.json", { type: "commonjs", sideEffects: false });
  shareDeclarations();
  for (const entry of GENERATOR_ENTRIES) await forwardToGenerator(entry);
}
