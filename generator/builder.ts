import { dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { tidyProblems } from "./diagnostics/diagnostic.js";
import { hasErrors, type Problem } from "./diagnostics/problem.js";
import type * as loading from "./load.js";
import { inputsUnchanged, isIntact, openCache, type BuildRecord } from "./output/cache.js";
import { readFolder, replaceFiles } from "./output/folder.js";
import type { Printer } from "./output/printer.js";
import { findFormatters, findStyle } from "./output/style.js";
import { findExtensionNeed } from "./project/import-extension.js";
import { disk, findManifest, type FileSource } from "./read/files.js";
import type { DocumentCache, Inputs } from "./read/includes.js";
import { createFeatureMemo } from "./resolve/memo.js";
import type { EditedFile } from "./vscode/extension.js";

/** From this size, a second thread loads ts-morph while this one parses. Below it, a thread costs more than it saves. */
const LARGE_MANIFEST_BYTES = 100_000;

/** How many modules a watcher prints in advance: enough for V8 to optimise the printer, yet too few to delay a first save. */
const WARM_UP_MODULES = 4;

export interface BuilderOptions {
  readonly manifest?: string | undefined;
  readonly out?: string | undefined;
  readonly check?: boolean | undefined;
  readonly cwd?: string | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** One run of a builder. Paths are absolute. */
export interface BuildReport {
  readonly problems: readonly Problem[];
  readonly inputs: Inputs;
  /** The files that hold the formatters' settings. */
  readonly styleFiles: readonly string[];
  /** Absent when the manifest has errors. */
  readonly dir: string | undefined;
  readonly actions: number;
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
  /** An extension's package.json, if it was changed. It is among `written` too. */
  readonly edited?: EditedFile | undefined;
}

/** Builds one manifest any number of times, one run at a time, keeping what it has parsed and loaded. */
export interface Builder {
  readonly manifest: string;
  /** Throws `UsageError` if a file cannot be read or written. */
  run(): Promise<BuildReport>;
  /** Parses the manifest and loads what printing needs, so that the next run is quick. Never rejects. */
  warmUp(): Promise<void>;
  close(): void;
}

const NOTHING = {
  styleFiles: [],
  dir: undefined,
  actions: 0,
  written: [],
  removed: [],
  unchanged: [],
} as const;

/** Reads from the disk, and warms the printer up as soon as the files read so far make a large manifest. */
function diskThatWarmsUp(printer: Printer): FileSource {
  let bytesRead = 0;
  return {
    ...disk,
    read(path) {
      const bytes = disk.read(path);
      if (bytes !== "too-large") bytesRead += bytes.length;
      if (bytesRead >= LARGE_MANIFEST_BYTES) printer.warmUp();
      return bytes;
    },
  };
}

export function createBuilder(options: BuilderOptions): Builder {
  const cwd = resolve(options.cwd ?? ".");
  const manifest = findManifest(options.manifest, cwd);
  const out = options.out === undefined ? undefined : resolve(cwd, options.out);
  const cache = openCache(manifest, out);
  const parsed: DocumentCache = new Map();
  const features = createFeatureMemo();
  let started: Printer | undefined;
  const startPrinter = async (): Promise<Printer> =>
    (started ??= (await import("./output/printer.js")).createPrinter());
  const neededExtension = (dir: string): string | undefined =>
    findExtensionNeed(dirname(manifest), dir)?.extension;

  /** Imports the parser and the templates too, which a build with nothing to do never needs. */
  async function load(): ReturnType<typeof loading.loadProject> {
    const [printer, { loadProject }] = await Promise.all([startPrinter(), import("./load.js")]);
    const source = diskThatWarmsUp(printer);
    const loaded = await loadProject(manifest, { source, cwd, cache: parsed }, features);
    const { model } = loaded;
    return model && out ? { ...loaded, model: { ...model, output: { ...model.output, dir: out } } } : loaded;
  }

  /** Reports the last build again without parsing anything, if its inputs, style and output are all unchanged. */
  async function reuseLastBuild({
    inputs,
    output,
    style,
    files,
    actions,
    warned,
    unsetExtension,
  }: BuildRecord): Promise<BuildReport | undefined> {
    if (warned || !inputsUnchanged(inputs)) return undefined;
    if (unsetExtension && unsetExtension.needed !== neededExtension(output.dir)) return undefined;
    const folder = readFolder(output.dir, cwd);
    const { ours, theirs, abandoned } = folder;
    const intact = files.every((file) => isIntact(file, folder) && !theirs.has(file.name.toLowerCase()));
    if (!intact || ours.size !== files.length || abandoned.length > 0) return undefined;
    const names = files.map((file) => file.name);
    const { fingerprint, files: styleFiles } = await findStyle(output, manifest, names);
    if (fingerprint !== style) return undefined;
    const unchanged = names.map((name) => join(output.dir, name));
    return {
      ...NOTHING,
      problems: [],
      inputs,
      styleFiles,
      dir: output.dir,
      actions,
      unchanged,
    };
  }

  async function generate(last: BuildRecord | undefined): Promise<BuildReport> {
    const printer = await startPrinter();
    const [{ model, problems: found, inputs, documents, extension }, { differences, planOutput }, { lint }] =
      await Promise.all([load(), import("./output/plan.js"), import("./lints/lint.js")]);
    if (!model) return { ...NOTHING, problems: found, inputs };

    const { output } = model;
    const { dir } = output;
    const folder = readFolder(dir, cwd);
    const [plan, advice] = await Promise.all([
      planOutput(model, { folder, inputs, documents, cwd, last, printer, onProgress: options.onProgress }),
      // Lints start a moment later, so that they run while the second thread prints.
      setImmediate().then(() => lint(model, "build")),
    ]);
    const edit = extension?.plan();
    const problems = [...tidyProblems([...found, ...advice]), ...plan.problems, ...(edit?.problems ?? [])];
    const paths = (names: Iterable<string>): string[] => [...names].map((name) => join(dir, name));
    const report = {
      ...NOTHING,
      inputs: edit?.inputs ?? inputs,
      styleFiles: plan.style.files,
      dir,
      actions: model.actions.length,
      unchanged: paths(plan.files.map((file) => file.name).filter((name) => !plan.write.has(name))),
    };
    if (hasErrors(problems)) return { ...report, problems };
    if (options.check)
      return {
        ...report,
        problems: [...problems, ...differences(plan, folder, dir), ...(edit?.differences() ?? [])],
      };

    replaceFiles(dir, plan.write, [...plan.remove, ...folder.abandoned], cwd);
    const { inputs: current = inputs, edited } = edit?.write() ?? {};
    cache.write({
      inputs: current,
      output,
      style: plan.style.fingerprint,
      files: plan.files,
      actions: report.actions,
      warned: problems.length > 0,
      unsetExtension: model.unsetExtension && { needed: neededExtension(dir) },
    });
    const written = [...paths(plan.write.keys()), ...(edited ? [edited.path] : [])];
    return { ...report, problems, inputs: current, edited, written, removed: paths(plan.remove) };
  }

  async function warmUp(): Promise<void> {
    const [{ model }, { modulesOf }] = await Promise.all([load(), import("./output/plan.js")]);
    if (!model) return;
    const { output } = model;
    const printer = await startPrinter();
    await printer.print({
      dir: output.dir,
      modules: modulesOf(model)
        .slice(-WARM_UP_MODULES)
        .map(({ make }) => make()),
      // Biome and Deno start anew for each file, so running them now would save nothing later.
      formatters: { ...findFormatters(output, manifest), program: undefined },
      crlf: new Set(),
      onPrinted: () => undefined,
      onUnformatted: () => undefined,
    });
  }

  return {
    manifest,
    async run() {
      const last = cache.read();
      return (last && (await reuseLastBuild(last))) ?? generate(last);
    },
    warmUp: () => warmUp().catch(() => undefined),
    close: () => started?.close(),
  };
}

export async function buildOnce(options: BuilderOptions): Promise<BuildReport> {
  const builder = createBuilder(options);
  try {
    return await builder.run();
  } finally {
    builder.close();
  }
}
