import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDocument } from "yaml";
import { filesOf } from "../../support/docs.js";
import { ROOT } from "../../support/project.js";
import { emptySetup, setupWith, type Setup } from "../support/setup.js";
import { RUNTIME_TARBALL, TARBALL } from "../support/tarballs.js";

const guide = filesOf("docs/guides/vscode.md");

const EXTENSION = {
  name: "words",
  publisher: "example",
  version: "0.0.1",
  engines: { vscode: "^1.100.0" },
  main: "./out/extension.js",
  activationEvents: [],
  contributes: {
    commands: [
      { command: "words.count", title: "Count Words" },
      { command: "words.about", title: "About Words" },
    ],
  },
};

const FILES = {
  "tsconfig.json": {
    compilerOptions: {
      module: "node16",
      target: "es2022",
      rootDir: "src",
      outDir: "out",
      strict: true,
      skipLibCheck: true,
    },
  },
  ".vscodeignore": "src/**\n*.yaml\ntsconfig.json\nwebpack.config.js\n",
};

const WEBPACK = `module.exports = {
  target: "node",
  entry: "./src/extension.ts",
  output: { path: __dirname + "/out", filename: "extension.js", library: { type: "commonjs2" } },
  externals: { vscode: "commonjs vscode" },
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] },
};
`;

/** As much of the API as the guide's extension uses. `npm run test:vscode` has the real one. */
const EDITOR = `const callbacks = (exports.callbacks = new Map());
exports.commands = { registerCommand: (id, run) => callbacks.set(id, run), executeCommand() {} };
exports.Uri = { parse: (text) => text };
exports.workspace = { openTextDocument: async () => ({ getText: () => "one two three" }) };
exports.window = { showInformationMessage: console.log };
`;

const USE = `require("./extension").activate({ subscriptions: [] });
require("vscode").callbacks.get("words.count")(new URL("file:///plan.txt"));
`;

// vsce's scripts only fetch what signing and publishing need.
const install = (setup: Setup, what: string) => setup.run(`npm install --ignore-scripts ${what}`);

/** Takes the guide's steps, and gives what `import` printed. */
async function followGuide(setup: Setup, runtime: string) {
  setup.write({
    ...FILES,
    "src/extension.ts": guide["src/extension.ts"].replace("actions-gen/", `${runtime}/`),
  });
  const printed = await setup.run("npx actions-gen import package.json");
  const manifest = parseDocument(setup.read("actions.yaml"));
  const input = ["features", "words", "actions", "count", "input"];
  manifest.setIn(input, parseDocument(guide["actions.yaml"]).getIn(input));
  setup.write({ "actions.yaml": String(manifest) });
  return printed;
}

/** Packages the extension, runs it from the package alone, and compares its size with a row of the guide's table. */
async function expectPackage(setup: Setup, row: string) {
  await setup.run("npx vsce package --allow-missing-repository --skip-license --out words.vsix");
  const vsix = join(setup.dir, "words.vsix");
  const installed = emptySetup();
  installed.write({ "node_modules/vscode/index.js": EDITOR, "use.js": USE });
  expect(await installed.run(`unzip -q "${vsix}" && node use.js`)).toBe("3 words\n");

  const page = readFileSync(join(ROOT, "docs/guides/vscode.md"), "utf8");
  const [, figure, unit] = new RegExp(`\\| ${row} +\\| ([\\d.]+) ([kM])B`).exec(page)!;
  const { size } = statSync(vsix);
  const stated = Number(figure) * (unit === "k" ? 1e3 : 1e6);
  expect(Math.abs(size / stated - 1), `${size} bytes`).toBeLessThan(0.25);
  setup.remove("words.vsix");
  return `${figure} ${unit}B`;
}

test.concurrent("the guide's extension becomes a .vsix under webpack", async () => {
  const scripts = { "vscode:prepublish": "actions-gen build && webpack --mode production" };
  const setup = setupWith("vsce", { ...EXTENSION, scripts });
  setup.write({ "webpack.config.js": WEBPACK });
  await install(setup, `--save-dev "${TARBALL}"`);
  expect(await followGuide(setup, "actions-gen")).not.toContain(".vsix");
  await expectPackage(setup, "Nothing");
});

test.concurrent("the guide's extension becomes a .vsix without a bundler", async () => {
  const setup = setupWith("vsce", {
    ...EXTENSION,
    scripts: { "vscode:prepublish": "actions-gen build && tsc" },
  });
  await setup.run(
    "npm pkg delete devDependencies.webpack devDependencies.webpack-cli devDependencies.ts-loader",
  );
  await install(setup, `"${TARBALL}"`);
  const warning = await followGuide(setup, "actions-gen");
  expect(warning).toContain(`adds about ${await expectPackage(setup, "`actions-gen`")}`);

  setup.remove("actions.yaml");
  await install(setup, `--save-dev "${TARBALL}"`);
  await install(setup, `"${RUNTIME_TARBALL}"`);
  expect(await followGuide(setup, "actions-gen-runtime")).not.toContain(".vsix");
  expect(warning).toContain(
    `actions-gen-runtime (about ${await expectPackage(setup, "`actions-gen-runtime`")})`,
  );
});
