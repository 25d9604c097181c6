import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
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

test("publint and attw find nothing", () => {
  expect(run(ROOT, "npx", "publint", "--strict", tarball)).toContain("All good");
  expect(run(ROOT, "npx", "attw", tarball, "--profile", "esm-only", "--no-definitely-typed")).toContain(
    "actions-gen/runtime",
  );
});
