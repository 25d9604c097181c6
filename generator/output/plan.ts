import { join } from "node:path";
import { featureModule } from "../../templates/feature-module.js";
import { fileNamesOf } from "../../templates/file-names.js";
import { indexModule } from "../../templates/index-module.js";
import { menusModule } from "../../templates/menus-module.js";
import type { ModuleStructure } from "../../templates/module.js";
import { reportInto, wholeFile, type Problem } from "../diagnostics/problem.js";
import { hashOf } from "../hash.js";
import type { Feature, Model } from "../../schema/model/model.js";
import type { Inputs } from "../read/includes.js";
import { isIntact, type BuildRecord, type CachedFile } from "./cache.js";
import { conflicts } from "./conflicts.js";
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
  readonly cwd: string;
  readonly last: BuildRecord | undefined;
  readonly printer: Printer;
  readonly onProgress: ((done: number, total: number) => void) | undefined;
}

interface HashedModule extends HeadedModule {
  readonly hash: string;
}

const hashed = (module: ModuleStructure, header = HEADER): HashedModule => ({
  ...module,
  header,
  hash: hashOf(header + JSON.stringify(module)),
});

/** A feature is the same object in two models only if nothing that its module depends on has changed. */
const modulesByFeature = new WeakMap<Feature, HashedModule>();

/** Each is made when it is asked for, so that a second thread can print one while the next is made. */
export function* modulesOf(model: Model): Generator<HashedModule> {
  for (const feature of model.features) {
    const module = modulesByFeature.get(feature) ?? hashed(featureModule(feature, model));
    modulesByFeature.set(feature, module);
    yield module;
  }
  if (model.menus.size > 0) yield hashed(menusModule(model));
  yield hashed(indexModule(model), indexHeader(model.manifest, model.output.dir));
}

/** Prints only the modules that the last build cannot vouch for. */
export async function planOutput(
  model: Model,
  { folder, inputs, cwd, last, printer, onProgress }: PlanOptions,
): Promise<Plan> {
  const { dir } = model.output;
  const names = new Set(fileNamesOf(model));
  const style = await findStyle(model.output, model.manifest, [...names]);
  const remove = [...folder.ours.keys()].filter((name) => !names.has(name)).sort();

  const problems = conflicts(model, names, { folder, inputs, cwd });
  if (problems.length > 0) return { style, files: [], write: new Map(), remove, problems };

  const known = new Map(last?.style === style.fingerprint ? last.files.map((file) => [file.name, file]) : []);
  const modules: HashedModule[] = [];
  let total = 0;
  function* unvouched(): Generator<HashedModule> {
    for (const module of modulesOf(model)) {
      modules.push(module);
      const file = known.get(module.fileName);
      if (file?.structure === module.hash && isIntact(file, folder)) continue;
      total++;
      yield module;
    }
  }

  const printed = new Map<string, string>();
  await printer.print({
    dir,
    modules: unvouched(),
    formatters: style,
    crlf: folder.crlf,
    onUnformatted(name, message) {
      // Once is enough, since the cause is most often in the settings.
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
  const files = modules.flatMap(({ fileName: name, hash: structure }) => {
    const text = printed.get(name);
    if (text === undefined) return known.get(name) ?? [];
    const file = {
      name,
      structure,
      content: contentHash(text),
      crlf: isFormatted ? text.includes("\r\n") : undefined,
    };
    if (!isIntact(file, folder)) write.set(name, text);
    // What a formatter failed on is not vouched for, so that the next build tries again.
    return problems.length > 0 ? { ...file, structure: "" } : file;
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
