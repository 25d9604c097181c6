import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import type TypeScript from "typescript-5.9";

const require = createRequire(import.meta.url);

// TypeScript 7's `tsc` is a script that only starts this program.
const NATIVE = join(
  require.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`),
  "../lib/tsc",
);

function compileNatively(dir: string) {
  // Other tests keep the cores busy, so the least work is the quickest.
  const env = { ...process.env, GOGC: "400" };
  const run = spawnSync(NATIVE, ["--pretty", "false", "--singleThreaded"], {
    cwd: dir,
    env,
    encoding: "utf8",
  });
  if (run.error) throw run.error;
  return run.stdout + run.stderr || (run.status === 0 ? "" : `tsc ended with ${run.status ?? run.signal}`);
}

/** Parsing the libraries is most of a small project's time, and they do not change during a run. */
const parsed = new Map<string, TypeScript.SourceFile | undefined>();

function hostFor(ts: typeof TypeScript, dir: string, options: TypeScript.CompilerOptions) {
  const host = ts.createCompilerHost(options);
  const settings = ts.createDocumentRegistry().getKeyForCompilationSettings(options);
  const parse = host.getSourceFile.bind(host);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getCurrentDirectory = () => dir;
  host.getSourceFile = (name, how, ...rest) => {
    if (join(name).startsWith(process.env.ACTIONS_GEN_SCRATCH!)) return parse(name, how, ...rest);
    const key = JSON.stringify([name, how, settings]);
    if (!parsed.has(key)) parsed.set(key, parse(name, how, ...rest));
    return parsed.get(key);
  };
  return host;
}

function compileInProcess(dir: string) {
  const ts: typeof TypeScript = require("typescript-5.9");
  const path = join(dir, "tsconfig.json");
  const config = ts.parseJsonSourceFileConfigFileContent(
    ts.readJsonConfigFile(path, (name) => ts.sys.readFile(name)),
    ts.sys,
    dir,
    undefined,
    path,
  );
  const { fileNames, options, errors } = config;
  const host = hostFor(ts, dir, options);
  const program = ts.createProgram(fileNames, options, host, undefined, errors);
  const found = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  return ts.formatDiagnostics(ts.sortAndDeduplicateDiagnostics(found), host);
}

/** Each compiles the `tsconfig.json` in a folder, and gives what `tsc --pretty false` prints. */
export const COMPILERS = { "7": compileNatively, "5.9": compileInProcess };
