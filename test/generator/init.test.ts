import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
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
])("with %s in tsconfig.json, it follows the project", async (_, files, folder, extension) => {
  const project = createProject(files);
  expect((await project.run(["init"])).status).toBe(0);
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

test("in a workspace, the schema line leads to where the package is, and a broken tsconfig.json does no harm", async () => {
  const project = createProject({ "apps/web/tsconfig.json": '{ "extends": "./gone", ' });
  expect((await project.run(["init"], { cwd: "apps/web" })).status).toBe(0);
  expect(project.read("apps/web/actions.yaml")).toContain("$schema=../../node_modules/actions-gen/");
});

test.each([
  ["commonjs", true],
  ["module", false],
])("in a %s package, it says whether tsconfig.json would refuse imports", async (type, refused) => {
  const tsconfig = config({ module: "nodenext", verbatimModuleSyntax: true });
  const project = createProject({ "package.json": JSON.stringify({ type }), "tsconfig.json": tsconfig });
  expect((await project.run(["init"])).stdout.includes('Set "type": "module"')).toBe(refused);
});

test.each(["actions.yaml", "actions.yml"])("it writes nothing beside %s", async (name) => {
  const project = createProject({ [name]: "# mine" });
  expect(await project.run(["init"])).toMatchObject({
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
  expect((await project.run(["init"])).stdout).toContain(
    "Wrote actions.yaml and action-handlers.ts.\ngenerated is already here",
  );
  expect(project.read("handlers.ts")).toBe("// mine");
  expect(project.output()).toEqual(output);
});

const needing = (...names: string[]) => ({
  devDependencies: Object.fromEntries(names.map((name) => [name, "*"])),
});
const packageJson = (json: object) => ({ "package.json": JSON.stringify(json) });
const commandsIn = (stdout: string) => stdout.match(/(?<=^ {2}).*/gm);

test.each([
  ["Deno", { "deno.json": "{}" }, "ts"],
  [
    "Expo, before its base config is installed",
    { ...packageJson(needing("expo")), "tsconfig.json": '{ "extends": "expo/tsconfig.base" }' },
    "none",
  ],
  ["CommonJS", { ...packageJson({}), "tsconfig.json": config({ module: "node16" }) }, "none"],
  ["webpack and no config yet", packageJson(needing("webpack")), "none"],
])("with %s, it picks an extension that resolves", async (_, files, extension) => {
  const project = createProject(files);
  expect((await project.run(["init"])).status).toBe(0);
  expect(project.read("actions.yaml")).toContain(`importExtension: ${extension}\n`);
});

test("where the compiler insists on .js, it says how to teach Jest, until Jest is taught", async () => {
  const files = {
    ...packageJson({ type: "module", ...needing("ts-jest") }),
    "tsconfig.json": config({ module: "nodenext" }),
  };
  const [mapper = ""] = /\{.*\}/.exec((await createProject(files).run(["init"])).stdout) ?? [];
  const [[pattern, target]] = Object.entries<string>(JSON.parse(mapper));
  expect("./generated/index.js".replace(new RegExp(pattern), target)).toBe("./generated/index");
  const taught = createProject({
    ...files,
    "jest.config.js": `export default { moduleNameMapper: ${mapper} };`,
  });
  expect((await taught.run(["init"])).stdout).not.toContain("Jest");
});

test.each([
  ["a new package", packageJson({}), "npm pkg set type=module"],
  [
    "a package with CommonJS files",
    { ...packageJson({}), "server/app.js": "" },
    "npx tsc --init --outDir dist --verbatimModuleSyntax false",
  ],
  [
    "an ES module with Jest",
    packageJson({ type: "module", ...needing("ts-jest") }),
    "npx tsc --init --outDir dist --module preserve",
  ],
])("in %s, the commands that it prints end in compiled code", async (_, files, expected) => {
  const project = createProject({ ...files, "package-lock.json": "{}" });
  project.link("typescript");
  const commands = commandsIn((await project.run(["init"])).stdout) ?? [];
  expect(commands).toContain(expected);
  const script = commands
    .join(" && ")
    .replaceAll("npx tsc", "node node_modules/typescript/bin/tsc")
    .replace("npx actions-gen", "node node_modules/actions-gen/dist/generator/bin.js");
  expect(spawnSync(script, { shell: true, cwd: project.dir, encoding: "utf8" })).toMatchObject({ status: 0 });
  expect([project.exists("dist/handlers.js"), project.exists("generated/index.js")]).toEqual([true, false]);
});

test.each([
  [{ "pnpm-workspace.yaml": "" }, "pnpm exec actions-gen build"],
  [{ "bun.lock": "" }, "bunx actions-gen build"],
  [packageJson({ packageManager: "yarn@4.9.1" }), "yarn actions-gen build"],
])("in a workspace with %j, it ends with %s", async (root, command) => {
  const project = createProject({ ...root, "apps/web/package.json": "{}" });
  expect(commandsIn((await project.run(["init"], { cwd: "apps/web" })).stdout)?.at(-1)).toBe(command);
});

test("under Plug'n'Play, it finds the package installed and gives editors a schema", () => {
  const project = createProject({ ...packageJson(needing("actions-gen")), ".pnp.cjs": "" });
  rmSync(project.path("node_modules"), { recursive: true });
  const { stdout } = project.cli(["init"], { env: { XDG_CACHE_HOME: project.path("cache") } });
  expect(stdout).not.toContain("Install");
  expect(commandsIn(stdout)).toContain("yarn add --dev typescript@5");
  expect(project.read("actions.yaml")).toContain("$schema=./actions.schema.json\n");
  expect(JSON.parse(project.read("actions.schema.json"))).toHaveProperty("properties.features");
});

test("it imports the runtime-only package where the project depends on it, and writes in the project's style", async () => {
  const project = createProject({
    ...packageJson(needing("actions-gen-runtime")),
    ".prettierrc": "singleQuote: true\ntabWidth: 4",
  });
  expect((await project.run(["init"])).stdout).toContain("Install actions-gen-runtime");
  expect(project.read("actions.yaml")).toContain("\n    runtime: actions-gen-runtime\n");
  expect(project.read("generated/index.ts")).toContain("'actions-gen-runtime/codegen/v1'");
  expect(project.read("handlers.ts")).toContain("'./generated/index.js'");
});
