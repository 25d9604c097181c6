import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { holding } from "../support/held-files.js";
import { createProject } from "../support/project.js";
import { eventually, startCli } from "../support/running.js";

const manifest = (title: string, ...names: string[]) =>
  `features:\n${names.map((name) => `  ${name}: { actions: { open: { title: ${title} } } }\n`).join("")}`;

const OLD = manifest("Old", "notes", "tags", "sync");
const NEW = manifest("New", "notes", "tags", "share");

async function built(text: string) {
  const project = createProject(text);
  await project.build();
  const findings = async () =>
    (await project.build({ check: true })).diagnostics.map(({ file, code }) => `${file} ${code}`).sort();
  return { project, findings };
}

describe("--check", () => {
  test("passes on current output, also with CRLF, beside hand-written files and with no cache", async () => {
    const { project, findings } = await built(OLD);
    for (const [name, text] of Object.entries(project.output())) {
      project.write({ [`generated/${name}`]: text.replaceAll("\n", "\r\n") });
    }
    project.write({ "generated/mine.ts": "// mine" });
    expect(await findings()).toEqual([]);
    rmSync(project.path("node_modules/.cache"), { recursive: true });
    expect(project.cli(["build", "--check"])).toMatchObject({ status: 0, stderr: "" });
    expect(project.exists("node_modules/.cache")).toBe(false);
  });

  test("lists every stale, missing and orphaned file, and writes nothing", async () => {
    const { project, findings } = await built(OLD);
    const output = project.output();
    project.write({ "actions.yaml": NEW });
    expect(await findings()).toEqual([
      "generated/index.ts stale-output",
      "generated/notes.ts stale-output",
      "generated/share.ts missing-output",
      "generated/sync.ts orphaned-output",
      "generated/tags.ts stale-output",
    ]);
    expect(project.cli(["build", "--check"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("generated/sync.ts:1:1 error sync.ts is orphaned"),
    });
    expect(project.output()).toEqual(output);
  });

  test("sees an edit to the output, though the manifest is unchanged", async () => {
    const { project, findings } = await built(OLD);
    project.write({ "generated/tags.ts": project.read("generated/tags.ts").replace("Old", "Odd") });
    expect(await findings()).toEqual(["generated/tags.ts stale-output"]);
  });

  test("makes no folder", () => {
    const project = createProject(OLD);
    expect(project.cli(["build", "--check"]).status).toBe(1);
    expect(project.exists("generated")).toBe(false);
  });
});

/** A script for `--import` that runs `code` just before the process's nth change to a file. */
const beforeChange = (nth: number, code: string) => `
  import fs from "node:fs";
  import { syncBuiltinESMExports } from "node:module";
  const { writeFileSync } = fs;
  let changes = 0;
  for (const name of ["writeFileSync", "renameSync", "rmSync"]) {
    const original = fs[name];
    fs[name] = (...args) => {
      if (++changes === ${nth}) { ${code} }
      return original(...args);
    };
  }
  syncBuiltinESMExports();`;

test("a build killed at any step leaves nothing that passes for good, whichever manifest comes next", async () => {
  const outputs = { [OLD]: (await built(OLD)).project.output(), [NEW]: (await built(NEW)).project.output() };
  const modulesOf = (output: object) =>
    JSON.stringify(Object.entries(output).filter(([name]) => name.endsWith(".ts")));
  let mixed = 0;
  for (let step = 1; ; step++) {
    const { project, findings } = await built(OLD);
    project.write({
      "actions.yaml": NEW,
      "kill.js": beforeChange(step, 'process.kill(process.pid, "SIGKILL");'),
    });
    if ((await startCli(project, ["build"], ["--import", "./kill.js"]).ended) === 0) break;

    const left = modulesOf(project.output());
    if (Object.values(outputs).every((output) => modulesOf(output) !== left)) mixed++;
    for (const text of [NEW, OLD]) {
      project.write({ "actions.yaml": text });
      expect((await findings()).length === 0).toBe(left === modulesOf(outputs[text]));
    }
    const next = step % 2 ? NEW : OLD;
    project.write({ "actions.yaml": next });
    await project.build();
    expect(project.output()).toEqual(outputs[next]);
  }
  expect(mixed).toBeGreaterThan(1);
});

test.each([
  [["renameSync", "rmSync"], "EPERM"],
  [["renameSync"], "EACCES"],
  [["readFileSync"], "EBUSY"],
])("a build waits while %j give %s", async (functions, code) => {
  const { project } = await built(OLD);
  project.write({ "actions.yaml": NEW, "hold.js": holding(functions, /generated.\w+\.ts$/, 3, code) });
  expect(await startCli(project, ["build"], ["--import", "./hold.js"]).ended).toBe(0);
  expect(project.output()).toEqual((await built(NEW)).project.output());
});

test("a build that cannot replace the index keeps the modules that it imports", async () => {
  const { project } = await built("features: { a: { actions: { x: } }, b: { actions: { x: } } }");
  const before = project.output();
  project.write({
    "actions.yaml": "features: { a: { actions: { x: } } }",
    "hold.js": holding(["renameSync"], /index\.ts$/, Infinity),
  });
  expect(await startCli(project, ["build"], ["--import", "./hold.js"]).ended).toBe(2);
  expect(project.output()).toEqual(before);
});

test("builds of one manifest at once all succeed", async () => {
  const { project } = await built(OLD);
  project.write({ "actions.yaml": NEW });
  expect(await Promise.all([1, 2, 3].map(() => startCli(project, ["build"]).ended))).toEqual([0, 0, 0]);
  expect(project.output()).toEqual((await built(NEW)).project.output());
});

test("a slow build that overwrites part of a newer one's work is found out and mended", async () => {
  const wait = `writeFileSync("waiting", "");
    while (!fs.existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);`;
  const project = createProject({ "actions.yaml": OLD, "wait.js": beforeChange(7, wait) });
  const slow = startCli(project, ["build"], ["--import", "./wait.js"]);
  await eventually(() => expect(project.exists("waiting")).toBe(true));
  project.write({ "actions.yaml": NEW });
  expect((await project.build()).ok).toBe(true);
  project.write({ go: "" });
  expect(await slow.ended).toBe(0);

  expect((await project.build({ check: true })).ok).toBe(false);
  await project.build();
  expect(project.output()).toEqual((await built(NEW)).project.output());
});
