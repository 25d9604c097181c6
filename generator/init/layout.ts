import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { ts } from "ts-morph";
import type { OutputSettings } from "../../schema/model/model.js";
import { displayPath } from "../../schema/model/places.js";
import { isFile } from "../read/is-file.js";

/** How a project is laid out. Paths are relative to its folder, with forward slashes. */
export interface Layout {
  readonly sources: string;
  readonly importExtension: OutputSettings["importExtension"];
  readonly schema: string;
  /** The compiler takes the files for CommonJS, and is set to refuse `import` and `export` there. */
  readonly refusesImports: boolean;
}

const SCHEMA = "node_modules/actions-gen/actions.schema.json";

const FILES = { fileExists: isFile, readFile: (path: string): string => readFileSync(path, "utf8") };

function findUpwards(folder: string, name: string): string | undefined {
  if (isFile(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : findUpwards(dirname(folder), name);
}

/** The compiler's own reading, so comments and `extends` mean what they do to it. */
function parseConfig(path: string): ts.ParsedCommandLine | undefined {
  return ts.getParsedCommandLineOfConfigFile(path, undefined, {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => dirname(path),
    ...FILES,
    readDirectory: () => [],
    // A config that cannot be read leaves the defaults, which suit every compiler setting.
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
}

/** A config that only refers to others, as Vite's templates have, stands for the first of them. */
function appConfig(cwd: string): ts.ParsedCommandLine | undefined {
  const path = findUpwards(cwd, "tsconfig.json");
  const config = path === undefined ? undefined : parseConfig(path);
  const [reference] = config?.projectReferences ?? [];
  const hasSources = config?.fileNames.length || Object.keys(config?.wildcardDirectories ?? {}).length;
  return reference && !hasSources ? parseConfig(ts.resolveProjectReferencePath(reference)) : config;
}

function extensionFor(options: ts.CompilerOptions): Layout["importExtension"] {
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return "ts";
  const bundled =
    options.moduleResolution === ts.ModuleResolutionKind.Bundler || options.module === ts.ModuleKind.Preserve;
  return bundled ? "none" : "js";
}

function refusesImports(cwd: string, options: ts.CompilerOptions): boolean {
  const format = ts.getImpliedNodeFormatForFile(join(cwd, "index.ts"), undefined, FILES, options);
  return !!options.verbatimModuleSyntax && format === ts.ModuleKind.CommonJS;
}

export function findLayout(cwd: string): Layout {
  const config = appConfig(cwd);
  const included = Object.keys(config?.wildcardDirectories ?? {}).map((folder) => displayPath(folder, cwd));
  const inside = included.filter((folder) => !folder.startsWith("..") && folder !== ".");
  const root = config?.options.rootDir ? displayPath(config.options.rootDir, cwd) : ".";
  const hasSrc = statSync(join(cwd, "src"), { throwIfNoEntry: false })?.isDirectory();
  const usual = root !== "." && !root.startsWith("..") ? root : hasSrc ? "src" : ".";
  const isCompiled = inside.length === 0 || included.includes(".") || inside.includes(usual);
  // In a workspace, the package may be installed some folders up.
  const schema = displayPath(findUpwards(cwd, SCHEMA) ?? join(cwd, SCHEMA), cwd);
  return {
    sources: isCompiled ? usual : (inside[0] ?? usual),
    importExtension: extensionFor(config?.options ?? {}),
    refusesImports: refusesImports(cwd, config?.options ?? {}),
    schema: schema.startsWith("../") ? schema : `./${schema}`,
  };
}
