import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";
import { startCli } from "../support/running.js";

const GOOD = "features: { notes: { actions: { open: {} } }, tags: {} }\n";
const BAD = "features:\n  notes:\n    actoins: {}\n";
const ESCAPE = "\x1b[";

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(createProject().cli(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test.each(["", "build", "check", "diff", "docs", "init"])(
  "%s --help has examples and exit codes",
  (command) => {
    const { status, stdout } = createProject().cli([command, "--help"].filter(Boolean));
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples:\n  actions-gen ${command}.*Exit codes:`, "s"));
  },
);

test.each([
  [[], "Usage:"],
  [["biuld"], "Did you mean build?"],
  [["build", "--chek"], "Did you mean --check?"],
  [["build", "a.yaml", "b.yaml"], "too many arguments"],
  [["check", "--format", "markdown"], "Allowed choices are pretty, json, github"],
  [["diff"], "missing required argument 'base'"],
  [["build"], 'run "actions-gen init"'],
  [["check", "gone.yaml"], "Cannot read gone.yaml: there is no such file."],
])("%j is wrong usage", (args, message) => {
  expect(createProject().cli(args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("a build ends with one line on what it wrote", () => {
  const project = createProject(GOOD);
  expect(project.cli(["build"])).toEqual({
    status: 0,
    stdout: "Wrote 3 files to generated (1 action).\n",
    stderr: "",
  });
  expect(project.cli(["build"]).stdout).toBe("generated is up to date (1 action, 3 files).\n");
  project.write({ "actions.yaml": GOOD.replace(", tags: {}", "") });
  expect(project.cli(["build"]).stdout).toBe(
    "Removed generated/tags.ts.\nWrote 1 file to generated (1 action, 1 removed, 1 unchanged).\n",
  );
});

test("colour is for a terminal or FORCE_COLOR, and NO_COLOR beats both", () => {
  const project = createProject(BAD);
  expect(project.cli(["check"]).stderr).not.toContain(ESCAPE);
  expect(project.cli(["check"], { env: { FORCE_COLOR: "1" } }).stderr).toContain(ESCAPE);
  expect(project.cli(["check"], { env: { FORCE_COLOR: "1", NO_COLOR: "1" } }).stderr).not.toContain(ESCAPE);
});

test.each([
  ["a long build on a terminal", true, 1000, /Generating: 3 of 3 files.\[K\r.\[K/],
  ["a short build on a terminal", true, 0, /^Wrote/],
  ["a long build in a log", false, 1000, /^Wrote/],
])("progress, for %s", async (_, isTTY, step, expected) => {
  const preload = `process.env.TERM = "xterm"; process.stderr.isTTY = ${isTTY};
    process.stdout.write = (text) => process.stderr.write(text);
    let now = 0; performance.now = () => (now += ${step});`;
  const project = createProject({ "actions.yaml": GOOD, "preload.js": preload });
  expect(await startCli(project, ["build"], ["--import", "./preload.js"]).readUntil("Wrote")).toMatch(
    expected,
  );
});

describe("--format json", () => {
  test("prints diagnostics on stdout, and nothing else", () => {
    const { status, stdout, stderr } = createProject(BAD).cli(["build", "--format", "json"]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
    const message = expect.stringContaining('Did you mean "actions"?');
    expect(JSON.parse(stdout)).toEqual({
      diagnostics: [
        { file: "actions.yaml", line: 3, column: 5, severity: "error", code: "unknown-key", message },
      ],
    });
  });

  test.each([
    [["build", "gone.yaml"], "gone.yaml", "Cannot read gone.yaml"],
    [["diff", "gone.yaml"], "actions.yaml", 'Cannot read the base "gone.yaml"'],
    [["docs", "--out", "actions.yaml/a.md"], "actions.yaml", "Cannot write actions.yaml"],
    [["check", "--strcit"], "actions.yaml", "unknown option '--strcit'"],
  ])("is still JSON when %j ends with 2", (args, file, message) => {
    const { status, stdout } = createProject(GOOD).cli([...args, "--format", "json"]);
    expect(status).toBe(2);
    expect(JSON.parse(stdout).diagnostics).toEqual([
      {
        file,
        line: 1,
        column: 1,
        severity: "error",
        code: "cannot-run",
        message: expect.stringContaining(message),
      },
    ]);
  });
});

describe("--format github", () => {
  test("annotates the line, by its path from the workspace", () => {
    const project = createProject({ "apps/web/actions.yaml": `${GOOD}types: { Spare: string }` });
    const env = { GITHUB_WORKSPACE: project.dir };
    expect(project.cli(["check", "--format", "github"], { cwd: "apps/web", env }).stdout).toMatch(
      /^::warning file=apps\/web\/actions.yaml,line=2,col=10,title=unused-type::No input.*\n$/,
    );
  });

  test("lets no file name or text start a command of its own", () => {
    const name = "a,b:c%\n::error::x.yaml";
    const project = createProject({ [name]: 'features: {}\n"100%\\n::error::y": 1' });
    const { stdout } = project.cli(["check", name, "--format", "github"]);
    expect(stdout).toMatch(
      /^::error file=a%2Cb%3Ac%25%0A%3A%3Aerror%3A%3Ax.yaml,line=2,col=1,[^\n]*100%25[^\n]*\n$/,
    );
  });
});

test("a build with nothing to do loads no heavy package", () => {
  const hooks = `import { appendFileSync } from "node:fs";
    export const load = (url, context, next) => (appendFileSync("loaded.txt", url + "\\n"), next(url, context));`;
  const preload = 'import { register } from "node:module"; register("./hooks.js", import.meta.url);';
  const project = createProject({
    "actions.yaml": GOOD,
    ".prettierrc": "{}",
    "hooks.js": hooks,
    "preload.js": preload,
  });
  const packagesLoaded = () => {
    project.write({ "loaded.txt": "" });
    expect(project.cli(["build"], { env: { NODE_OPTIONS: "--import ./preload.js" } }).status).toBe(0);
    return project.read("loaded.txt").match(/(?<=node_modules\/)(chokidar|yaml|ts-morph|prettier)(?=\/)/g);
  };
  expect(packagesLoaded()).toContain("prettier");
  expect(packagesLoaded()).toBeNull();
});
