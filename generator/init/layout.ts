import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import type { OutputSettings } from "../../schema/model/model.js";
import { displayPath } from "../../schema/model/places.js";
import { findExtensionNeed } from "../project/import-extension.js";
import { findUpwards } from "../project/files.js";
import { findPackage, type Package } from "../project/package.js";
import { emitsCommonJs, findTsconfig, type Tsconfig } from "../project/tsconfig.js";
import { findManager, type Manager } from "./manager.js";

/** How a project is laid out. `sources` and `schema` are relative to `cwd`, with forward slashes. */
export interface Layout extends Pick<OutputSettings, "importExtension" | "runtime"> {
  readonly cwd: string;
  readonly home: Package;
  readonly manager: Manager;
  readonly tsconfig: Tsconfig | undefined;
  readonly sources: string;
  readonly schema: string;
}

const SCHEMA = "node_modules/actions-gen/actions.schema.json";

/** Under Plug'n'Play the package is in an archive, which an editor cannot read. */
export const SCHEMA_COPY = "./actions.schema.json";

function sourceFolder(cwd: string, tsconfig: Tsconfig | undefined): string {
  const isInside = (folder: string): boolean => folder !== "." && !folder.startsWith("..");
  const rootDir = tsconfig?.options.rootDir;
  const root = rootDir ? displayPath(resolve(dirname(tsconfig.path), rootDir), cwd) : ".";
  const hasSrc = statSync(join(cwd, "src"), { throwIfNoEntry: false })?.isDirectory();
  const usual = isInside(root) ? root : hasSrc ? "src" : ".";
  const included = (tsconfig?.include ?? []).map((pattern) => picomatch.scan(displayPath(pattern, cwd)).base);
  const isCompiled = (folder: string): boolean =>
    !!tsconfig?.compiles(join(cwd, folder, "generated/index.ts"));
  return [usual, ...included.filter(isInside)].find(isCompiled) ?? usual;
}

/** The bundlers are often set up after `init`, so their packages are enough to go by. */
const BUNDLERS = ["webpack", "webpack-cli", "@rspack/core", "@rspack/cli", "jest"];

function extensionFor({
  cwd,
  home,
  manager,
  tsconfig,
  sources,
}: Omit<Layout, "importExtension">): Layout["importExtension"] {
  if (manager.name === "deno") return "ts";
  const need = findExtensionNeed(cwd, join(cwd, sources, "generated"));
  if (need) return need.extension;
  if (!tsconfig) return !home.isModule && BUNDLERS.some(home.dependsOn) ? "none" : "js";
  const { options } = tsconfig;
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return "ts";
  if (/^bundler$/i.test(options.moduleResolution ?? "") || /^preserve$/i.test(options.module ?? ""))
    return "none";
  // CommonJS with verbatimModuleSyntax cannot compile imports, so the package must become an ES module, which needs
  // extensions.
  if (emitsCommonJs(options, home)) return options.verbatimModuleSyntax ? "js" : "none";
  return "js";
}

export function findLayout(cwd: string): Layout {
  const home = findPackage(cwd);
  const manager = findManager(home);
  const tsconfig = findTsconfig(cwd, join(cwd, "src/index.ts"));
  // In a workspace, the package may be installed some folders up.
  const schema = displayPath(findUpwards(cwd, SCHEMA) ?? join(home.folder, SCHEMA), cwd);
  const layout = {
    cwd,
    home,
    manager,
    tsconfig,
    sources: sourceFolder(cwd, tsconfig),
    runtime: home.dependsOn("actions-gen-runtime") ? "actions-gen-runtime" : "actions-gen",
    schema: manager.isPnp ? SCHEMA_COPY : schema.startsWith("../") ? schema : `./${schema}`,
  } as const;
  return { ...layout, importExtension: extensionFor(layout) };
}
