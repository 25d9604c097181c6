import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../../support/project.js";

test.each([
  ["webpack", "webpack", "Configuration"],
  ["rspack", "@rspack/core", "Configuration"],
  ["rollup", "rollup", "RollupOptions"],
  ["esbuild", "esbuild", "BuildOptions"],
])("the %s plugin's types need no other bundler, imported or required", (entry, bundler, config) => {
  const use = `import type { ${config} } from "${bundler}" with { "resolution-mode": "import" };
    import byDefault, { actionsGen, type ActionsGenOptions } from "actions-gen/${entry}";
    const options: ActionsGenOptions = { manifest: "app.yaml" };
    export const config: ${config} = { plugins: [byDefault(), actionsGen(options)] };
    // @ts-expect-error It is no option.
    actionsGen({ unheardOf: true });`;
  const project = createProject({
    "imported.mts": use,
    "required.cts": `${use}\nimport whole = require("actions-gen/${entry}");\nwhole(options);`,
  });
  // Through a link, the declarations would find every package that we have installed.
  rmSync(project.path("node_modules/actions-gen"));
  for (const name of ["package.json", "dist/generator", "dist/cjs/package.json", "dist/cjs/generator"]) {
    cpSync(join(ROOT, name), project.path(`node_modules/actions-gen/${name}`), { recursive: true });
  }
  project.link(bundler, "@types/node");
  const options = {
    module: "node16",
    lib: ["es2023", "esnext.disposable", "dom"],
    types: ["node"],
    verbatimModuleSyntax: false,
    erasableSyntaxOnly: false,
    exactOptionalPropertyTypes: false,
  };
  expect(project.compile("7", options)).toBe("");
});
