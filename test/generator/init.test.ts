import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";

const config = (compilerOptions: object, rest = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, target: "es2022", types: [], ...compilerOptions },
    ...rest,
  });

test("in an empty project, it writes a manifest with no warnings and handlers that compile and run", async () => {
  const project = createProject();
  expect(project.cli(["init"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^Wrote actions.yaml, handlers.ts and generated\/.\n[^]*\n  npx actions-gen build\n$/,
    ),
  });
  expect(project.read("actions.yaml").split("\n")[0]).toBe(
    "# yaml-language-server: $schema=./node_modules/actions-gen/actions.schema.json",
  );
  expect(await project.check({ strict: true })).toEqual({ ok: true, diagnostics: [] });
  expect((await project.build({ check: true })).ok).toBe(true);
  expect(project.compile()).toBe("");
  const loose = { strict: false, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false };
  expect(project.compile("7", loose)).toBe("");
  const { app, greet } = await import(/* @vite-ignore */ project.path("handlers.ts"));
  expect(await greet("Ada")).toBe("Hello, Ada!");
  expect(await app.open("/hello/Ada")).toEqual(await app.invoke("greetings.hello(name: Ada)"));
});

test.each([
  ["nodenext", { "tsconfig.json": config({ module: "nodenext", rootDir: "lib" }) }, "lib", "js"],
  [
    "comments and extends",
    {
      "tsconfig.json": '// Ours\n{ "extends": "./base", "include": ["app/**/*"], }',
      "base.json": config({ module: "esnext", moduleResolution: "bundler" }),
    },
    "app",
    "none",
  ],
  [
    "type stripping",
    {
      "tsconfig.json": config({ module: "nodenext", rewriteRelativeImportExtensions: true }),
      "src/main.ts": "",
    },
    "src",
    "ts",
  ],
  [
    "references",
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": config(
        { module: "preserve", noEmit: true, allowImportingTsExtensions: true },
        { include: ["src"] },
      ),
    },
    "src",
    "ts",
  ],
])("with %s in tsconfig.json, it follows the project", (_, files, folder, extension) => {
  const project = createProject(files);
  expect(project.cli(["init"]).status).toBe(0);
  expect(project.read("actions.yaml")).toContain(
    `dir: ${folder}/generated\n  importExtension: ${extension}\n`,
  );
  const args = ["-p", "tsconfig.app.json" in files ? "tsconfig.app.json" : ".", "--noEmit", "--listFiles"];
  const tsc = spawnSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...args], {
    cwd: project.dir,
    encoding: "utf8",
  });
  expect(tsc).toMatchObject({ status: 0, stdout: expect.stringContaining(`${folder}/handlers.ts`) });
});

test("in a workspace, the schema line leads to where the package is, and a broken tsconfig.json does no harm", () => {
  const project = createProject({ "apps/web/tsconfig.json": '{ "extends": "./gone", ' });
  expect(project.cli(["init"], { cwd: "apps/web" }).status).toBe(0);
  expect(project.read("apps/web/actions.yaml")).toContain("$schema=../../node_modules/actions-gen/");
});

test.each([
  ["commonjs", true],
  ["module", false],
])("in a %s package, it says whether tsconfig.json would refuse imports", (type, refused) => {
  const tsconfig = config({ module: "nodenext", verbatimModuleSyntax: true });
  const project = createProject({ "package.json": JSON.stringify({ type }), "tsconfig.json": tsconfig });
  expect(project.cli(["init"]).stdout.includes('Set "type": "module"')).toBe(refused);
});

test.each(["actions.yaml", "actions.yml"])("it writes nothing beside %s", (name) => {
  const project = createProject({ [name]: "# mine" });
  expect(project.cli(["init"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("never overwrites"),
  });
  expect(project.read(name)).toBe("# mine");
  expect(project.exists("handlers.ts")).toBe(false);
});

test("it leaves the project's own handlers, and another manifest's output, alone", async () => {
  const project = createProject({ "handlers.ts": "// mine", "other.yaml": "features: { other: {} }" });
  await project.build({ manifest: "other.yaml" });
  const output = project.output();
  expect(project.cli(["init"]).stdout).toContain(
    "Wrote actions.yaml and action-handlers.ts.\ngenerated is already here",
  );
  expect(project.read("handlers.ts")).toBe("// mine");
  expect(project.output()).toEqual(output);
});
