import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { globSync } from "tinyglobby";
import { beforeAll, expect, test } from "vitest";
import { ENTRIES, RUNTIME_ENTRIES } from "../support/entries.js";
import { ROOT, scratchFolder } from "../support/project.js";

// These install from the registry, so they run apart from `npm test`.

const MINUTES = 60_000;

// What npm passes to its scripts would make the inner npm act on our checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

const repository = scratchFolder();
const tarball = join(repository, "package.tgz");
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const runtimeTarball = join(repository, `actions-gen-runtime-${version}.tgz`);

beforeAll(() => {
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
  run(repository, "git", "init", "--quiet");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "--message=Copy",
  );
  symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"));
  cpSync(join(repository, run(repository, "npm", "pack", "--silent").trim().split("\n").at(-1)!), tarball);
  run(repository, "npm", "run", "pack:runtime");
}, 5 * MINUTES);

test.each([
  ["a tarball", tarball],
  ["a git URL", `git+file://${repository}`],
])(
  "installed from %s, it builds offline, and the output runs",
  (_, source) => {
    const app = scratchFolder();
    writeFileSync(join(app, "package.json"), '{ "type": "module", "prettier": { "semi": false } }');
    run(app, "npm", "install", "--prefer-offline", source);
    mkdirSync(join(app, "features"));
    writeFileSync(join(app, "actions.yaml"), "include: features/*.yaml");
    writeFileSync(
      join(app, "features/greet.yaml"),
      "features: { greet: { actions: { say: { input: { to: string } } } } }",
    );
    expect(run(app, "npx", "--offline", "actions-gen", "build")).toBe(
      "Wrote 2 files to generated (1 action).\n",
    );
    expect(readFileSync(join(app, "node_modules/actions-gen/actions.schema.json"), "utf8")).toContain(
      "whileRunning",
    );

    run(
      app,
      join(ROOT, "node_modules/.bin/esbuild"),
      "generated/index.ts",
      "--bundle",
      "--packages=external",
      "--format=esm",
      "--outfile=app.js",
    );
    const script = `import { createApp } from "./app.js";
      const app = createApp({ handlers: { "greet.say": ({ input }) => "Hello, " + input.to } });
      console.log((await app.invoke("greet.say(to: you)")).value);`;
    expect(run(app, process.execPath, "--input-type=module", "--eval", script)).toBe("Hello, you\n");
  },
  10 * MINUTES,
);

const PACKAGES = [
  { name: "actions-gen", file: tarball, entries: ENTRIES },
  { name: "actions-gen-runtime", file: runtimeTarball, entries: RUNTIME_ENTRIES },
];

test.each(PACKAGES)("publint and attw find nothing in $name, in any resolution mode", ({ name, file }) => {
  expect(run(ROOT, "npx", "publint", "--strict", file)).toContain("All good");
  const report = run(ROOT, "npx", "attw", file, "--no-definitely-typed");
  expect(report).toContain("No problems found");
  expect(report).toContain(`${name}/runtime`);
});

test.each(PACKAGES)("a resolver that ignores `exports` finds each entry of $name", ({ file, entries }) => {
  const folder = scratchFolder();
  run(folder, "tar", "-xzf", file);
  // Node reads `exports` for a package's name, but not for a path.
  const { resolve } = createRequire(join(folder, "app.js"));
  expect(entries.map(({ name }) => resolve(join(folder, "package", name)))).toEqual(
    entries.map(({ cjs }) => join(folder, "package", relative(ROOT, cjs))),
  );
});

test("packing leaves only tarballs in the checkout", () => {
  const added = run(repository, "git", "status", "--porcelain", "--", ".", ":!node_modules");
  expect(added).toBe("");
  expect(existsSync(join(repository, "codegen"))).toBe(false);
});

test("the runtime's package installs alone, and each entry loads both ways", () => {
  const app = scratchFolder();
  writeFileSync(join(app, "package.json"), "{}");
  run(app, "npm", "install", "--offline", runtimeTarball);
  const modules = join(app, "node_modules");
  expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual(["actions-gen-runtime"]);

  const namesFullPackage = /(from|import|require|module)\W+actions-gen["'/]/;
  const files = globSync("**", { cwd: modules, absolute: true });
  expect(files.filter((file) => namesFullPackage.test(readFileSync(file, "utf8")))).toEqual([]);

  symlinkSync(join(ROOT, "node_modules/react"), join(modules, "react"));
  const exportsIn = (cwd: string, name: string, load: string) => {
    const names = JSON.stringify(RUNTIME_ENTRIES.map((entry) => name + entry.name.slice(1)));
    const script = `Promise.all(${names}.map((name) => ${load}(name)))
      .then((all) => console.log(all.map((each) => Object.keys(each).sort().join()).join("\\n")));`;
    return run(cwd, process.execPath, "--input-type=commonjs", "--eval", script);
  };
  const expected = exportsIn(repository, "actions-gen", "import");
  expect(expected).toContain("startApp");
  expect(exportsIn(app, "actions-gen-runtime", "import")).toBe(expected);
  expect(exportsIn(app, "actions-gen-runtime", "require")).toBe(expected);
});
