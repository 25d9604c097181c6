import { spawnSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { RUNTIME_ENTRIES } from "./support/entries.js";
import { COMPILERS, createProject, ROOT } from "./support/project.js";

const MANIFEST = `features:
  notes:
    constraints: { flag: notes }
    actions:
      open: { input: { id: string }, output: string, urls: /notes/:id }`;

const EMIT = {
  module: "node16",
  noEmit: false,
  rootDir: ".",
  outDir: "out",
  lib: ["es2022", "dom"],
  verbatimModuleSyntax: false,
  erasableSyntaxOnly: false,
  isolatedDeclarations: false,
};

const compilers = Object.keys(COMPILERS) as (keyof typeof COMPILERS)[];

function node(cwd: string, ...args: string[]) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return stdout + stderr;
}

/** Holds a copy of the package, since through a link the compiler could name any file in it. */
async function installedProject(type: string, files: Record<string, string>) {
  const project = createProject({
    "actions.yaml": MANIFEST,
    "package.json": JSON.stringify({ type }),
    ...files,
  });
  await project.build();
  rmSync(project.path("node_modules/actions-gen"));
  for (const name of ["package.json", "dist/runtime", "dist/cjs"]) {
    cpSync(join(ROOT, name), project.path(`node_modules/actions-gen/${name}`), { recursive: true });
  }
  return project;
}

test("every runtime entry can be required where ES modules cannot, as in Jest", async () => {
  const script = `const names = ${JSON.stringify(RUNTIME_ENTRIES.map(({ specifier }) => specifier))};
    console.log(JSON.stringify(names.map((name) => Object.keys(require(name)).sort())));`;
  const printed = node(
    createProject().dir,
    "--no-experimental-require-module",
    "--input-type=commonjs",
    "-e",
    script,
  );
  const imported = await Promise.all(RUNTIME_ENTRIES.map(({ esm }) => import(/* @vite-ignore */ esm)));
  expect(printed).toBe(`${JSON.stringify(imported.map((entry) => Object.keys(entry).sort()))}\n`);
});

test("a bundler is given the ES build even for a require, so that it holds one copy", async () => {
  const project = createProject({ "main.cjs": 'console.log(require("actions-gen/runtime").watch);' });
  const { metafile } = await build({
    entryPoints: [project.path("main.cjs")],
    bundle: true,
    write: false,
    metafile: true,
  });
  const folders = Object.keys(metafile.inputs).flatMap((file) => /dist\/\w+/.exec(file) ?? []);
  expect(new Set(folders)).toEqual(new Set(["dist/runtime"]));
});

describe.each(compilers)("under TypeScript %s", (compiler) => {
  test.each([
    ["commonjs", "mts", "mjs"],
    ["module", "cts", "cjs"],
  ])(
    "an app of type %s works with the other build's entries, from a .%s file",
    async (type, source, built) => {
      const project = await installedProject(type, {
        "app.ts": `import { createApp } from "./generated/index.js";
        export const app = createApp({
          handlers: { "notes.open": ({ input }) => input.id },
          gates: { flags: { get: () => true } },
        });
        export const window = app.session("window");
        export const availability = app.availability("notes");`,
        "page.ts": 'export { createPalette } from "actions-gen/dom";',
        [`other.${source}`]: `import { attachDebug } from "actions-gen/debug";
        import type { PaletteElement } from "actions-gen/dom";
        import { intercept, refresh, watch } from "actions-gen/runtime";
        import { createTestApp } from "actions-gen/testing";

        export const palette = (): PaletteElement => document.createElement("action-palette");

        async function main() {
          const [{ app }, { actions, registry }] = await Promise.all([import("./app.js"), import("./generated/index.js")]);
          const debug = attachDebug(app);
          const stop = watch(app, () => (console.log("changed"), stop()));
          refresh(app);
          await Promise.resolve();
          intercept(app, (call, next) => (console.log("intercepted", call.action.id), next()));
          const outcome = await app.open("/notes/7");
          console.log(outcome.ok && outcome.value, debug.timeline().length);

          const double = createTestApp(registry, { unlocked: true });
          await double.app.open("/notes/8");
          const id: string | undefined = double.callsOf(actions.notes.open)[0]?.input.id;
          console.log(id);
          // @ts-expect-error The manifest's types came through.
          return () => createTestApp(registry, { flags: { unheardOf: true } });
        }
        void main();`,
      });
      expect(project.compile(compiler, EMIT)).toBe("");
      expect(project.read("out/app.d.ts")).toContain('import("actions-gen/runtime").Availability');
      expect(node(project.dir, `out/other.${built}`)).toBe("changed\nintercepted notes.open\n7 2\n8\n");
    },
  );

  test("a CommonJS script can run the generator", () => {
    const project = createProject({
      "actions.yaml": MANIFEST,
      "script.cts": `import { build, check, type BuildResult } from "actions-gen";
        void build().then(async ({ written }: BuildResult) => console.log(written.length, (await check()).ok));
        // @ts-expect-error It is no option.
        export const wrong = () => build({ unheardOf: true });`,
    });
    expect(project.compile(compiler, EMIT)).toBe("");
    expect(node(project.dir, "out/script.cjs")).toBe("2 true\n");
  });
});

test("Vite's plugin can be required, under both its names", () => {
  const project = createProject({
    "config.cts": `import byDefault, { actionsGen, type ActionsGenOptions } from "actions-gen/vite";
      const options: ActionsGenOptions = { out: "gen" };
      console.log(byDefault().name, actionsGen(options).name);`,
  });
  expect(project.compile("7", { ...EMIT, skipLibCheck: true })).toBe("");
  expect(node(project.dir, "out/config.cjs")).toBe("actions-gen actions-gen\n");
});
