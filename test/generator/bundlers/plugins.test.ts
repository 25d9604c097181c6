import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { actionsGen } from "actions-gen/esbuild";
import { context } from "esbuild";
import { describe, expect, onTestFinished, test, vi, type TestContext } from "vitest";
import { createProject } from "../../support/project.js";
import { eventually } from "../../support/running.js";

const feature = (name: string, title: string) =>
  `features:\n  ${name}:\n    actions:\n      open: { title: ${title} }\n`;
const main = (folder: string) => `import { actions } from "./${folder}/index.js";\nconsole.log(actions);`;
const BROKEN = "features:\n  notes:\n    actoins: {}\n";
const WARNED = "features:\n  notes:\n    actions:\n      open: { tool: true, input: { größe: string } }\n";
const LOCATED = /\.yaml:3:5 error .*Did you mean "actions"/;

// They spend half their time waiting.
vi.setConfig({ maxConcurrency: 3 });

describe.concurrent.each(["webpack", "rspack", "rollup", "esbuild"])("%s", (bundler) => {
  function start(
    owner: TestContext,
    files: Record<string, string>,
    { options = {}, args = [] as string[] } = {},
  ) {
    const project = createProject({ "main.js": main("generated"), ...files });
    const driver = fileURLToPath(new URL(`drivers/${bundler}.cjs`, import.meta.url));
    const env = { ...process.env, NO_COLOR: "1", PLUGIN_OPTIONS: JSON.stringify(options) };
    const child = spawn(process.execPath, [driver, ...args], { cwd: project.dir, env });
    const closed = once(child, "close");
    owner.onTestFinished(() => void child.kill("SIGKILL"));
    const builds: { errors: string[]; warnings: string[] }[] = [];
    let lastBuild = Infinity;
    createInterface(child.stdout).on("line", (line) => {
      builds.push(JSON.parse(line));
      lastBuild = performance.now();
    });
    let logged = "";
    child.stderr.on("data", (chunk) => (logged += chunk));
    const bundled = () => project.read("dist/main.js");
    return {
      project,
      builds,
      bundled,
      restedFor: () => performance.now() - lastBuild,
      /** Waits for the process to end by itself, and gives what it logged. */
      async end() {
        child.stdin.end();
        const [status] = await closed;
        expect({ status, logged }).toMatchObject({ status: 0 });
        return logged;
      },
      expectBundle: (text: string) =>
        eventually(() => {
          expect(builds.at(-1)?.errors).toEqual([]);
          expect(bundled()).toContain(text);
        }),
      expectError: (text: RegExp) => eventually(() => expect(builds.at(-1)?.errors[0]).toMatch(text)),
    };
  }
  const watch = (owner: TestContext, files: Record<string, string>) =>
    start(owner, files, { args: ["--watch"] });

  test("the plugin is the default export too", async () => {
    const entry = await import(/* @vite-ignore */ `actions-gen/${bundler}`);
    expect(Object.keys(entry).sort()).toEqual(["actionsGen", "default"]);
    expect(entry.default).toBe(entry.actionsGen);
  });

  test("it generates first, from the manifest and into the folder that the options name", async (owner) => {
    const files = { "app.yaml": feature("notes", "Bundled"), "main.js": main("gen") };
    const run = start(owner, files, { options: { manifest: "app.yaml", out: "gen" } });
    expect(await run.end()).toContain("Wrote 2 files to gen (1 action).");
    expect(run.builds).toEqual([{ errors: [], warnings: [] }]);
    expect(run.bundled()).toContain("Bundled");
  });

  test.for([
    ["a mistake", { "actions.yaml": BROKEN }, LOCATED],
    ["no manifest", {}, /There is no actions\.yaml/],
  ] as const)("%s fails the build, and is its only error", async ([, files, message], owner) => {
    const run = start(owner, files);
    await run.end();
    expect(run.builds[0]?.errors).toEqual([expect.stringMatching(message)]);
    expect(run.builds[0]?.errors[0]).not.toMatch(/^\s+at /m);
  });

  test("a warning is shown while it holds, and fails nothing", async (owner) => {
    const run = watch(owner, { "actions.yaml": WARNED });
    await run.expectBundle("notes.open");
    expect(run.builds.at(-1)?.warnings).toEqual([expect.stringMatching(/actions\.yaml:4:\d+ warning/)]);
    run.project.write({ "actions.yaml": `ignore: [unportable-tool]\n${WARNED}` });
    await eventually(() => expect(run.builds.at(-1)).toEqual({ errors: [], warnings: [] }));
    await run.end();
  });

  test("watching follows includes and a glob's matches, then rests, and closes", async (owner) => {
    // The glob covers the bundler's own output folder.
    const run = watch(owner, {
      "actions.yaml": 'include: "**/*.part.yaml"',
      "a.part.yaml": feature("a", "First"),
    });
    await run.expectBundle("First");
    run.project.write({ "a.part.yaml": feature("a", "Second") });
    await run.expectBundle("Second");
    run.project.write({ "new/folder/b.part.yaml": feature("b", "Third") });
    await run.expectBundle("Third");
    rmSync(run.project.path("a.part.yaml"));
    await eventually(() => expect(run.bundled()).not.toContain("Second"));

    await eventually(() => expect(run.restedFor()).toBeGreaterThan(2500));
    await run.end();
  });

  test("watching recovers from a broken start, and from a mistake that is undone", async (owner) => {
    const run = watch(owner, { "actions.yaml": "include: parts/*.yaml" });
    await run.expectError(/No file matches "parts\/\*\.yaml"/);
    run.project.write({ "parts/a.yaml": feature("a", "First") });
    await run.expectBundle("First");
    run.project.write({ "parts/b.yaml": BROKEN });
    await run.expectError(LOCATED);
    // The output is as it was, so only the plugin can ask for this build.
    rmSync(run.project.path("parts/b.yaml"));
    await run.expectBundle("First");
    expect((await run.end()).match(/Wrote/g)).toHaveLength(1);
  });
});

test("as esbuild's last plugin, it watches though nothing is bundled", async () => {
  const project = createProject({ "main.js": main("generated"), "actions.yaml": feature("a", "First") });
  const watcher = await context({
    absWorkingDir: project.dir,
    entryPoints: ["main.js"],
    outdir: "dist",
    plugins: [actionsGen()],
  });
  onTestFinished(() => watcher.dispose());
  await watcher.watch();
  await eventually(() => expect(project.exists("dist/main.js")).toBe(true));
  project.write({ "actions.yaml": feature("a", "Second") });
  await eventually(() => expect(project.read("generated/a.ts")).toContain("Second"));
});
