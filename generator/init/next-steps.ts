import { displayPath } from "../../schema/model/places.js";
import { loadPackage } from "../packages.js";
import { findUnconfiguredTool } from "../project/import-extension.js";
import { findUpwards } from "../project/files.js";
import { emitsCommonJs, followsNode } from "../project/tsconfig.js";
import type { Layout } from "./layout.js";

/** Something that the project still needs, and the commands that do it. */
export interface Step {
  readonly reason: string;
  readonly commands?: readonly string[];
}

/** Each of these runs TypeScript without the compiler, or writes a tsconfig.json of its own. */
const OWN_COMPILERS = ["next", "expo", "react-native", "vite", "@babel/preset-typescript"];

function isInstalled(name: string, { cwd, home, manager }: Layout): boolean {
  return manager.isPnp ? home.dependsOn(name) : !!findUpwards(cwd, `node_modules/${name}/package.json`);
}

/** Changing the package's type would break these. A script in `bin` often has no extension. */
function hasCommonJsFiles({ home }: Layout): boolean {
  const options = { cwd: home.folder, deep: 3, ignore: ["**/node_modules/**"] };
  return loadPackage("tinyglobby").globSync(["**/*.js", "bin/*"], options).length > 0;
}

export function installation(layout: Layout): Step[] {
  return [...new Set(["actions-gen", layout.runtime])]
    .filter((name) => !isInstalled(name, layout))
    .map((name) => ({
      reason: `Install ${name} in this project: ${name === layout.runtime ? "the generated code imports its runtime" : "it builds the manifest"}.`,
    }));
}

const becomeModule = (reason: string, { cwd, home }: Layout): Step => ({
  reason: `Set "type": "module" in package.json: ${reason}.`,
  commands: [
    `npm pkg set type=module${home.folder === cwd ? "" : ` --prefix ${displayPath(home.folder, cwd)}`}`,
  ],
});

function newCompiler(layout: Layout): Step[] {
  const { cwd, home, manager, importExtension } = layout;
  if (manager.name === "deno" || manager.name === "bun" || OWN_COMPILERS.some(home.dependsOn)) return [];
  const staysCommonJs = !home.isModule && (importExtension === "none" || hasCommonJsFiles(layout));
  const flags = staysCommonJs
    ? " --verbatimModuleSyntax false"
    : importExtension === "none"
      ? " --module preserve"
      : "";
  // Version 7 cannot read packages from Yarn's archives.
  const typescript = manager.isPnp ? "typescript@5" : "typescript";
  const compiler = {
    reason: "There is no tsconfig.json yet. Make one, and compile.",
    commands: [
      ...(isInstalled("typescript", layout) ? [] : [manager.addDev(typescript)]),
      // Left beside its source, compiled code would be found in place of what the next build writes.
      manager.run(`tsc --init --outDir dist${flags}`),
      manager.run("tsc"),
    ],
  };
  if (home.isModule || staysCommonJs) return [compiler];
  const start = findUpwards(cwd, "package.json")
    ? []
    : [{ reason: "Make a package.json.", commands: ["npm init -y"] }];
  return [
    ...start,
    becomeModule('with the settings of "tsc --init", no import compiles without it', layout),
    compiler,
  ];
}

function compilerSettings(layout: Layout): Step[] {
  const { cwd, home, tsconfig } = layout;
  if (!tsconfig) return newCompiler(layout);
  const { options, path } = tsconfig;
  if (!options.verbatimModuleSyntax || !emitsCommonJs(options, home)) return [];
  const config = displayPath(path, cwd);
  if (followsNode(options) && layout.importExtension !== "none" && !hasCommonJsFiles(layout))
    return [becomeModule(`with this ${config}, no import compiles without it`, layout)];
  return [
    { reason: `Set "verbatimModuleSyntax": false in ${config}: in CommonJS, no import compiles with it.` },
  ];
}

/** If the compiler requires ".js" imports, a tool that cannot resolve them has to be configured for them. */
export function resolution({ home, importExtension }: Layout): Step[] {
  const unconfigured = importExtension === "js" && findUnconfiguredTool(home);
  return unconfigured
    ? [
        {
          reason: `So that ${unconfigured.tool} resolves ".js" imports, ${unconfigured.remedy} in its config.`,
        },
      ]
    : [];
}

export function nextSteps(layout: Layout): Step[] {
  return [
    ...installation(layout),
    ...compilerSettings(layout),
    ...resolution(layout),
    {
      reason: "Next, edit actions.yaml and build again. With --watch, it builds at every save.",
      commands: [layout.manager.run("actions-gen build")],
    },
  ];
}
