// Completes dist/cjs/, where the compiler has put the runtime as CommonJS.

import { cpSync } from "node:fs";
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

const TYPES_MODE = 'with { "resolution-mode": "import" }';

/** A configuration file may call the result of `require` itself, or its default or named export. */
const CALLABLE_FORWARD = {
  code: [
    "module.exports = (options) => entry.actionsGen(options);",
    "module.exports.actionsGen = module.exports;",
    "module.exports.default = module.exports;",
  ],
  types: [
    "/** Generates the bindings before the bundler builds, and in watch mode whenever the manifest changes. */",
    "declare function actionsGen(options?: entry.ActionsGenOptions): ReturnType<typeof entry.actionsGen>;",
    "declare namespace actionsGen {",
    "  type ActionsGenOptions = entry.ActionsGenOptions;",
    "  export { actionsGen, actionsGen as default, ActionsGenOptions };",
    "}",
    "export = actionsGen;",
  ],
};

async function namedForward(from, esm) {
  const names = Object.keys(await import(pathToFileURL(esm).href));
  return {
    code: [
      'Object.defineProperty(exports, "__esModule", { value: true });',
      ...names.map((name) => `exports.${name} = entry.${name};`),
    ],
    types: [
      `export type * from ${from} ${TYPES_MODE};`,
      ...names.flatMap((name) => [
        `declare const $${name}: typeof entry.${name};`,
        `export { $${name} as ${name} };`,
      ]),
    ],
  };
}

/** The generator and its libraries are ES modules, which Node can `require`. */
async function forwardToGenerator({ esm, cjs }) {
  const from = JSON.stringify(specifier(cjs, esm));
  // Vite's plugin is not among these: it was released as a module that `export *` takes, and a function is not one.
  const { code, types } = esm.includes("/bundlers/") ? CALLABLE_FORWARD : await namedForward(from, esm);
  write(cjs, [`const entry = require(${from});`, ...code].join("\n"));
  write(declarationsOf(cjs), [`import type * as entry from ${from} ${TYPES_MODE};`, ...types].join("\n"));
}

export async function completeCommonJs() {
  writeJson("dist/cjs/package.json", { type: "commonjs", sideEffects: false });
  shareDeclarations();
  for (const entry of GENERATOR_ENTRIES) await forwardToGenerator(entry);
}
