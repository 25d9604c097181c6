import { join } from "node:path";
import { featureModule } from "../../templates/feature-module.js";
import { fileNameOf, fileNamesOf, INDEX_MODULE, MENUS_MODULE, moduleOf } from "../../templates/file-names.js";
import { indexModule } from "../../templates/index-module.js";
import { menusModule } from "../../templates/menus-module.js";
import { reportInto, wholeFile, type Problem } from "../diagnostics/problem.js";
import { hashOf } from "../hash.js";
import type { Feature, Model } from "../../schema/model/model.js";
import type { ManifestDocument } from "../read/document.js";
import type { Inputs } from "../read/includes.js";
import { isIntact, type BuildRecord, type CachedFile } from "./cache.js";
import { conflicts } from "./conflicts.js";
import { hashFeatureSources } from "./feature-sources.js";
import { contentHash, type Folder } from "./folder.js";
import { HEADER, indexHeader } from "./header.js";
import type { HeadedModule, Printer } from "./printer.js";
import { findStyle, type Style } from "./style.js";

/** How the output folder must change to match the model. */
export interface Plan {
  readonly style: Style;
  readonly files: readonly CachedFile[];
  /** The text of each file that is missing or stale, by name. */
  readonly write: ReadonlyMap<string, string>;
  readonly remove: readonly string[];
  readonly problems: readonly Problem[];
}

export interface PlanOptions {
  readonly folder: Folder;
  readonly inputs: Inputs;
  readonly documents: readonly ManifestDocument[];
  readonly cwd: string;
  readonly last: BuildRecord | undefined;
  readonly printer: Printer;
  readonly onProgress: ((done: number, total: number) => void) | undefined;
}

interface PlannedModule {
  readonly name: string;
  /** Set if it is the module of a top-level feature. */
  readonly feature?: Feature;
  readonly make: () => HeadedModule;
}

export function modulesOf(model: Model): PlannedModule[] {
  const menus = { name: fileNameOf(MENUS_MODULE), make: () => ({ ...menusModule(model), header: HEADER }) };
  return [
    ...model.features.map((feature) => ({
      name: fileNameOf(moduleOf(feature)),
      feature,
      make: () => ({ ...featureModule(feature, model), header: HEADER }),
    })),
    ...(model.menus.size > 0 ? [menus] : []),
    {
      name: fileNameOf(INDEX_MODULE),
      make: () => ({ ...indexModule(model), header: indexHeader(model.manifest, model.output.dir) }),
    },
  ];
}

/** Prints only the modules that differ from the last build's, or whose files have been changed since. */
export async function planOutput(
  model: Model,
  { folder, inputs, documents, cwd, last, printer, onProgress }: PlanOptions,
): Promise<Plan> {
  const { dir } = model.output;
  const names = new Set(fileNamesOf(model));
  const style = await findStyle(model.output, model.manifest, [...names]);
  const remove = [...folder.ours.keys()].filter((name) => !names.has(name)).sort();

  const problems = conflicts(model, names, { folder, inputs, cwd });
  if (problems.length > 0) return { style, files: [], write: new Map(), remove, problems };

  const lastFiles = last?.style === style.fingerprint ? last.files : [];
  const intact = new Map(lastFiles.filter((file) => isIntact(file, folder)).map((file) => [file.name, file]));
  const sources = hashFeatureSources(documents, inputs);
  const hashes: Pick<CachedFile, "name" | "source" | "structure">[] = [];
  let total = 0;
  /** Each is made when it is asked for, so that a second thread can print one while the next is made. */
  function* changedModules(): Generator<HeadedModule> {
    for (const { name, feature, make } of modulesOf(model)) {
      const file = intact.get(name);
      const source = feature && sources.get(feature.key);
      if (source && file?.source === source) {
        hashes.push(file);
        continue;
      }
      const module = make();
      const structure = hashOf(JSON.stringify(module));
      hashes.push({ name, source, structure });
      if (file?.structure === structure) continue;
      total++;
      yield module;
    }
  }

  const printed = new Map<string, string>();
  await printer.print({
    dir,
    modules: changedModules(),
    formatters: style,
    crlf: folder.crlf,
    onUnformatted(name, message) {
      // Only the first failure is reported, since the cause is most often a setting that affects every file.
      if (problems.length > 0) return;
      reportInto(problems, "warning")("unformatted-output", wholeFile(join(dir, name)), message);
    },
    onPrinted(name, text) {
      printed.set(name, text);
      onProgress?.(printed.size, total);
    },
  });

  const write = new Map<string, string>();
  const isFormatted = !!(style.prettier ?? style.program);
  const files = hashes.flatMap(({ name, source, structure }): CachedFile | CachedFile[] => {
    const text = printed.get(name);
    if (text === undefined) {
      const kept = intact.get(name);
      return kept ? { ...kept, source } : [];
    }
    const file = {
      name,
      source,
      structure,
      content: contentHash(text),
      crlf: isFormatted ? text.includes("\r\n") : undefined,
    };
    if (!isIntact(file, folder)) write.set(name, text);
    // If a formatter failed, the hashes are not kept, so that the next build prints the file again.
    return problems.length > 0 ? { ...file, source: undefined, structure: "" } : file;
  });
  return { style, files, write, remove, problems };
}

/** What `--check` says of a plan. */
export function differences({ write, remove }: Plan, folder: Folder, dir: string): Problem[] {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  const fix = 'Run "actions-gen build" and commit the result.';
  for (const [name, text] of write) {
    // Only its line ends differ, which may be the checkout's doing.
    if (contentHash(text) === folder.ours.get(name)) continue;
    const place = wholeFile(join(dir, name));
    if (folder.ours.has(name))
      report("stale-output", place, `${name} is stale: it does not match the manifest. ${fix}`);
    else report("missing-output", place, `${name} is missing. ${fix}`);
  }
  for (const name of remove) {
    report(
      "orphaned-output",
      wholeFile(join(dir, name)),
      `${name} is orphaned: no feature generates it. ${fix}`,
    );
  }
  return problems;
}
