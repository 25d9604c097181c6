import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, check } from "actions-gen";
import { expect } from "vitest";
import { COMPILERS } from "./compilers.js";
import { runInProcess } from "./in-process.js";

export const ROOT = resolve(fileURLToPath(import.meta.url), "../../..");
export const BIN = join(ROOT, "dist/command/bin.js");
export const CORPUS = resolve(ROOT, process.env.CORPUS_DIR ?? "../shared/corpus");

export { COMPILERS };

const STRICTEST = {
  target: "es2022",
  module: "nodenext",
  lib: ["es2022"],
  types: [],
  noEmit: true,
  declaration: true,
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  isolatedDeclarations: true,
  erasableSyntaxOnly: true,
  skipDefaultLibCheck: true,
};

type Files = Record<string, string | Uint8Array>;

/** Without what would change how the command line prints. */
function plainEnvironment() {
  const changing = ["NO_COLOR", "FORCE_COLOR", "GITHUB_WORKSPACE"];
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !changing.includes(name)));
}

export function scratchFolder() {
  return mkdtempSync(join(process.env.ACTIONS_GEN_SCRATCH!, "p-"));
}

/** A user's project with the package installed. A string stands for `actions.yaml`. */
export function createProject(files: Files | string = {}) {
  const dir = scratchFolder();
  const path = (name: string) => join(dir, name);
  const project = {
    dir,
    path,
    read: (name: string) => readFileSync(path(name), "utf8"),
    exists: (name: string) => existsSync(path(name)),
    write(more: Files) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(path(name)), { recursive: true });
        writeFileSync(path(name), content);
      }
    },
    /** Like `write`, but a watcher never sees the file empty, and so has only one thing to report. */
    save(name: string, content: string) {
      const draft = join(scratchFolder(), "draft");
      writeFileSync(draft, content);
      renameSync(draft, path(name));
    },
    /** Installs packages from our own node_modules. */
    link(...packages: string[]) {
      for (const name of packages) {
        mkdirSync(dirname(path(`node_modules/${name}`)), { recursive: true });
        symlinkSync(
          name === "actions-gen" ? ROOT : join(ROOT, "node_modules", name),
          path(`node_modules/${name}`),
        );
      }
    },
    /** The text of each file in a folder. */
    output(folder = "generated") {
      const names = readdirSync(path(folder)).sort();
      return Object.fromEntries(names.map((name) => [name, project.read(join(folder, name))]));
    },
    build: (options = {}) => build({ cwd: dir, ...options }),
    check: (options = {}) => check({ cwd: dir, ...options }),
    cli(args: string[], { env = {}, cwd = "." } = {}) {
      const options = {
        cwd: path(cwd),
        env: { ...plainEnvironment(), ...env },
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
      return { status, stdout, stderr };
    },
    /** Like `cli`, but in this process and far quicker, for tests of what a command finds or writes. */
    run: (args: string[], { cwd = "." } = {}) => runInProcess(BIN, args, path(cwd), plainEnvironment()),
    /** Builds, and imports the generated index. */
    async load(options = {}): Promise<any> {
      const { diagnostics } = await project.build(options);
      // Tests of the default rules for keys need shortcuts such as Mod+Z without `whileTyping`, and Mod+K.
      expect(diagnostics.filter(({ code }) => code !== "takes-typing" && code !== "palette-key")).toEqual([]);
      return import(/* @vite-ignore */ path("generated/index.ts"));
    },
    /** Compiles every TypeScript file under the strictest flags, and gives what the compiler printed. */
    compile(version: keyof typeof COMPILERS = "7", options = {}) {
      project.write({ "tsconfig.json": JSON.stringify({ compilerOptions: { ...STRICTEST, ...options } }) });
      return COMPILERS[version](dir);
    },
  };
  project.write({ "package.json": '{ "type": "module" }' });
  project.write(typeof files === "string" ? { "actions.yaml": files } : files);
  project.link("actions-gen");
  return project;
}

/** The generated index of a manifest. */
export function generate(files: Files | string) {
  return createProject(files).load();
}

/** What a build says of a manifest, as `line:column code: message`. */
export async function problemsOf(files: Files | string) {
  const { diagnostics } = await createProject(files).build();
  return diagnostics.map(({ line, column, code, message }) => `${line}:${column} ${code}: ${message}`);
}
