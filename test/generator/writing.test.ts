import { cpSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { BIN, createProject, ROOT } from "../support/project.js";

const TWO = "features:\n  a: { actions: { x: } }\n  b: { actions: { y: { title: Old } } }\n";

async function built(files: Parameters<typeof createProject>[0] = TWO) {
  const project = createProject(files);
  expect((await project.build()).ok).toBe(true);
  return project;
}

type Project = Awaited<ReturnType<typeof built>>;

const stamps = (project: Project) =>
  Object.keys(project.output()).map((name) => {
    const { ino, mtimeMs } = statSync(project.path(`generated/${name}`));
    return `${name} ${ino} ${mtimeMs}`;
  });

describe("writing", () => {
  test("editing one action touches only its feature's module", async () => {
    const project = await built();
    const [a, b, index] = stamps(project);
    project.write({ "actions.yaml": `# A new first line\n${TWO.replace("Old", "New")}` });
    expect((await project.build()).written).toEqual([project.path("generated/b.ts")]);
    expect(stamps(project)).toEqual([a, expect.not.stringContaining(b), index]);
  });

  test("a removed feature's module goes, and hand-written files stay", async () => {
    const project = await built({
      "actions.yaml": TWO,
      "generated/mine.ts": "export {};",
      "generated/sub/a.ts": "",
    });
    project.write({ "actions.yaml": "features: { a: }" });
    expect((await project.build()).removed).toEqual([project.path("generated/b.ts")]);
    expect(readdirSync(project.path("generated")).sort()).toEqual(["a.ts", "index.ts", "mine.ts", "sub"]);
  });

  test.each(["b.ts", "B.ts", "index.ts"])(
    "a hand-written %s is an error, and nothing changes",
    async (name) => {
      const project = createProject({ "actions.yaml": TWO, [`generated/${name}`]: "// Mine" });
      expect((await project.build()).diagnostics).toMatchObject([
        { file: `generated/${name}`, code: "output-conflict" },
      ]);
      expect(project.output()).toEqual({ [name]: "// Mine" });
    },
  );

  test("a failed build changes no file", async () => {
    const project = await built();
    const before = stamps(project);
    project.write({ "actions.yaml": "features: { a: { title: New, actions: { x: { input: nope } } } }" });
    expect((await project.build()).ok).toBe(false);
    expect(stamps(project)).toEqual(before);
  });

  test("a folder that cannot be written is named, with exit code 2", () => {
    const { status, stderr } = createProject({ "actions.yaml": TWO, taken: "" }).cli([
      "build",
      "--out",
      "taken/x",
    ]);
    expect([status, stderr]).toEqual([2, "error Cannot write taken/x: part of its path is a file.\n"]);
  });

  test("another locale and working folder give the same bytes", async () => {
    const files = {
      "app/actions.yml": "include: '*.yaml'",
      "app/I.yaml": "features: { Item-in: }",
      "app/i.yaml": "features: { it: }",
      "app/z.yaml": TWO,
    };
    const [here, there] = [createProject(files), createProject(files)];
    expect(here.cli(["build"], { cwd: "app" }).status).toBe(0);
    there.cli(["build", "app/actions.yml"], { env: { LC_ALL: "tr_TR.UTF-8", TZ: "Asia/Tokyo" } });
    expect(there.output("app/generated")).toEqual(here.output("app/generated"));
  });
});

describe("the cache is only a speed-up", () => {
  const FILES = {
    "actions.yaml": "include: parts/*.yaml",
    "parts/two.yaml": TWO,
    ".prettierrc": "semi: false",
  };
  const CACHE = "node_modules/.cache/actions-gen";
  const rewriteCache = (project: Project, change: (text: string) => string) => {
    const name = `${CACHE}/${readdirSync(project.path(CACHE))[0]}`;
    project.write({ [name]: change(project.read(name)) });
  };

  test.each<[string, (project: Project) => void]>([
    ["deleting it", (project) => rmSync(project.path(CACHE), { recursive: true })],
    ["cutting it short", (project) => rewriteCache(project, (text) => text.slice(0, 200))],
    ["altering it", (project) => rewriteCache(project, (text) => text.replace('generated"', 'elsewhere"'))],
    [
      "blocking it",
      (project) => (rmSync(project.path(CACHE), { recursive: true }), project.write({ [CACHE]: "" })),
    ],
    [
      "editing output",
      (project) => project.write({ "generated/b.ts": project.read("generated/b.ts").replace("Old", "Odd") }),
    ],
    ["deleting output", (project) => rmSync(project.path("generated/a.ts"))],
    ["an orphan", (project) => project.write({ "generated/c.ts": project.read("generated/a.ts") })],
    ["editing an include", (project) => project.write({ "parts/two.yaml": TWO.replace("Old", "New") })],
    ["a new include", (project) => project.write({ "parts/c.yaml": "features: { c: }" })],
    ["editing Prettier's settings", (project) => project.write({ ".prettierrc": "singleQuote: true" })],
    ["removing them", (project) => rmSync(project.path(".prettierrc"))],
    ["adding an .editorconfig", (project) => project.write({ ".editorconfig": "[*]\nindent_style = tab" })],
  ])("%s gives what a first build would", async (_, change) => {
    const project = await built(FILES);
    change(project);
    const fresh = createProject();
    cpSync(project.dir, fresh.dir, {
      recursive: true,
      filter: (path) => !/node_modules|generated/.test(path),
    });
    expect([(await project.build()).ok, (await fresh.build()).ok]).toEqual([true, true]);
    expect(project.output()).toEqual(fresh.output());
  });

  test.each([
    [
      "a type's default",
      "types: { T: { $type: string, default: old } }\nfeatures: { a: { actions: { x: { input: { t: T } } } } }",
    ],
    ["an anchor in another feature", "features:\n  a: { title: &t old }\n  b: { title: *t }"],
    [
      "an anchor that a type repeats",
      "features:\n  a: { title: &t old }\n  b: { actions: { x: { input: { t: T } } } }\ntypes: { T: { $type: string, default: *t } }",
    ],
    ["the last line of a feature", "features:\n  a:\n    description: |\n      old\n  b:"],
  ])("an edit to %s reaches every module that depends on it", async (_, manifest) => {
    const edited = manifest.replace("old", "new");
    const project = await built(manifest);
    project.write({ "actions.yaml": edited });
    await project.build();
    expect(project.output()).toEqual((await built(edited)).output());
  });

  test("an edit to the output's settings reaches every module", async () => {
    const project = await built("output: { runtime: actions-gen }\nfeatures: { a: }");
    project.write({ "actions.yaml": "output: { runtime: actions-gen-runtime }\nfeatures: { a: }" });
    await project.build();
    expect(project.read("generated/a.ts")).toContain("actions-gen-runtime/codegen/v1");
  });

  test("a feature that moves to another file names that file", async () => {
    const [a, b] = ["features:\n  a:", "features:\n  b:"];
    const project = await built({
      "actions.yaml": "include: ['1.yaml', '2.yaml']",
      "1.yaml": a,
      "2.yaml": b,
    });
    project.write({ "1.yaml": b, "2.yaml": a });
    await project.build();
    expect(project.read("generated/a.ts")).toContain("(from 2.yaml)");
  });

  test("a change in a module that Prettier's config imports is seen", async () => {
    const project = await built({
      "actions.yaml": TWO,
      "prettier.config.js": 'export { default } from "./style.js";',
      "style.js": "export default { semi: false };",
    });
    expect((await project.build()).written).toEqual([]);
    project.write({ "style.js": "export default { singleQuote: true };" });
    await project.build();
    expect(project.read("generated/a.ts")).toContain("'actions-gen/codegen/v1';");
  });

  test("another version of the generator does not believe it", () => {
    const [project, install] = [createProject(TWO), createProject()];
    for (const name of ["dist", "package.json"])
      cpSync(join(ROOT, name), install.path(`copy/${name}`), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), install.path("copy/node_modules"));
    const run = () =>
      spawnSync(process.execPath, [install.path("copy/dist/command/bin.js"), "build"], {
        cwd: project.dir,
      });
    run();
    const header = readdirSync(install.path("copy/dist/command"))
      .map((name) => `copy/dist/command/${name}`)
      .find((name) => name.endsWith(".js") && install.read(name).includes("Do not edit: change"))!;
    install.write({
      [header]: install.read(header).replaceAll("Do not edit", "Leave alone"),
      "copy/package.json": install.read("copy/package.json").replace(/"version": "/, "$&9"),
    });
    run();
    expect(project.read("generated/a.ts")).toContain("Leave alone");
  });

  test("heavy packages load only when a file must be printed", async () => {
    const project = createProject({
      ...FILES,
      "spy.cjs": `require("node:module").register("./hooks.mjs", require("node:url").pathToFileURL(__filename));
        process.on("exit", () => console.error("", ...Object.keys(require.cache).filter((path) => !path.endsWith("package.json")).flatMap((path) => path.split("/")), ""));`,
      "hooks.mjs": `import { writeSync } from "node:fs";
        export const resolve = (name, context, next) => (writeSync(2, " " + name), next(name, context));`,
    });
    const loaded = (...args: string[]) => {
      const { stderr } = spawnSync(process.execPath, ["-r", "./spy.cjs", BIN, ...args], {
        cwd: project.dir,
        encoding: "utf8",
      });
      return ["yaml", "ts-morph", "prettier"].filter((name) => stderr.split(" ").includes(name));
    };
    expect(loaded("check")).toEqual(["yaml"]);
    expect(loaded("build")).toEqual(["yaml", "ts-morph", "prettier"]);
    expect(loaded("build")).toEqual([]);
    project.write({ "parts/two.yaml": `${TWO}# Only a comment` });
    expect(loaded("build")).toEqual(["yaml"]);
  });
});
