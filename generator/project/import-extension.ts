// The default, `./notes.js` for notes.ts, is the compiler's convention. These tools do not follow it.

import { join } from "node:path";
import { isFile } from "../read/is-file.js";
import { namesIn, textOf } from "./files.js";
import { DENO_CONFIGS, findPackage, type Package } from "./package.js";
import { findTsconfig, followsNode } from "./tsconfig.js";

export interface ExtensionNeed {
  readonly tool: string;
  readonly extension: "ts" | "none";
}

interface Resolver {
  readonly tool: string;
  /** Any of these shows that the tool reads the TypeScript itself. */
  readonly packages: readonly string[];
  readonly configs: RegExp;
  /** In a config, shows that the project has set the tool up for the convention. */
  readonly configured: RegExp;
  /** How to set it up. */
  readonly remedy: string;
  /** In a config, shows that the tool is given TypeScript, where its package alone does not. */
  readonly given?: RegExp;
}

const EXTENSION_ALIAS = {
  configured: /extensionAlias/,
  remedy: 'set resolve.extensionAlias to { ".js": [".ts", ".js"] }',
};

const JEST = {
  tool: "Jest",
  configs: /^(jest\.config\.|package\.json$)/,
  configured: /\\\.(\(|\[|js)[^\n]*\$1|\bresolver["']?:/,
  remedy: String.raw`set moduleNameMapper to { "^(\\..*)\\.js$": "$1" }`,
};

const RESOLVERS: readonly Resolver[] = [
  {
    tool: "Metro",
    packages: ["expo", "react-native", "metro"],
    configs: /^metro\.config\./,
    configured: /resolveRequest/,
    remedy: 'drop ".js" in resolver.resolveRequest',
  },
  { ...EXTENSION_ALIAS, tool: "Next", packages: ["next"], configs: /^next\.config\./ },
  ...[
    { tool: "webpack", packages: ["webpack", "webpack-cli"], configs: /^webpack\..*[jt]s$/ },
    { tool: "rspack", packages: ["@rspack/core", "@rspack/cli"], configs: /^rspack\..*[jt]s$/ },
  ].map((bundler) => ({ ...EXTENSION_ALIAS, ...bundler, given: /\.\(?tsx?\b|ts-loader/ })),
  { ...JEST, packages: ["ts-jest", "@swc/jest", "jest-expo"] },
  { ...JEST, packages: ["jest", "babel-jest"], given: /@babel\/preset-typescript/ },
];

function needsBareImports({ packages, configs, configured, given }: Resolver, home: Package): boolean {
  if (!packages.some(home.dependsOn)) return false;
  const names = namesIn(home.folder).filter((name) => configs.test(name));
  const settings = names.map((name) => textOf(join(home.folder, name))).join("\n");
  return !configured.test(settings) && (!given || given.test(settings));
}

/** A tool of the package that cannot resolve the default. */
export function findUnconfiguredTool(home: Package): Pick<Resolver, "tool" | "remedy"> | undefined {
  return RESOLVERS.find((resolver) => needsBareImports(resolver, home));
}

/** The extension that code in `dir` plainly needs in place of the default. `from` is the manifest's folder. */
export function findExtensionNeed(from: string, dir: string): ExtensionNeed | undefined {
  const home = findPackage(from);
  const deno = DENO_CONFIGS.map((name) => join(home.folder, name)).find(isFile);
  if (deno) return textOf(deno).includes("sloppy-imports") ? undefined : { tool: "Deno", extension: "ts" };
  const resolver = findUnconfiguredTool(home);
  if (!resolver) return undefined;
  const options = findTsconfig(from, join(dir, "index.ts"))?.options ?? {};
  if (!home.isModule || !followsNode(options)) return { tool: resolver.tool, extension: "none" };
  // Here the compiler refuses an import that has no extension.
  return options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions
    ? { tool: resolver.tool, extension: "ts" }
    : undefined;
}
