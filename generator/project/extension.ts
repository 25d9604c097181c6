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
  /** In a config, shows that the project has taught the tool the convention. */
  readonly taught: RegExp;
  /** In a config, shows that the tool is given TypeScript, where its package alone does not. */
  readonly given?: RegExp;
}

const RESOLVERS: readonly Resolver[] = [
  {
    tool: "Metro",
    packages: ["expo", "react-native", "metro"],
    configs: /^metro\.config\./,
    taught: /resolveRequest/,
  },
  { tool: "Next", packages: ["next"], configs: /^next\.config\./, taught: /extensionAlias/ },
  ...[
    { tool: "webpack", packages: ["webpack", "webpack-cli"] },
    { tool: "rspack", packages: ["@rspack/core", "@rspack/cli"] },
  ].map((bundler) => ({
    ...bundler,
    configs: new RegExp(`^${bundler.tool}\\..*[jt]s$`),
    taught: /extensionAlias/,
    given: /\.\(?tsx?\b|ts-loader/,
  })),
  {
    tool: "Jest",
    packages: ["ts-jest", "@swc/jest", "jest-expo"],
    configs: /^(jest\.config\.|package\.json$)/,
    taught: /\\\.(\(|\[|js)[^\n]*\$1|\bresolver["']?:/,
  },
  {
    tool: "Jest",
    packages: ["jest", "babel-jest"],
    configs: /^(jest\.config\.|package\.json$)/,
    taught: /\\\.(\(|\[|js)[^\n]*\$1|\bresolver["']?:/,
    given: /@babel\/preset-typescript/,
  },
];

function needsBareImports({ packages, configs, taught, given }: Resolver, home: Package): boolean {
  if (!packages.some(home.dependsOn)) return false;
  const names = namesIn(home.folder).filter((name) => configs.test(name));
  const settings = names.map((name) => textOf(join(home.folder, name))).join("\n");
  return !taught.test(settings) && (!given || given.test(settings));
}

/** The extension that code in `dir` plainly needs in place of the default. `from` is the manifest's folder. */
export function findExtensionNeed(from: string, dir: string): ExtensionNeed | undefined {
  const home = findPackage(from);
  const deno = DENO_CONFIGS.map((name) => join(home.folder, name)).find(isFile);
  if (deno) return textOf(deno).includes("sloppy-imports") ? undefined : { tool: "Deno", extension: "ts" };
  const resolver = RESOLVERS.find((candidate) => needsBareImports(candidate, home));
  if (!resolver) return undefined;
  const options = findTsconfig(from, join(dir, "index.ts"))?.options ?? {};
  if (!home.isModule || !followsNode(options)) return { tool: resolver.tool, extension: "none" };
  // Here the compiler refuses an import that has no extension.
  return options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions
    ? { tool: resolver.tool, extension: "ts" }
    : undefined;
}
