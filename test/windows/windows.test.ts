import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { emptySetup, installedSetup, removeFolders, type Files } from "../setups/support/setup.js";
import { greeter, GREETING } from "../setups/support/starter.js";
import { pack } from "../setups/support/tarballs.js";
import { addWideManifest } from "../setups/support/wide-manifest.js";
import { filesOf } from "../support/docs.js";
import { onDriveZ, startWindows } from "./wine.js";

const [windows, installed] = await Promise.all([
  startWindows(),
  pack().then(() => installedSetup("typescript", {}, { type: "module" })),
]);
afterAll(async () => {
  await windows.finish();
  await removeFolders();
});

const BIN = onDriveZ(join(installed.dir, "node_modules/actions-gen/dist/command/bin.js"));
const OK = { status: 0 };

const manifestOf = (...features: string[]) =>
  `features:\r\n${features.map((name) => `  ${name}: { actions: { open: } }\r\n`).join("")}`;

let projects = 0;

/** A project below the one installation, in a folder whose name a glob or a URL would misread. */
function createProject(files: Files = {}) {
  const dir = join(installed.dir, `Zoë's app (${++projects})`);
  mkdirSync(dir);
  const setup = emptySetup({}, dir);
  setup.write({ "package.json": { type: "module" }, ...files });
  const node = (...args: string[]) => windows.node(args, dir);
  return {
    ...setup,
    node,
    cli: (...args: string[]) => node(BIN, ...args).ended,
    list: (folder: string) => readdirSync(join(dir, folder)).sort(),
    compile: () => setup.run("../node_modules/.bin/tsc"),
    /** Has another Windows program open a file, until the function that this gives is called. */
    async hold(name: string) {
      const holder = node(
        "-e",
        `fs.openSync(process.argv[1], 'r'); console.log('held'); setInterval(() => fs.existsSync('release') && process.exit(), 20)`,
        name,
      );
      onTestFinished(holder.stop);
      await expect.poll(holder.printed).toBe("held\n");
      return async () => {
        setup.write({ release: "" });
        await holder.ended;
        setup.remove("release");
      };
    },
  };
}

test("init, and the README's example", async () => {
  const project = createProject({
    "tsconfig.json": {
      compilerOptions: { module: "nodenext", strict: true, rootDir: "src", outDir: "dist" },
      include: ["src"],
    },
    "src/main.ts": greeter("./handlers.js"),
  });
  expect((await project.node("-p", "process.platform").ended).printed).toBe("win32\n");
  expect(await project.cli("init")).toMatchObject(OK);
  expect(project.read("actions.yaml")).not.toContain("\\");
  await project.compile();
  expect(await project.node("dist\\main.js").ended).toEqual({ ...OK, printed: GREETING });

  const example = createProject({
    ...filesOf("README.md"),
    "tsconfig.json": { compilerOptions: { module: "nodenext" } },
  });
  expect(await example.cli("build")).toMatchObject(OK);
  await example.compile();
  expect(await example.node("main.js").ended).toEqual({ ...OK, printed: "Opening 7\nOpening 7\n" });
});

test("a build gives the same files as on this system, from includes, own types and a second thread", async () => {
  const project = createProject({
    "actions.yaml": "output: { importExtension: js }",
    "app/actions.yaml": `include: parts/**/*.yaml\r\n${manifestOf("notes")}`,
    "app/parts/more/tags.yaml":
      "types: { Tag: ./tag.js#Tag }\r\nfeatures: { tags: { actions: { add: { input: { tag: Tag } } } } }",
    "app/parts/more/tag.ts": "export type Tag = string;\n",
  });
  addWideManifest(project);
  const many = Array.from(
    { length: 2500 },
    (_, index) => `    action${index}: { title: Action number ${index} }\n`,
  );
  project.write({
    "large/actions.yaml": `features:\n a:\n  actions:\n${many.join("")} b: { actions: { c: } }\n`,
  });
  for (const folder of ["app", "wide", "large"]) {
    expect(await project.cli("build", `${folder}\\actions.yaml`)).toEqual({
      ...OK,
      printed: expect.any(String),
    });
    await project.run(`../node_modules/.bin/actions-gen build ${folder}/actions.yaml --check`);
  }
  const absolute = onDriveZ(join(project.dir, "app/actions.yaml")).replace("Z:", "z:");
  expect(await project.cli("build", absolute, "--check")).toMatchObject(OK);
});

test("check, diff, docs and import", async () => {
  const project = createProject({
    "old/actions.yaml": manifestOf("notes", "tags"),
    "new/actions.yaml": manifestOf("notes"),
    "bad/actions.yaml": "features:\r\n  notes: { action: {} }\r\n",
    "extension/package.json": {
      name: "demo",
      contributes: { commands: [{ command: "demo.hello", title: "Hello" }] },
    },
  });
  const { status, printed } = await project.cli("check", "bad\\actions.yaml", "--format", "json");
  expect([status, JSON.parse(printed).diagnostics[0]]).toMatchObject([
    1,
    { file: "bad/actions.yaml", line: 2 },
  ]);
  expect(await project.cli("diff", "old\\*.yaml", "new\\*.yaml")).toEqual({
    status: 1,
    printed: expect.stringContaining("tags.open was removed"),
  });
  expect(await project.cli("docs", "new\\actions.yaml", "--out", "site\\actions.html")).toMatchObject(OK);
  expect(project.read("site/actions.html")).toContain("notes.open");
  expect(await project.cli("import", "extension\\package.json")).toMatchObject(OK);
  expect(await project.cli("build")).toMatchObject(OK);
  expect(project.read("actions.yaml")).not.toContain("\\");
});

test("messages expands globs, and finds the language in a folder's name", async () => {
  const project = createProject({ "actions.yaml": manifestOf("notes") });
  expect(await project.cli("messages", "--out", "locales\\en\\app.json")).toMatchObject(OK);
  const texts = Object.entries(JSON.parse(project.read("locales/en/app.json")));
  project.write({
    "locales/ja/app.json": Object.fromEntries(texts.filter(([key]) => !key.endsWith(".one"))),
  });
  for (const glob of [
    "locales/*/*.json",
    ".\\locales\\*\\app.json",
    onDriveZ(join(project.dir, "locales/**/*.json")),
  ])
    expect(await project.cli("messages", "--check", glob)).toEqual({
      ...OK,
      printed: expect.stringMatching(/^Checked 2 files/),
    });
});

test("a feature whose name changes only in case keeps its module", async () => {
  const project = createProject({ "actions.yaml": manifestOf("myNotes") });
  await project.cli("build");
  project.write({ "actions.yaml": manifestOf("mynotes") });
  expect(await project.cli("build")).toMatchObject(OK);
  expect(project.list("generated")).toEqual(["index.ts", "mynotes.ts"]);
  expect(await project.cli("build", "--check")).toMatchObject(OK);
});

test("a build waits for a file that another program holds, and removes nothing if it has to give up", async () => {
  const project = createProject({ "actions.yaml": manifestOf("notes", "tags") });
  await project.cli("build");
  project.write({ "actions.yaml": manifestOf("notes") });
  const release = await project.hold("generated\\index.ts");
  expect(await project.cli("build")).toEqual({
    status: 2,
    printed: expect.stringMatching(/index\.ts: .*has it open/),
  });
  expect(project.list("generated")).toEqual(["index.ts", "notes.ts", "tags.ts"]);

  project.write({ "actions.yaml": manifestOf("notes", "users") });
  const build = project.cli("build");
  // The index is replaced right after the modules.
  await expect.poll(() => project.list("generated"), { timeout: 60_000 }).toContain("users.ts");
  await release();
  expect(await build).toMatchObject(OK);
  expect(project.list("generated")).toEqual(["index.ts", "notes.ts", "users.ts"]);
});

test("toggles are saved and logs are kept while another program holds their files", async () => {
  const project = createProject({
    "toggles.json": "",
    "app.jsonl": `${"x".repeat(2000)}\n`,
    "main.js": `
import { fileToggles, jsonLinesOutput } from "actions-gen/node";
jsonLinesOutput("app.jsonl", { maxBytes: 2000 })({ time: 0, level: "info", message: "kept", fields: {} });
console.log("saving");
fileToggles("toggles.json").set("beta", true);`,
  });
  await project.hold("app.jsonl");
  const release = await project.hold("toggles.json");
  const app = project.node("main.js");
  await expect.poll(app.printed).toBe("saving\n");
  await release();
  expect(await app.ended).toEqual({ ...OK, printed: "saving\n" });
  expect(project.read("toggles.json")).toContain('"beta": true');
  expect(project.read("app.jsonl")).toContain("kept");
});

test("build --watch follows an edit and a new include", async () => {
  const include = "include: parts/*.yaml\r\n";
  const project = createProject({
    "actions.yaml": include + manifestOf("notes"),
    "parts/a.yaml": manifestOf("a"),
  });
  const watcher = project.node(BIN, "build", "--watch");
  onTestFinished(watcher.stop);
  const modules = () => expect.poll(() => project.list("generated"), { timeout: 60_000 });
  await modules().toEqual(["a.ts", "index.ts", "notes.ts"]);
  project.write({ "actions.yaml": include + manifestOf("tags") });
  await modules().toEqual(["a.ts", "index.ts", "tags.ts"]);
  project.write({ "parts/b.yaml": manifestOf("b") });
  await modules().toEqual(["a.ts", "b.ts", "index.ts", "tags.ts"]);
});
