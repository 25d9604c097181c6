import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

const MANIFEST = "features: { a: }\n";

const using = (name: string, more = {}) => ({
  "package.json": JSON.stringify({ devDependencies: { [name]: "*" }, ...more }),
});

const WEBPACK = "module.exports = { resolve: { extensions: ['.ts', '.js'] } };";

test.each([
  ["Expo", using("expo"), "none"],
  ["Next", using("next"), "none"],
  ["ts-jest", using("ts-jest"), "none"],
  ["webpack", { ...using("webpack"), "webpack.config.js": WEBPACK }, "none"],
  ["Deno", { "deno.jsonc": "{}" }, "ts"],
  ["Vite", using("vite"), undefined],
  ["Jest on compiled code", using("jest"), undefined],
  [
    "webpack with an alias",
    { ...using("webpack"), "webpack.config.js": WEBPACK.replace("extensions", "extensionAlias") },
    undefined,
  ],
  [
    "a compiler that insists on .js",
    {
      ...using("ts-jest", { type: "module" }),
      "tsconfig.json": '{ "compilerOptions": { "module": "NodeNext" } }',
    },
    undefined,
  ],
  [
    "a stated extension",
    { ...using("next"), "actions.yaml": `${MANIFEST}output: { importExtension: js }` },
    undefined,
  ],
  ["ignore", { ...using("next"), "actions.yaml": `${MANIFEST}ignore: import-extension` }, undefined],
])("the advice for %s", async (_, files, extension) => {
  const { ok, diagnostics } = await createProject({ "actions.yaml": MANIFEST, ...files }).check({
    strict: true,
  });
  expect(ok).toBe(true);
  expect(diagnostics.map(({ message }) => /"importExtension: (\w+)"/.exec(message)?.[1])).toEqual(
    extension ? [extension] : [],
  );
});

test("a tool that comes after a build is noticed, and the output keeps its default", async () => {
  const project = createProject(MANIFEST);
  expect((await project.build()).diagnostics).toEqual([]);
  project.write(using("next"));
  const advised = { ok: true, written: [], diagnostics: [{ severity: "warning", code: "import-extension" }] };
  expect(await project.build()).toMatchObject(advised);
  expect(await project.build()).toMatchObject(advised);
});
