import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatReport } from "actions-gen/debug";
import { fileToggles } from "actions-gen/node";
import { explainReason } from "actions-gen/runtime";
import { globSync } from "tinyglobby";
import { beforeAll, describe, expect, test } from "vitest";
import { startApp } from "./support/apps.js";
import { createProject, ROOT, scratchFolder } from "./support/project.js";
import {
  GENERATED_CODE,
  readReleased,
  RELEASED,
  releasedProgram,
  releasedStudio,
  STUDIO_APPS,
} from "./support/released.js";

// A failure here is a break for users. Mend the package, not the fixture.

function digestOf(folder: string) {
  const cwd = join(RELEASED, folder);
  const hash = createHash("sha256");
  for (const file of globSync("**", { cwd, dot: true, ignore: "**/.DS_Store" }).sort()) {
    hash
      .update(`${file}\0`)
      .update(readFileSync(join(cwd, file)))
      .update("\0");
  }
  return hash.digest("hex");
}

// Not a snapshot, which `vitest -u` would rewrite along with the files.
test("what was released has not been rewritten", () => {
  const folders = readdirSync(RELEASED).filter((name) => name !== ".DS_Store");
  expect(Object.fromEntries(folders.map((folder) => [folder, digestOf(folder)]))).toEqual({
    d28cf05: "f043615224f559a7799b9986986da33620650ad6536c0106389cadb32bb408e0",
    program: "f405c55e9f5ed7ad72735862d189bd92fe16752b01722f29a3d0596274eab593",
    saved: "428d793820c0b59d3cb959bfaf47f75df904306dce64a8b42ba7d7d0cfffd294",
    v1: "5090dc2185b4da1db8b26a3003b30e87f3194525eb261bfda4ca3aacef0b1f77",
  });
});

test("code that an earlier release generated still compiles and runs", async () => {
  const project = createProject();
  cpSync(join(ROOT, "fixtures/released/v1"), project.dir, { recursive: true });
  expect(project.compile("7") + project.compile("5.9")).toBe("");
  const generated = await import(/* @vite-ignore */ project.path("generated/index.ts"));
  const { layers, cloud } = generated.actions;
  const gates = { platform: { name: "ios", version: "17.9" }, flags: { get: () => true } };
  const { app } = startApp(generated, { gates, presenterFor: () => ({}) });
  const layer = { name: "Ink", opacity: 1 };
  expect(await app.perform(layers.add, { name: "Ink" })).toEqual({ ok: true, value: layer });
  expect((await app.open(app.link(layers.show, { path: ["a", "b"] }))).value).toEqual({
    path: ["a", "b"],
    tool: "pen",
  });
  expect(app.validate("flatten", { context: { layer, tool: "pen" } }).state).toBe("active");
  expect((await app.invoke(cloud.sync.id)).error.reasons).toMatchObject([
    { kind: "platform", minimum: "17.10" },
  ]);
  expect((await project.build()).diagnostics).toEqual([]);
});

const OPTIONS = {
  lib: ["es2022", "dom"],
  types: ["node"],
  jsx: "react-jsx",
  resolveJsonModule: true,
  // Off, so that the compiler has to name our types in the program's declarations.
  isolatedDeclarations: false,
  // The SDKs' own declarations are not written for the strictest flags.
  skipLibCheck: true,
  noEmit: false,
  rootDir: ".",
  outDir: "out",
};

type Project = ReturnType<typeof createProject>;

/** Runs a compiled script of the program, and compares what it prints with what the release printed. */
function expectAsReleased(project: Project, script: string, folder = "program") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [`out/src/node/${script}.js`], {
    cwd: project.dir,
    encoding: "utf8",
    timeout: 110_000,
  });
  expect(status === 0 ? "" : `Ended with ${status}: ${stderr}`).toBe("");
  expect(JSON.parse(stdout)).toEqual(readReleased(`${folder}/expected/${script}.json`));
}

describe.each(GENERATED_CODE)("the released program, with %s code,", (code) => {
  let project: Project;
  let printed: string;
  beforeAll(async () => {
    project = await releasedProgram(code);
    printed = project.compile("7", OPTIONS);
  });

  test("compiles on TypeScript 7", () => expect(printed).toBe(""));

  test("compiles on TypeScript 5.9", () => {
    expect(project.compile("5.9", { ...OPTIONS, noEmit: true })).toBe("");
  });

  test("gives the same results", () => expectAsReleased(project, "main"));
});

// This script imports no generated code, so once is enough.
test("the released program drives the generator as before", async () => {
  const project = await releasedProgram();
  expect(project.compile("7", OPTIONS)).toBe("");
  expectAsReleased(project, "tooling");
});

describe.each(GENERATED_CODE)("the program of d28cf05, with %s code,", (code) => {
  let project: Project;
  let printed: string;
  beforeAll(async () => {
    project = await releasedStudio(code);
    printed = project.compile("7", OPTIONS);
  });

  test("compiles on TypeScript 7", () => expect(printed).toBe(""));

  test("compiles on TypeScript 5.9", () => {
    expect(project.compile("5.9", { ...OPTIONS, noEmit: true })).toBe("");
  });

  test("gives the same results", () => expectAsReleased(project, "main", "d28cf05"));
});

test("the program of d28cf05 drives the bundlers and commands as before", async () => {
  const project = await releasedStudio();
  // The tests above check its types.
  expect(project.compile("7", { ...OPTIONS, noCheck: true })).toBe("");
  expectAsReleased(project, "tooling", "d28cf05");
});

describe("what users stored with d28cf05", () => {
  test.each(STUDIO_APPS)("the manifest in %s passes check --strict", async (cwd) => {
    const project = await releasedStudio();
    expect(await project.run(["check", "--strict"], { cwd })).toMatchObject({ status: 0 });
  });

  test.each(["extension", "imported"])("a build keeps all that %s contributes to VS Code", async (folder) => {
    const project = await releasedStudio("regenerated");
    const { contributes } = readReleased(`d28cf05/${folder}/package.json`);
    expect(JSON.parse(project.read(`${folder}/package.json`))).toMatchObject({ contributes });
  });

  // Keys that are added later may give warnings.
  test("the translation passes messages --check", async () => {
    const project = await releasedStudio();
    const result = await project.run(["messages", "--check", "locales/de.json"], { cwd: "studio" });
    expect(result).toMatchObject({ status: 0 });
  });
});

describe("saved data", () => {
  test("every toggle is read, and survives a later write", () => {
    const saved = { scanner: false, "scanner.batch": true, "retired-feature": true, constructor: false };
    const path = join(scratchFolder(), "toggles.json");
    cpSync(join(RELEASED, "saved/toggles.json"), path);
    const errors: Error[] = [];
    const open = () => fileToggles(path, { onError: (error) => errors.push(error) });
    const read = (keys: object) => Object.fromEntries(Object.keys(keys).map((key) => [key, open().get(key)]));
    expect(read(saved)).toEqual(saved);

    open().set("later", true);
    const afterwards = { ...saved, later: true };
    expect(read(afterwards)).toEqual(afterwards);
    expect(errors).toEqual([]);
  });

  test("every record of a debug report is shown", () => {
    const report = readReleased("saved/report.json");
    const text = formatReport(readReleased("saved/report.json"));
    const json = (value: unknown) => (value === undefined ? [] : [JSON.stringify(value)]);
    const records: (string | undefined)[][] = [
      [report.app, report.session],
      ...report.features.map(({ id, status, reasons }: any) => [id, status, ...reasons.map(explainReason)]),
      ...report.stacks.map(({ feature, entries }: any) => [
        feature,
        ...entries.map(({ action }: any) => action),
      ]),
      ...report.timeline.map(({ type, session, action, source, input, result, message }: any) => [
        type,
        session,
        action,
        source,
        result,
        message,
        ...(type === "finished" ? [] : json(input)),
      ]),
      ...report.logs.map(({ session, topic, message, input }: any) => [
        session,
        topic,
        message,
        ...json(input),
      ]),
    ];
    expect(records).toHaveLength(42);

    // A line counts once, so that a record cannot hide behind another like it.
    const lines = text.split("\n");
    const missing = records.filter((parts) => {
      const index = lines.findIndex((line) => parts.every((part) => line.includes(part ?? "")));
      if (index >= 0) lines.splice(index, 1);
      return index < 0;
    });
    expect(missing).toEqual([]);

    const { cause } = report.logs.find(({ level }: any) => level === "error").fields;
    const fields = ["900", cause.name, cause.cause.message, cause.stack.split("\n")[1].trim()];
    const sections = ["Build", "2.4.0", "café", "Notes", "First line", "Second line", "Broken", "No disk"];
    expect([...fields, ...sections].filter((part) => !text.includes(part))).toEqual([]);
  });
});
